//! A whole document that is in memory, taken one child of its root at a time.

use super::{Cause, Entities, Fault, Scope, Token, Tokens, Tree, XmlElement, unclosed};
use crate::model::Lines;
use crate::syntax::ParseError;

/// The local name of the first element.
pub(crate) fn root_name(text: &str) -> Option<&str> {
    let mut tokens = Tokens::new(text);
    std::iter::from_fn(|| tokens.next().ok()).find_map(|token| {
        if let Token::Start(tag) = token {
            Some(tag.local_name())
        } else {
            None
        }
    })
}

/// `take` is given the root, without its content, and the child.
pub(crate) fn each_child(
    text: &str,
    mut take: impl FnMut(&XmlElement, &XmlElement) -> Result<(), ParseError>,
) -> Result<(), ParseError> {
    let error = |fault: Fault| {
        let lines = Lines::of(text, 1);
        ParseError::at(
            lines.at(fault.offset),
            match fault.cause {
                Cause::Other(cause) => cause,
                Cause::Unclosed { name, start, found } => unclosed(&name, lines.at(start), &found),
                Cause::Unfinished => {
                    "the file ends before its XML does, so it may be cut short".to_owned()
                }
            },
        )
    };
    let (mut tokens, mut scope, mut entities, mut root) = (
        Tokens::new(text),
        Scope::default(),
        Entities::default(),
        None::<XmlElement>,
    );
    loop {
        let (offset, token) = (tokens.offset(), tokens.next().map_err(error)?);
        let mut tree = Tree::new(&mut scope, entities);
        match (token, &root) {
            (Token::Doctype(doctype), _) => tree.entities.declare(doctype),
            (Token::Start(tag), None) if tag.is_empty => return Ok(()),
            (Token::Start(tag), None) => root = Some(tree.start(tag, 0).map_err(error)?),
            (Token::Start(tag), Some(root)) => {
                take(root, &tree.element(tag, &mut tokens, 1).map_err(error)?)?
            }
            (Token::End(name), Some(root)) if name == root.name => return Ok(()),
            (Token::End(name), _) => {
                return Err(error(Fault::new(
                    offset,
                    format!("</{name}> closes nothing"),
                )));
            }
            _ => {}
        }
        entities = tree.entities;
    }
}
