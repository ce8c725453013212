//! One value of a record, as an item in the form that a rule asks for.

use serde_json::{Value as Json, json};

use super::{Builder, READ_BACK_DIFFERENTLY, is_address, language_of};
use crate::format::crosswalk::Form;
use crate::format::lrmi::object::typed;
use crate::format::lrmi::types::Kind;
use crate::format::lrmi::{ALIGNMENT, alignment_type_of, is_stage};
use crate::model::vcard::Agent;
use crate::model::{Element, Licence, Shape, Value, date, duration, language, licence};

/// An item, and how it falls short of its value.
pub(super) struct Written {
    pub(super) item: Json,
    pub(super) shortfall: Option<&'static str>,
}

impl Written {
    fn whole(item: impl Into<Json>) -> Self {
        Self {
            item: item.into(),
            shortfall: None,
        }
    }

    fn short_if(mut self, is_short: bool, reason: &'static str) -> Self {
        if is_short {
            self.shortfall = Some(reason);
        }
        self
    }

    fn respelt(standard: String, text: &str) -> Self {
        let is_changed = standard != text;
        Self::whole(standard).short_if(is_changed, "it is respelt")
    }
}

impl Builder<'_> {
    /// A value in a form, if the form can take it.
    pub(super) fn value(&self, element: Element, form: Form, value: &Value) -> Option<Written> {
        let text = value.text.as_str();
        let plain = || Written::whole(text);

        match form {
            Form::Text | Form::List if element.shape() == Shape::Strings => Some(self.prose(value)),
            Form::Type => is_type(text).then(plain),
            Form::Url => is_address(text).then(plain),
            Form::Size => text.parse::<u64>().is_ok().then(plain),
            Form::Link if element == Element::LICENCE => named_licence(text),
            Form::LicenceAddress => self.licence(text),
            Form::Date => Some(Written::respelt(date::standard(text)?, text)),
            Form::Duration => Some(Written::respelt(duration::standard(text)?, text)),
            Form::Boolean => {
                let truth: bool = self.rule.terms.get(text)?.parse().ok()?;
                Some(Written::whole(truth))
            }
            Form::Stage => Some(plain().short_if(!is_stage(text), "it becomes a level")),
            Form::Level => level(text),
            Form::Audience => self.audience(text),
            Form::Agent => agent(text),
            _ if element == Element::STARS => Some(stars(text)),
            _ => Some(plain()),
        }
    }

    fn prose(&self, value: &Value) -> Written {
        if let Some(language) = language_of(value, self.facts.default_language) {
            return Written::whole(json!({ "@value": value.text, "@language": language }));
        }

        let is_dropped = value.qualifier.as_deref().is_some_and(language::is_stated);
        Written::whole(json!({ "@value": value.text }))
            .short_if(is_dropped, "its language is no real tag, and is left out")
    }

    /// A rights description that is nothing but an address.
    fn licence(&self, text: &str) -> Option<Written> {
        if !is_address(text) {
            return None;
        }

        // Reading fills an empty rights description from the first licence.
        let first = self.facts.first_licence;
        let comes_back = self.facts.rights == 1 && first.is_none_or(|licence| licence == text);
        Some(Written::whole(text).short_if(!comes_back, "it becomes the licence"))
    }

    fn audience(&self, text: &str) -> Option<Written> {
        let role = self.rule.terms.get(text).map_or(text, String::as_str);
        let audience = typed(
            "EducationalAudience",
            [("educationalRole", vec![json!(role)])],
        )?;

        let is_changed = self.rule.term_from(role) != text;
        Some(Written::whole(audience).short_if(is_changed, READ_BACK_DIFFERENTLY))
    }
}

/// Whether a name can be written as a resource's type, and be read back as one.
fn is_type(name: &str) -> bool {
    let is_well_formed = is_address(name) || name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    is_well_formed && !Kind::of(name).is_some_and(Kind::is_never_resource)
}

/// A licence that is given by its name is written as its address, if it has one.
fn named_licence(text: &str) -> Option<Written> {
    if licence::is_none(text) {
        return None;
    }

    match Licence::named(text).and_then(|licence| licence.address()) {
        Some(address) if !is_address(text) => Some(Written::respelt(address, text)),
        _ => Some(Written::whole(text)),
    }
}

fn level(text: &str) -> Option<Written> {
    let kind = alignment_type_of("educational level");
    let parts = [
        ("alignmentType", vec![json!(kind)]),
        (ALIGNMENT.label, vec![json!(text)]),
    ];
    typed(ALIGNMENT.kind, parts).map(Written::whole)
}

/// One digit is a number. Anything else stays text, so that it comes back as it is spelt.
fn stars(text: &str) -> Written {
    match text.parse::<u8>() {
        Ok(number) if text.len() == 1 => Written::whole(number),
        _ => Written::whole(text),
    }
}

/// A vCard counts as kept only if the same one would be made from what is written.
fn agent(vcard: &str) -> Option<Written> {
    let mut agent = Agent::read(vcard);
    let name = agent.name.clone()?;
    if agent.is_organisation {
        agent = Agent {
            email: agent.email,
            ..Agent::named(&name, true)
        };
    }

    let texts = |text: &Option<String>| Vec::from_iter(text.as_deref().map(Json::from));
    let mut employers = Vec::new();
    if !agent.is_organisation
        && let Some(employer) = typed("Organization", [("name", texts(&agent.organisation))])
    {
        employers.push(Json::Object(employer));
    }

    let kind = if agent.is_organisation {
        "Organization"
    } else {
        "Person"
    };
    let parts = [
        ("name", texts(&agent.name)),
        ("givenName", texts(&agent.given)),
        ("familyName", texts(&agent.family)),
        ("affiliation", employers),
        ("email", texts(&agent.email)),
    ];

    let reason = "the name, organisation and e-mail are written, but not the vCard";
    Some(Written::whole(typed(kind, parts)?).short_if(agent.to_vcard() != vcard, reason))
}
