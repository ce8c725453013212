//! An OAI-PMH 2.0 provider: a function from a request's arguments to the response.

mod arguments;
mod failure;
mod formats;
mod list;
mod sets;

use arguments::{Arguments, TOKEN, Verb};
use failure::Failure;
use formats::{PREFIXES, Prefix};
pub(super) use sets::Set;

use super::site::{Cache, Site};
use crate::catalogue::Item;
use crate::error::Result;
use crate::model::RecordId;
use crate::model::date::datestamp;
use crate::syntax::xml::write::{push_attribute, push_text};

const OAI: &str = "http://www.openarchives.org/OAI/2.0/";
const XSI: &str = "xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\"";
/// The protocol cannot do without an address.
const NO_EMAIL: &str = "nobody@example.invalid";

/// Writes the verb's element.
struct Reply<'a> {
    site: &'a Site<'a>,
    /// What every identifier starts with.
    namespace: String,
    xml: Xml,
}

/// XML that is being written, with an element to a line.
#[derive(Default)]
struct Xml(String);

/// `now` is in Unix time.
pub(super) fn respond(
    site: &Site,
    cache: &mut Cache,
    pairs: &[(String, String)],
    now: i64,
) -> Result<String> {
    let arguments = Arguments::read(pairs);
    let mut echo = Vec::new();
    if let Ok(arguments) = &arguments {
        for (name, value) in arguments.echo() {
            echo.push((name.as_str(), value.as_str()));
        }
    }

    let mut xml = Xml(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <OAI-PMH xmlns=\"{OAI}\" {XSI} xsi:schemaLocation=\"{OAI} {OAI}OAI-PMH.xsd\">\n"
    ));
    xml.element("responseDate", &datestamp(now));
    xml.element_with("request", &echo, &base_url(site));

    match arguments.and_then(|arguments| Reply::to(&arguments, site, cache)) {
        Ok(reply) => xml.0.push_str(&reply.0),
        Err(failure) => {
            let error = failure.into_protocol_error()?;
            xml.element_with("error", &[("code", error.code)], &error.message);
        }
    }
    xml.close("OAI-PMH");
    Ok(xml.0)
}

fn base_url(site: &Site) -> String {
    format!("{}/oai", site.url)
}

impl<'a> Reply<'a> {
    fn to(arguments: &Arguments, site: &'a Site<'a>, cache: &mut Cache) -> Result<Xml, Failure> {
        let mut reply = Self {
            site,
            namespace: format!("oai:c{}.lomcat:", site.view.identity()?),
            xml: Xml::default(),
        };

        reply.xml.open(arguments.verb.name());
        match arguments.verb {
            Verb::Identify => reply.identify()?,
            Verb::ListMetadataFormats => reply.list_formats(arguments.get("identifier"))?,
            Verb::GetRecord => reply.get_record(arguments)?,
            Verb::ListSets => reply.list_sets(arguments.get(TOKEN), cache)?,
            Verb::ListIdentifiers | Verb::ListRecords => reply.list_items(arguments)?,
        }
        reply.xml.close(arguments.verb.name());
        Ok(reply.xml)
    }

    fn identify(&mut self) -> Result<()> {
        let email = self.site.email.as_deref().unwrap_or(NO_EMAIL);
        let earliest = datestamp(self.site.view.earliest_stamp()?);

        self.xml.element("repositoryName", &self.site.name);
        self.xml.element("baseURL", &base_url(self.site));
        self.xml.element("protocolVersion", "2.0");
        self.xml.element("adminEmail", email);
        self.xml.element("earliestDatestamp", &earliest);
        self.xml.element("deletedRecord", "persistent");
        self.xml.element("granularity", "YYYY-MM-DDThh:mm:ssZ");
        Ok(())
    }

    /// Every record has every format, so an identifier only has to exist.
    fn list_formats(&mut self, identifier: Option<&str>) -> Result<(), Failure> {
        if let Some(identifier) = identifier {
            self.item(identifier)?;
        }

        for prefix in &PREFIXES {
            self.xml.open("metadataFormat");
            self.xml.element("metadataPrefix", prefix.name);
            self.xml.element("schema", prefix.schema);
            self.xml.element("metadataNamespace", prefix.namespace);
            self.xml.close("metadataFormat");
        }
        Ok(())
    }

    fn get_record(&mut self, arguments: &Arguments) -> Result<(), Failure> {
        let item = self.item(arguments.get("identifier").unwrap_or(""))?;
        let prefix = Prefix::named(arguments.get("metadataPrefix").unwrap_or(""))?;
        Ok(self.record(item, prefix)?)
    }

    fn item(&self, identifier: &str) -> Result<Item, Failure> {
        let id = self.id_of(identifier).ok_or(Failure::IdDoesNotExist)?;
        self.site.view.item(id)?.ok_or(Failure::IdDoesNotExist)
    }

    /// A record has one identifier, so `007` does not stand for `7`.
    fn id_of(&self, identifier: &str) -> Option<RecordId> {
        let digits = identifier.strip_prefix(&self.namespace)?;
        let id = RecordId::new(digits.parse().ok()?);
        (id.to_string() == digits).then_some(id)
    }

    fn header(&mut self, item: &Item) {
        if item.is_public {
            self.xml.open("header");
        } else {
            self.xml.open("header status=\"deleted\"");
        }

        let identifier = format!("{}{}", self.namespace, item.id);
        self.xml.element("identifier", &identifier);
        self.xml.element("datestamp", &datestamp(item.stamp));
        for spec in sets::narrowest(item, self.site.view.shelf()) {
            self.xml.element("setSpec", &spec);
        }
        self.xml.close("header");
    }

    fn record(&mut self, item: Item, prefix: &Prefix) -> Result<()> {
        let id = item.id;
        let view = self.site.view;

        self.xml.open("record");
        self.header(&item);
        if let Some(record) = view.content(item) {
            self.xml.open("metadata");
            self.xml.0.push_str(&prefix.metadata(view, id, record)?);
            self.xml.close("metadata");
        }
        self.xml.close("record");
        Ok(())
    }
}

impl Xml {
    fn open(&mut self, tag: &str) {
        self.0.extend(["<", tag, ">\n"]);
    }

    fn close(&mut self, name: &str) {
        self.0.extend(["</", name, ">\n"]);
    }

    fn element(&mut self, name: &str, text: &str) {
        self.element_with(name, &[], text);
    }

    fn element_with(&mut self, name: &str, attributes: &[(&str, &str)], text: &str) {
        self.0.extend(["<", name]);
        for (attribute, value) in attributes {
            push_attribute(attribute, value, &mut self.0);
        }
        self.0.push('>');
        push_text(text, &mut self.0);
        self.close(name);
    }
}
