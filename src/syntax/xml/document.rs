//! A whole document that is in memory, taken one child of its root at a time.

use super::{Cause, Entities, Fault, Scope, Token, Tokens, Tree, XmlElement, unclosed};
use crate::model::Lines;
use crate::syntax::ParseError;

/// The local name of the first element.
pub(crate) fn root_name(text: &str) -> Option<&str> {
    let mut tokens = Tokens::new(text);
    loop {
        if let Token::Start(tag) = tokens.next().ok()? {
            return Some(tag.local_name());
        }
    }
}

/// Gives `take` the root, without its content, and each of its children in turn.
pub(crate) fn each_child(
    text: &str,
    mut take: impl FnMut(&XmlElement, &XmlElement) -> Result<(), ParseError>,
) -> Result<(), ParseError> {
    let error = |fault: Fault| parse_error(text, fault);

    let mut tokens = Tokens::new(text);
    let mut scope = Scope::default();
    let mut entities = Entities::default();
    let mut root: Option<XmlElement> = None;

    loop {
        let offset = tokens.offset();
        let token = tokens.next().map_err(error)?;

        // Each child has a tree of its own, so that the limits apply to one child at a time.
        let mut tree = Tree::new(&mut scope, entities);
        match (token, &root) {
            (Token::Doctype(doctype), _) => tree.entities.declare(doctype),
            (Token::Start(tag), None) if tag.is_empty => return Ok(()),
            (Token::Start(tag), None) => root = Some(tree.start(tag, 0).map_err(error)?),
            (Token::Start(tag), Some(root)) => {
                let child = tree.element(tag, &mut tokens, 1).map_err(error)?;
                take(root, &child)?;
            }
            (Token::End(name), Some(root)) if name == root.name => return Ok(()),
            (Token::End(name), _) => {
                let cause = format!("</{name}> closes nothing");
                return Err(error(Fault::new(offset, cause)));
            }
            _ => {}
        }
        entities = tree.entities;
    }
}

fn parse_error(text: &str, fault: Fault) -> ParseError {
    let lines = Lines::of(text, 1);
    let cause = match fault.cause {
        Cause::Other(cause) => cause,
        Cause::Unclosed { name, start, found } => unclosed(&name, lines.at(start), &found),
        Cause::Unfinished => "the file ends before its XML does, so it may be cut short".to_owned(),
    };

    ParseError::at(lines.at(fault.offset), cause)
}
