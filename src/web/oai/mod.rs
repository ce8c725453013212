//! An OAI-PMH 2.0 provider: a function from a request's arguments to the response.

mod arguments;
mod list;
mod sets;

use super::site::{Memory, Site};
use crate::catalogue::ExportOptions;
use crate::error::{Error, Result};
use crate::format::Format;
use crate::model::date::datestamp;
use crate::model::{Extension, ExtensionKind, IEEE_NAMESPACE, RecordId};
use crate::store::Item;
use crate::syntax::xml::write::{push_attribute, push_text};
use arguments::{Arguments, Verb};

const OAI: &str = "http://www.openarchives.org/OAI/2.0/";
const XSI: &str = "xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\"";
/// The protocol cannot do without one.
const NO_EMAIL: &str = "nobody@example.invalid";

struct Prefix {
    name: &'static str,
    format: Format,
    namespace: &'static str,
    schema: &'static str,
}

static PREFIXES: [Prefix; 2] = [
    Prefix {
        name: "oai_dc",
        format: Format::DublinCore,
        namespace: "http://www.openarchives.org/OAI/2.0/oai_dc/",
        schema: "http://www.openarchives.org/OAI/2.0/oai_dc.xsd",
    },
    Prefix {
        name: "lom",
        format: Format::Lom,
        namespace: IEEE_NAMESPACE,
        schema: "http://ltsc.ieee.org/xsd/lomv1.0/lomLoose.xsd",
    },
];

enum Failure {
    /// The protocol's code, and a sentence.
    Protocol(&'static str, String),
    Catalogue(Error),
}

/// Writes what is inside the verb's element.
struct Reply<'a> {
    site: &'a Site<'a>,
    /// What every identifier starts with.
    namespace: String,
    xml: String,
}

/// `now` is in Unix time.
pub(super) fn respond(
    site: &Site,
    memory: &mut Memory,
    arguments: &[(String, String)],
    now: i64,
) -> Result<String> {
    let namespace = format!(
        "oai:c{}.lomcat:",
        site.store.setting("identity")?.unwrap_or_default()
    );
    let (mut reply, arguments) = (
        Reply {
            site,
            namespace,
            xml: String::new(),
        },
        Arguments::read(arguments),
    );
    let mut xml = format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<OAI-PMH xmlns=\"{OAI}\" {XSI} xsi:schemaLocation=\"{OAI} {OAI}OAI-PMH.xsd\">\n"
    );
    element("responseDate", &datestamp(now), &mut xml);
    xml += "<request";
    arguments
        .iter()
        .flat_map(Arguments::echo)
        .for_each(|(name, value)| push_attribute(name, value, &mut xml));
    xml += ">";
    push_text(&reply.base_url(), &mut xml);
    xml += "</request>\n";
    match arguments
        .and_then(|arguments| reply.to(&arguments, memory).map(|()| arguments.verb.name()))
    {
        Ok(verb) => xml += &format!("<{verb}>\n{}</{verb}>\n", reply.xml),
        Err(Failure::Catalogue(error)) => return Err(error),
        Err(Failure::Protocol(code, message)) => {
            xml += &format!("<error code=\"{code}\">");
            push_text(&message, &mut xml);
            xml += "</error>\n";
        }
    }
    Ok(xml + "</OAI-PMH>\n")
}

impl Reply<'_> {
    fn to(&mut self, arguments: &Arguments, memory: &mut Memory) -> Result<(), Failure> {
        match arguments.verb {
            Verb::Identify => Ok(self.identify()?),
            Verb::ListMetadataFormats => {
                arguments
                    .get("identifier")
                    .map(|identifier| self.item(identifier))
                    .transpose()?;
                PREFIXES.iter().for_each(|prefix| self.describe(prefix));
                Ok(())
            }
            Verb::GetRecord => {
                let item = self.item(arguments.get("identifier").unwrap_or(""))?;
                Ok(self.record(
                    item,
                    Prefix::named(arguments.get("metadataPrefix").unwrap_or(""))?,
                )?)
            }
            Verb::ListSets => self.list_sets(arguments.get("resumptionToken"), memory),
            Verb::ListIdentifiers | Verb::ListRecords => self.list_items(arguments),
        }
    }

    fn base_url(&self) -> String {
        format!("{}/oai", self.site.url)
    }

    fn identify(&mut self) -> Result<()> {
        let facts = [
            ("repositoryName", &*self.site.name),
            ("baseURL", &self.base_url()),
            ("protocolVersion", "2.0"),
            ("adminEmail", self.site.email.as_deref().unwrap_or(NO_EMAIL)),
            (
                "earliestDatestamp",
                &datestamp(self.site.store.beginning()?),
            ),
            ("deletedRecord", "persistent"),
            ("granularity", "YYYY-MM-DDThh:mm:ssZ"),
        ];
        facts
            .iter()
            .for_each(|(name, text)| element(name, text, &mut self.xml));
        Ok(())
    }

    fn describe(&mut self, prefix: &Prefix) {
        self.group(
            "metadataFormat",
            &[
                ("metadataPrefix", prefix.name),
                ("schema", prefix.schema),
                ("metadataNamespace", prefix.namespace),
            ],
        );
    }

    fn group(&mut self, name: &str, parts: &[(&str, &str)]) {
        self.xml.extend(["<", name, ">\n"]);
        parts
            .iter()
            .for_each(|(name, text)| element(name, text, &mut self.xml));
        self.xml.extend(["</", name, ">\n"]);
    }

    fn item(&self, identifier: &str) -> Result<Item, Failure> {
        let id = identifier.strip_prefix(&self.namespace).and_then(|number| {
            number
                .parse::<i64>()
                .ok()
                .filter(|id| id.to_string() == number)
        });
        let item = id
            .map(|id| self.site.store.item(RecordId::new(id)))
            .transpose()?
            .flatten();
        item.ok_or_else(|| {
            Failure::Protocol(
                "idDoesNotExist",
                "No record has this identifier.".to_owned(),
            )
        })
    }

    fn header(&mut self, item: &Item) {
        self.xml += if item.is_public {
            "<header>\n"
        } else {
            "<header status=\"deleted\">\n"
        };
        element(
            "identifier",
            &format!("{}{}", self.namespace, item.id),
            &mut self.xml,
        );
        element("datestamp", &datestamp(item.stamp), &mut self.xml);
        sets::narrowest(item, self.site.checker.shelf)
            .iter()
            .for_each(|spec| element("setSpec", spec, &mut self.xml));
        self.xml += "</header>\n";
    }

    fn record(&mut self, item: Item, prefix: &Prefix) -> Result<()> {
        self.xml += "<record>\n";
        self.header(&item);
        if item.is_public {
            let options = ExportOptions {
                strict: true,
                ..prefix.format.into()
            };
            let mut record = self.site.store.published(item.record);
            record
                .root
                .rework(&mut |node| node.extensions.retain(|extension| !would_clash(extension)));
            let document = options.text_of(item.id, &record, self.site.checker)?;
            let root = document
                .split_once('\n')
                .map_or("", |(_declaration, root)| root);
            let located = root.strip_prefix("<lom ").map(|rest| {
                format!(
                    "<lom {XSI} xsi:schemaLocation=\"{} {}\" {rest}",
                    prefix.namespace, prefix.schema
                )
            });
            self.xml.extend([
                "<metadata>\n",
                located.as_deref().unwrap_or(root),
                "</metadata>\n",
            ]);
        }
        self.xml += "</record>\n";
        Ok(())
    }
}

impl Prefix {
    fn named(name: &str) -> Result<&'static Self, Failure> {
        let prefix = PREFIXES.iter().find(|prefix| prefix.name == name);
        prefix.ok_or_else(|| {
            Failure::Protocol(
                "cannotDisseminateFormat",
                "The formats are oai_dc and lom.".to_owned(),
            )
        })
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Catalogue(error)
    }
}

/// The response needs the prefix `xsi`, and its schemas would judge what is in their namespaces.
fn would_clash(extension: &Extension) -> bool {
    extension.name.starts_with("xsi:")
        || [OAI, "http://purl.org/dc/elements/1.1/"]
            .iter()
            .any(|namespace| {
                extension.kind == ExtensionKind::Element
                    && extension.content.contains(&format!("=\"{namespace}"))
            })
}

fn element(name: &str, text: &str, xml: &mut String) {
    xml.extend(["<", name, ">"]);
    push_text(text, xml);
    xml.extend(["</", name, ">\n"]);
}
