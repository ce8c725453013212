use crate::browser::Browser;
use crate::desk::Desk;

const MARKUP: &str = "\"'></textarea></title><script>alert(1)</script><img src=x onerror=alert(1)>";

fn one_record() -> Desk {
    let desk = Desk::new();
    desk.import("title\nSecret plans\n").succeeded();
    desk
}

#[test]
fn nothing_is_read_or_changed_without_the_cookie() {
    let desk = one_record();
    let before = desk.catalogue_bytes();
    let mut browser = Browser::outside(&desk);
    let port = browser.origin.rsplit(':').next().unwrap().to_owned();

    for cookie in [
        String::new(),
        format!("lomcat-desk-{port}="),
        format!("lomcat-desk-{port}=0"),
    ] {
        browser.cookie = cookie;
        for path in [
            "/",
            "/record/1",
            "/state",
            "/desk.js",
            "/preview/",
            "/sign-in",
            "/sign-in?token=0",
        ] {
            let page = browser.get(path);
            assert_eq!(
                (page.status, page.header("set-cookie")),
                (403, ""),
                "{path}"
            );
        }
        assert_eq!(browser.post("/new", &[("text:title", "x")]).status, 403);
    }
    assert_eq!(desk.catalogue_bytes(), before);
}

#[test]
fn the_token_works_once_and_becomes_a_cookie_that_no_script_can_read() {
    let desk = one_record();
    let mut browser = Browser::outside(&desk);

    let first = browser.get(&browser.sign_in);
    let second = browser.get(&browser.sign_in);

    let (cookie, attributes) = first.header("set-cookie").split_once("; ").unwrap();
    assert_eq!(attributes, "Path=/; HttpOnly; SameSite=Strict");
    assert_eq!((second.status, second.header("set-cookie")), (403, ""));

    let (name, _) = cookie.split_once('=').unwrap();
    let (_, token) = browser.sign_in.split_once('=').unwrap();
    browser.cookie = format!("{name}={token}");
    assert_eq!(browser.get("/records").status, 403);

    browser.cookie = format!("other=1; {cookie}");
    browser.get("/records").says("Secret plans");
}

#[test]
fn a_foreign_host_is_refused_and_does_not_spend_the_token() {
    let desk = one_record();
    let before = desk.catalogue_bytes();
    let mut browser = Browser::outside(&desk);
    let port = browser.origin.rsplit(':').next().unwrap().to_owned();
    let foreign = format!("other.example:{port}");

    let page = browser.send("GET", &browser.sign_in, &[("host", &foreign)], b"");
    assert_eq!(page.status, 403);

    let welcome = browser.get(&browser.sign_in);
    browser.cookie = welcome.header("set-cookie").to_owned();
    for host in [
        &foreign,
        "127.0.0.1:1",
        "localhost",
        &format!("localhost.example:{port}"),
    ] {
        let headers = [("host", host), ("origin", &format!("http://{host}"))];
        assert_eq!(browser.send("GET", "/records", &headers, b"").status, 403);
        assert_eq!(
            browser
                .send("POST", "/new", &headers, b"text:title=x")
                .status,
            403
        );
    }

    let own = format!("localhost:{port}");
    assert_eq!(
        browser
            .send("GET", "/records", &[("host", &own)], b"")
            .status,
        200
    );
    assert_eq!(desk.catalogue_bytes(), before);
}

#[test]
fn only_a_post_from_the_desks_own_page_changes_anything() {
    let desk = one_record();
    let before = desk.catalogue_bytes();
    let browser = Browser::at(&desk);
    let own = browser.origin.as_str();

    for headers in [
        &[][..],
        &[("origin", "null")],
        &[("origin", "https://other.example")],
        &[
            ("origin", "http://127.0.0.1:1"),
            ("sec-fetch-site", "same-site"),
        ],
        &[("origin", own), ("sec-fetch-site", "cross-site")],
    ] {
        let page = browser.send("POST", "/new", headers, b"text:title=x");
        assert_eq!(page.status, 403, "{headers:?}");
    }
    for path in [
        "/delete",
        "/quality",
        "/undo?change=1",
        "/profile?profile=mla",
        "/task/1/apply",
    ] {
        assert_eq!(browser.get(path).status, 405, "{path}");
    }
    browser.get("/new?text:title=x");
    assert_eq!(desk.catalogue_bytes(), before);

    browser.post("/new", &[("text:title", "x")]);
    assert_eq!(desk.ids(""), [1, 2]);
}

#[test]
fn markup_in_a_record_is_text_on_every_page() {
    let desk = Desk::new();
    let cell = format!("\"{}\"", MARKUP.replace('"', "\"\""));
    let row = format!("{},javascript:alert(1)\n", [cell.as_str(); 8].join(","));
    let sheet =
        format!("title,description,keyword,author,publisher,type,subject,{cell},location\n{row}");
    desk.import(&sheet).succeeded();
    desk.import(sheet.replace("javascript:", "data:"))
        .succeeded();
    desk.run(&["profile", "use", "jorum"]).succeeded();
    let browser = Browser::at(&desk);

    let typed = url::form_urlencoded::byte_serialize(MARKUP.as_bytes()).collect::<String>();
    let paths = [
        "/records",
        &format!("/records?q={typed}"),
        &format!("/records?where={typed}"),
        "/record/1",
        "/record/1/card",
        "/values",
        "/change",
        "/conform",
        "/map",
        "/suggest",
        "/duplicates",
        "/crosswalk?to=dc",
        "/preview/record/1",
    ];
    let mut pages = Vec::from(paths.map(|path| browser.get(path)));
    pages.push(browser.post("/delete", &[]));
    pages.push(browser.post("/quality", &[]));
    pages.push(browser.drop_files(&[("<img src=x>.csv", sheet.as_bytes())]));

    for page in pages {
        let active = "script:not([src], [type='application/ld+json']), img, [onerror], \
                      a[href^='javascript:'], a[href^='data:']";
        assert_eq!(page.texts(active).len(), 0, "{}", page.path);
        assert!(
            page.header("content-security-policy")
                .starts_with("default-src 'none'")
        );
    }
    browser.get("/record/1/card").says(MARKUP);
}

#[test]
fn a_dropped_file_cannot_name_a_place_on_the_disk() {
    let desk = Desk::new();
    let browser = Browser::at(&desk);
    let outside = desk
        .path("out.csv")
        .display()
        .to_string()
        .replace('\\', "/");

    let preview = browser.drop_files(&[(&outside, b"title\nA\n"), ("../../up.csv", b"title\nB\n")]);

    preview.says("The columns of up.csv");
    assert!(!desk.path("out.csv").exists());
    assert!(!std::env::temp_dir().join("up.csv").exists());
    assert_eq!(browser.post("/import", &[("upload", &outside)]).status, 400);
}

#[test]
fn an_upload_has_limits() {
    let desk = Desk::new();
    let browser = Browser::at(&desk);
    let names: Vec<String> = (0..=2000).map(|number| format!("{number}.csv")).collect();
    let files: Vec<(&str, &[u8])> = names.iter().map(|name| (&**name, &b""[..])).collect();

    browser
        .drop_files(&files)
        .says("more files than the limit of 2,000");
    browser
        .upload("/upload", &[("note", &"x".repeat(66_000))], &[])
        .says("larger than the desk's limit");
}

#[test]
fn a_port_that_is_taken_is_named() {
    let desk = Desk::new();
    let holder = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let port = holder.local_addr().unwrap().port().to_string();

    desk.run(&["desk", "--no-open", "--port", &port])
        .failed("Choose another with --port");
    assert!(!desk.path("catalogue.db").exists());
}
