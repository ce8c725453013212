//! Which values have been encoded twice or were meant for a web page, and what they should be.
//! The weaknesses and their repairs both ask here, so they agree.

use crate::model::{Element, Shape};
use crate::syntax::xml;
use crate::text::{html, misread};

/// The text that was meant, if a value may have been encoded twice.
pub(crate) fn decoded(element: Element, text: &str) -> Option<String> {
    let is_prose = matches!(element.shape(), Shape::Strings | Shape::Entity);

    let decoded = if is_prose && let Some(reread) = misread::reread(text) {
        reread
    } else if !text.contains('&') || html::is_html(text) {
        // In HTML, entities are as they should be.
        return None;
    } else if is_prose {
        misread::without_entities(text)
    } else {
        text.replace("&amp;", "&")
    };
    Some(xml::trim(&decoded).to_owned())
}

/// A value as plain text, if it is HTML.
pub(crate) fn without_html(text: &str) -> Option<String> {
    html::to_text(text)
}
