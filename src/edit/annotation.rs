//! A review of a resource, as LOM's annotation.

use super::compose::{self, leaf};
use super::{Editor, typed};
use crate::error::{Error, Result};
use crate::model::{Element, Node, Record};
use crate::remedy::Remedy;

/// What a reviewer says of a resource.
#[derive(Clone, Debug)]
pub(crate) struct Annotation {
    /// With none, the institution is the reviewer.
    pub(crate) author: Option<String>,
    pub(crate) comment: String,
    pub(crate) stars: Option<u8>,
}

impl Editor<'_> {
    /// Adds a review with today's date.
    pub(crate) fn annotate(&self, record: &mut Record, review: &Annotation) -> Result<()> {
        let author = review
            .author
            .as_deref()
            .filter(|name| !name.trim().is_empty());
        let card = match (author, &self.institution.name) {
            (Some(person), _) => typed::vcard(person, false),
            (None, Some(institution)) => typed::vcard(institution, true),
            (None, None) => {
                return Err(Error::refused(
                    "a review needs its author",
                    Remedy::NameReviewer,
                ));
            }
        };
        if review.comment.trim().is_empty() && review.stars.is_none() {
            return Err(Error::refused(
                "a review needs a comment or stars",
                Remedy::GiveReview,
            ));
        }

        let stars = review
            .stars
            .map(|stars| stars.to_string())
            .unwrap_or_default();
        let parts = [
            leaf(Element::ANNOTATOR, &card, None),
            leaf(Element::ANNOTATION_DATE, &self.occasion.today, None),
            leaf(Element::COMMENT, &review.comment, None),
            leaf(Element::STARS, &stars, None),
        ];
        let annotation = Node::group(Element::ANNOTATION, parts);
        record
            .root
            .adopt(compose::finish(annotation, &mut Vec::new()).root);
        Ok(())
    }
}
