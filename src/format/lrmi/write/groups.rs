//! A group of a record, such as an identifier, a relation or a taxon path, as one item.

use serde_json::{Value as Json, json};

use super::{Builder, READ_BACK_DIFFERENTLY, is_address};
use crate::format::crosswalk::{Form, source_loss};
use crate::format::lrmi::object::{Object, typed};
use crate::format::lrmi::{ALIGNMENT, DEFINED_TERM, alignment_type_of, purpose_of};
use crate::model::identity::is_uri;
use crate::model::{Element, Node};

/// What a taxon path is written as.
#[derive(Clone, Copy)]
enum ClassForm<'a> {
    DefinedTerm,
    Alignment { alignment_type: Option<&'a str> },
}

impl Builder<'_> {
    pub(super) fn group(&mut self, node: &Node) -> Option<Json> {
        let item = match self.rule.form {
            Form::Identifier => self.identifier(node)?,
            Form::WorkAddress => return self.work_address(node),
            Form::Work => self.work(node)?.into(),
            Form::Review | Form::Comment => self.annotation(node)?.into(),
            _ => return self.class(node, ClassForm::DefinedTerm),
        };
        Some(self.with_details(node, item))
    }

    /// A URI speaks for itself. Any other entry needs its catalogue.
    fn identifier(&mut self, node: &Node) -> Option<Json> {
        let &[catalog, entry] = node.element.children() else {
            return None;
        };
        let catalog = node.values_of(catalog).next();
        let entry = node.values_of(entry).next()?;

        self.account.mark_written(entry, &self.rule.to, None);
        if let Some(catalog) = catalog {
            self.account.mark_written(catalog, &self.rule.to, None);
        }
        self.account.mark_all_lost(node, "only one is allowed");

        match catalog {
            Some(catalog) if catalog.text != "URI" || !is_uri(&entry.text) => {
                let parts = [
                    ("propertyID", vec![json!(catalog.text)]),
                    ("value", vec![json!(entry.text)]),
                ];
                typed("PropertyValue", parts).map(Json::Object)
            }
            _ => Some(json!(entry.text)),
        }
    }

    /// A work of which nothing is known but its address.
    fn work_address(&mut self, node: &Node) -> Option<Json> {
        match &node.children[..] {
            [only] if is_only_address(only) && node.extensions.is_empty() => self.identifier(only),
            _ => None,
        }
    }

    fn work(&mut self, node: &Node) -> Option<Object> {
        let mut urls = Vec::new();
        let mut others = Vec::new();
        for identifier in node.children_of(Element::RELATED_IDENTIFIER) {
            if is_only_address(identifier) {
                urls.extend(self.identifier(identifier));
            } else {
                others.extend(self.identifier(identifier));
            }
        }

        let names = self.all(node, Element::RELATED_DESCRIPTION, Form::Text);
        let parts = [("name", names), ("url", urls), ("identifier", others)];
        typed("CreativeWork", parts)
    }

    /// An annotation with stars is a review, and any other is a comment.
    fn annotation(&mut self, node: &Node) -> Option<Object> {
        let is_review = node.first_text(Element::STARS).is_some();
        if is_review != (self.rule.form == Form::Review) {
            return None;
        }

        let stars = Vec::from_iter(self.first(node, Element::STARS, Form::Code));
        let author = Vec::from_iter(self.first(node, Element::ANNOTATOR, Form::Agent));
        let date = Vec::from_iter(self.first(node, Element::ANNOTATION_DATE, Form::Date));
        let text = self.all(node, Element::COMMENT, Form::Text);

        if !is_review {
            let parts = [("author", author), ("dateCreated", date), ("text", text)];
            return typed("Comment", parts);
        }

        let scale = [("ratingValue", stars), ("bestRating", vec![json!(5)])];
        let parts = [
            ("author", author),
            ("dateCreated", date),
            ("reviewBody", text),
            ("reviewRating", vec![typed("Rating", scale)?.into()]),
        ];
        typed("Review", parts)
    }

    /// The paths of a classification that no earlier rule has taken.
    pub(super) fn alignments(&mut self, classification: &Node) -> Vec<Json> {
        let purpose = classification.values_of(Element::PURPOSE).next();
        let alignment_type = purpose.map(|purpose| alignment_type_of(&purpose.text));

        let mut items = Vec::new();
        for path in classification.children_of(Element::TAXON_PATH) {
            if !self.account.has_claimed_within(path) {
                items.extend(self.class(path, ClassForm::Alignment { alignment_type }));
            }
        }

        if let Some(purpose) = purpose
            && !items.is_empty()
        {
            let is_changed = alignment_type.map(purpose_of) != Some(&purpose.text);
            let reason = source_loss(Element::PURPOSE, purpose);
            let reason = reason.or(is_changed.then_some(READ_BACK_DIFFERENTLY));
            self.account.mark_written(purpose, "alignmentType", reason);
        }
        items
    }

    /// A taxon path. Only its last taxon has a place.
    fn class(&mut self, path: &Node, form: ClassForm) -> Option<Json> {
        let taxa = path.children_of(Element::TAXON);
        let taxon = taxa.filter(|taxon| taxon.has_value()).last()?;
        let mut scheme = self.first(path, Element::SCHEME, Form::Code);
        let code = self.first(taxon, Element::TAXON_ID, Form::Code);

        let mut names = ALIGNMENT;
        let mut kind = None;
        match form {
            ClassForm::Alignment { alignment_type } => kind = alignment_type.map(Json::from),
            ClassForm::DefinedTerm => {
                names = DEFINED_TERM;
                scheme = scheme.and_then(term_set);
                if code.as_ref().and_then(Json::as_str).is_some_and(is_address) {
                    names.code = "@id";
                }
            }
        }

        let labels = self.all(taxon, Element::TAXON_ENTRY, Form::Text);
        let urls = self.all(taxon, Element::TARGET_URL, Form::Code);
        let descriptions = self.all(taxon, Element::TARGET_DESCRIPTION, Form::Text);
        let reason = "only the last taxon of a path has a place";
        self.account.mark_all_lost(path, reason);

        let parts = [
            ("alignmentType", Vec::from_iter(kind)),
            (names.code, Vec::from_iter(code)),
            (names.label, labels),
            (names.scheme, Vec::from_iter(scheme)),
            (names.url, urls),
            (names.description, descriptions),
        ];
        let object = typed(names.kind, parts)?;
        Some(self.with_details(path, object.into()))
    }
}

/// A defined term's scheme is an address, or else a set with a name.
fn term_set(scheme: Json) -> Option<Json> {
    if scheme.as_str().is_none_or(is_address) {
        return Some(scheme);
    }
    typed("DefinedTermSet", [("name", vec![scheme])]).map(Json::Object)
}

/// Whether an identifier is an address, with no catalogue worth writing.
fn is_only_address(identifier: &Node) -> bool {
    let &[catalog, entry] = identifier.element.children() else {
        return false;
    };

    identifier.first_text(entry).is_some_and(is_address)
        && identifier
            .first_text(catalog)
            .is_none_or(|name| name == "URI")
}
