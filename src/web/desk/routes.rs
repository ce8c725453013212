//! Which function answers which address. No page that is fetched with GET changes the catalogue.

use std::sync::Arc;

use axum::Router;
use axum::body::Bytes;
use axum::extract::{DefaultBodyLimit, Multipart, RawPathParams, RawQuery, State};
use axum::http::{StatusCode, header};
use axum::middleware;
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get, post};

use super::pages::{
    card, change, completion, conform, duplicates, export, form, history, import, map, records,
    site, start, suggest, values,
};
use super::reply::Reply;
use super::request::Request;
use super::upload::{self, Upload};
use super::{Desk, access, proposal, task};
use crate::error::Result;
use crate::limits;

const STYLE: &str = include_str!("../../../templates/desk/desk.css");
const SCRIPT: &str = concat!(
    include_str!("../../../templates/desk/page.js"),
    include_str!("../../../templates/desk/form.js"),
    include_str!("../../../templates/desk/drop.js"),
);

type Handler = fn(&Arc<Desk>, &Request) -> Result<Reply>;
type UploadHandler = fn(&Arc<Desk>, &Request, Upload) -> Result<Reply>;
type Route = MethodRouter<Arc<Desk>>;

pub(super) fn router(desk: Arc<Desk>) -> Router {
    Router::new()
        .route("/desk.css", asset("text/css; charset=utf-8", STYLE))
        .route("/desk.js", asset("text/javascript; charset=utf-8", SCRIPT))
        .route("/", page(start::show))
        .route("/state", page(start::state))
        .route("/profile", action(start::use_profile))
        .route("/import", page(import::invite).merge(action(import::again)))
        .route("/upload", with_files(import::receive))
        .route("/records", page(records::list))
        .route("/values", page(values::list).merge(action(values::rename)))
        .route("/change", page(change::ask).merge(action(change::fields)))
        .route("/fix", action(change::fix))
        .route("/delete", action(change::delete))
        .route("/new", page(form::blank).merge(action(form::add)))
        .route("/record/{id}", page(form::show).merge(action(form::save)))
        .route("/record/{id}/state", page(form::state))
        .route("/record/{id}/card", page(card::show))
        .route("/record/{id}/review", action(card::review))
        .route("/completions", page(completion::values))
        .route("/suggestions", page(completion::classes))
        .route(
            "/conform",
            page(conform::ask).merge(action(conform::preview)),
        )
        .route("/map", page(map::ask).merge(action(map::preview)))
        .route(
            "/suggest",
            page(suggest::queue).merge(action(suggest::accept)),
        )
        .route("/suggest/all", action(suggest::propose_all))
        .route("/duplicates", page(duplicates::list))
        .route("/merge", action(duplicates::merge))
        .route("/export", page(export::ask).merge(action(export::write)))
        .route("/quality", action(export::quality))
        .route("/crosswalk", page(export::crosswalk))
        .route("/site", page(site::show).merge(with_files(site::configure)))
        .route("/site/zip", action(site::zip))
        .route("/preview/", page(site::preview))
        .route("/preview/{*path}", page(site::preview))
        .route("/history", page(history::list))
        .route("/undo", action(history::undo))
        .route("/task/{number}", page(task::show))
        .route("/task/{number}/state", page(task::state))
        .route("/task/{number}/file", page(task::download))
        .route("/task/{number}/cancel", action(task::cancel))
        .route("/task/{number}/apply", action(proposal::apply))
        .fallback(async || (StatusCode::NOT_FOUND, "The desk has no such page."))
        .layer(DefaultBodyLimit::max(limits::FORM_BYTES))
        .layer(middleware::from_fn_with_state(desk.clone(), access::guard))
        .with_state(desk)
}

fn asset(media_type: &'static str, text: &'static str) -> Route {
    get(async move || ([(header::CONTENT_TYPE, media_type)], text))
}

fn page(handler: Handler) -> Route {
    get(
        async move |State(desk), path: RawPathParams, RawQuery(query): RawQuery| {
            let request = request(&path, query.unwrap_or_default().as_bytes());
            answer(desk, move |desk| handler(desk, &request)).await
        },
    )
}

fn action(handler: Handler) -> Route {
    post(async move |State(desk), path: RawPathParams, form: Bytes| {
        let request = request(&path, &form);
        answer(desk, move |desk| handler(desk, &request)).await
    })
}

/// An upload counts its own bytes, so as to name the limit that it is refused for.
fn with_files(handler: UploadHandler) -> Route {
    let receive = async move |State(desk): State<Arc<Desk>>, form: Multipart| {
        let received = upload::receive(desk.scratch.path(), form).await;
        answer(desk, move |desk| {
            let (request, upload) = received?;
            handler(desk, &request, upload)
        })
        .await
    };
    post(receive).layer(DefaultBodyLimit::disable())
}

fn request(path: &RawPathParams, form: &[u8]) -> Request {
    Request {
        part: path.iter().map(|(_, part)| part).collect(),
        ..Request::decode(form)
    }
}

/// SQLite blocks, so a page is made on a thread that may.
async fn answer(
    desk: Arc<Desk>,
    make: impl FnOnce(&Arc<Desk>) -> Result<Reply> + Send + 'static,
) -> Response {
    let making = tokio::task::spawn_blocking(move || desk.respond(make(&desk)));
    making.await.unwrap_or_else(|_| {
        let apology = "The page could not be made. Nothing was changed.";
        (StatusCode::INTERNAL_SERVER_ERROR, apology).into_response()
    })
}
