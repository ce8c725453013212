//! JSON-LD contexts: what the names in a document stand for. No context is fetched.

use std::iter;

use foldhash::HashMap;
use serde_json::Value as Json;

use super::Base;
use super::json::{Members, flattened};

const SCHEMA: &str = "http://schema.org/";
const SKOS: &str = "http://www.w3.org/2004/02/skos/core#";

/// A term may be defined by another, but a chain this long is a circle.
const DEFINITION_STEPS: usize = 8;

/// What one `@context` declares.
#[derive(Default)]
pub(super) struct Layer {
    /// Whether it starts afresh, and hides the contexts round it.
    is_fresh: bool,
    vocabulary: Setting,
    base: Setting,
    language: Setting,
    terms: HashMap<String, Definition>,
}

/// Something that a context may set, take away or leave alone.
#[derive(Default)]
pub(super) enum Setting {
    #[default]
    Inherited,
    Cleared,
    Set(String),
}

/// What a context says of one name.
#[derive(Default)]
pub(super) struct Definition {
    /// An address, a prefixed name, another term or a keyword.
    target: Option<String>,
    /// Whether the property runs from its value to the thing that has it.
    pub(super) is_reversed: bool,
    pub(super) strings: Strings,
    pub(super) keys: Keys,
    pub(super) language: Setting,
    /// The context that holds within the property's value, or within a thing of this type.
    pub(super) scoped: Option<Layer>,
}

/// What a property's strings are.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Strings {
    #[default]
    Text,
    Addresses,
    /// Terms of the context, or else addresses.
    Terms,
}

/// What the names in a property's object are.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Keys {
    #[default]
    Properties,
    Languages,
    /// Labels that mean nothing.
    Indexes,
    Ids,
    Types,
}

/// The layers that are in force at one place in a document.
pub(super) struct Context<'a> {
    layer: Option<&'a Layer>,
    outer: Option<&'a Context<'a>>,
    pub(super) base: Base,
}

impl Layer {
    pub(super) fn read(json: &Json) -> Self {
        let mut layer = Self::default();
        layer.add(json);
        layer
    }

    fn add(&mut self, json: &Json) {
        match json {
            Json::Null => {
                *self = Self {
                    is_fresh: true,
                    ..Self::default()
                };
            }
            Json::Array(parts) => {
                for part in parts {
                    self.add(part);
                }
            }
            Json::String(address) => self.add_named(address),
            Json::Object(members) => self.add_members(members),
            Json::Bool(_) | Json::Number(_) => {}
        }
    }

    /// Of the contexts that are only named, schema.org's and the AMB profile's are known well
    /// enough to do without.
    fn add_named(&mut self, address: &str) {
        let is_amb = address.contains("/kim/amb/") || address.contains("/lrmi-profile/");
        let is_schema = address.starts_with("schema.org")
            || address.contains("//schema.org")
            || address.contains("//www.schema.org");

        if is_amb || is_schema {
            self.vocabulary = Setting::Set(SCHEMA.to_owned());
        }
        if is_schema {
            self.define_prefix("dct", "http://purl.org/dc/terms/");
            self.define_prefix("dcterms", "http://purl.org/dc/terms/");
        }
        if is_amb {
            for name in ["prefLabel", "inScheme", "Concept"] {
                let definition = Definition::of(&format!("{SKOS}{name}"));
                self.terms.insert(name.to_owned(), definition);
            }
        }
    }

    fn define_prefix(&mut self, prefix: &str, address: &str) {
        let entry = self.terms.entry(prefix.to_owned());
        entry.or_insert_with(|| Definition::of(address));
    }

    fn add_members(&mut self, members: &Members) {
        if let Some(imported) = members.get("@import").and_then(Json::as_str) {
            self.add_named(imported);
        }

        for (key, value) in members {
            match key.as_str() {
                "@vocab" => self.vocabulary = Setting::read(Some(value)),
                "@base" => self.base = Setting::read(Some(value)),
                "@language" => self.language = Setting::read(Some(value)),
                keyword if keyword.starts_with('@') => {}
                _ => {
                    self.terms.insert(key.clone(), Definition::read(value));
                }
            }
        }
    }
}

impl Setting {
    fn read(json: Option<&Json>) -> Self {
        match json {
            None => Self::Inherited,
            Some(Json::String(text)) => Self::Set(text.clone()),
            Some(_) => Self::Cleared,
        }
    }

    fn is_inherited(&self) -> bool {
        matches!(self, Self::Inherited)
    }

    fn value(&self) -> Option<&str> {
        match self {
            Self::Set(text) => Some(text),
            Self::Inherited | Self::Cleared => None,
        }
    }
}

impl Definition {
    fn of(target: &str) -> Self {
        Self {
            target: Some(target.to_owned()),
            ..Self::default()
        }
    }

    fn read(json: &Json) -> Self {
        if let Some(target) = json.as_str() {
            return Self::of(target);
        }

        let strings = match json["@type"].as_str() {
            Some("@id") => Strings::Addresses,
            Some("@vocab") => Strings::Terms,
            _ => Strings::Text,
        };

        let containers = flattened(&json["@container"]);
        let keys = containers.iter().find_map(|kind| match kind.as_str()? {
            "@language" => Some(Keys::Languages),
            "@index" => Some(Keys::Indexes),
            "@id" => Some(Keys::Ids),
            "@type" => Some(Keys::Types),
            _ => None,
        });

        let reversed = json["@reverse"].as_str();
        Self {
            target: reversed.or(json["@id"].as_str()).map(str::to_owned),
            is_reversed: reversed.is_some(),
            strings,
            keys: keys.unwrap_or_default(),
            language: Setting::read(json.get("@language")),
            scoped: json.get("@context").map(Layer::read),
        }
    }
}

impl<'a> Context<'a> {
    /// The context of a document before it declares any.
    pub(super) fn new(base: Base) -> Self {
        Self {
            layer: None,
            outer: None,
            base,
        }
    }

    /// This context with a further layer, if there is one.
    pub(super) fn with<'b>(&'b self, layer: Option<&'b Layer>) -> Context<'b> {
        let Some(layer) = layer else {
            return Context {
                layer: self.layer,
                outer: self.outer,
                base: self.base.clone(),
            };
        };

        let base = match &layer.base {
            Setting::Inherited => self.base.clone(),
            Setting::Cleared => Base::default(),
            Setting::Set(declared) => self.base.within(declared),
        };
        Context {
            layer: Some(layer),
            outer: if layer.is_fresh { None } else { Some(self) },
            base,
        }
    }

    /// The layers, innermost first.
    fn layers(&self) -> impl Iterator<Item = &Layer> {
        iter::successors(Some(self), |context| context.outer).filter_map(|context| context.layer)
    }

    fn setting(&self, of: impl Fn(&Layer) -> &Setting) -> Option<&str> {
        let mut settings = self.layers().map(of);
        settings.find(|setting| !setting.is_inherited())?.value()
    }

    pub(super) fn definition(&self, term: &str) -> Option<&Definition> {
        self.layers().find_map(|layer| layer.terms.get(term))
    }

    fn target(&self, term: &str) -> Option<&str> {
        self.definition(term)?.target.as_deref()
    }

    /// The language of a property's strings.
    pub(super) fn language<'b>(&'b self, definition: &'b Definition) -> Option<&'b str> {
        if definition.language.is_inherited() {
            self.setting(|layer| &layer.language)
        } else {
            definition.language.value()
        }
    }

    /// The keyword that a name is or stands for. `id` and `type` stand for keywords in most of the
    /// contexts that cannot be fetched.
    pub(super) fn keyword<'b>(&'b self, name: &'b str) -> Option<&'b str> {
        let meant = match self.target(name) {
            Some(target) => target,
            None if name == "id" => "@id",
            None if name == "type" => "@type",
            None => name,
        };
        meant.starts_with('@').then_some(meant)
    }

    /// The address of a property or type. A name that the context leaves undefined stays bare.
    pub(super) fn name(&self, name: &str) -> String {
        let mut name = name;
        for _ in 0..DEFINITION_STEPS {
            match self.target(name) {
                Some(target) if target != name => name = target,
                _ => break,
            }
        }

        if name.contains(':') {
            return self.unprefixed(name);
        }
        match self.setting(|layer| &layer.vocabulary) {
            Some(vocabulary) => self.unprefixed(vocabulary) + name,
            None => name.to_owned(),
        }
    }

    /// The address of a thing.
    pub(super) fn address(&self, id: &str) -> String {
        self.base.resolve(&self.unprefixed(id))
    }

    fn unprefixed(&self, name: &str) -> String {
        if let Some((prefix, rest)) = name.split_once(':')
            && !rest.starts_with("//")
            && let Some(address) = self.target(prefix)
        {
            return format!("{address}{rest}");
        }
        name.to_owned()
    }
}
