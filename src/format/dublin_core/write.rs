//! Records as simple Dublin Core, in the `oai_dc` container.

use std::io::{self, Write};

use super::target::Target;
use super::{CROSSWALK, ELEMENTS, TERMS, habits, is_web_address, list, vcard};
use crate::format::crosswalk::{Form, Rule, licence_terms, source_loss};
use crate::format::losses::RecordLosses;
use crate::format::{Draft, Writer, lom};
use crate::model::{
    Element, ExtensionKind, Node, Record, RecordId, Shape, Value, display, language, licence,
};
use crate::syntax::xml::XSI_NAMESPACE;
use crate::syntax::xml::write::{push_attribute, push_text};

const OAI_DC: &str = "http://www.openarchives.org/OAI/2.0/oai_dc/";
const SCHEMA: &str = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd";

/// Writes a document of `oai_dc` records.
pub(crate) struct DublinCoreWriter {
    pub(crate) is_standalone: bool,
}

impl<'p> Writer<'p> for DublinCoreWriter {
    fn begin(&mut self, output: &mut dyn Write) -> io::Result<()> {
        lom::begin_document(self.is_standalone, output)
    }

    fn draft(
        &self,
        _: RecordId,
        record: &Record,
        account: &mut RecordLosses,
    ) -> io::Result<Draft<'p>> {
        let mut lines = lines(record, account);

        // Different values can give the same line, which is written once.
        let mut seen = foldhash::HashSet::default();
        lines.retain(|line| seen.insert(line.clone()));

        // The schema allows Dublin Core's fifteen elements and nothing else.
        for extension in &record.root.extensions {
            if extension.kind == ExtensionKind::Element && extension.namespace == TERMS {
                account.mark_lost(extension, "simple Dublin Core lacks this DCMI term");
            }
        }

        Ok(Draft::of(format!(
            "<oai_dc:dc xmlns:oai_dc=\"{OAI_DC}\" xmlns:dc=\"{ELEMENTS}\" \
             xmlns:xsi=\"{XSI_NAMESPACE}\" xsi:schemaLocation=\"{OAI_DC} {SCHEMA}\">\n\
             {}</oai_dc:dc>\n",
            lines.concat()
        )))
    }

    fn finish(&mut self, output: &mut dyn Write) -> io::Result<()> {
        lom::finish_document(self.is_standalone, output)
    }
}

/// A line of XML for each value that some rule takes. The first rule to take a value has it.
fn lines(record: &Record, account: &mut RecordLosses) -> Vec<String> {
    let default_language = record.default_language();
    let has_several_dates = record.root.values_of(Element::DATE).nth(1).is_some();
    let mut lines = Vec::new();

    for rule in CROSSWALK.for_writing("") {
        rule.each_container(record, account, |container, account| {
            let mut values = values(rule, container);
            values.retain(|value| !account.has_claimed(*value));

            for value in &values {
                let text = display::text(rule.from, value);
                let reason = shortfall(rule, value, &text)
                    .or_else(|| misreading(rule, &text, has_several_dates));
                account.mark_written(*value, &rule.to, reason);

                let language = language_of(rule, value, default_language);
                lines.push(line(&rule.to, language, &text));
            }
            !values.is_empty()
        });
    }

    for (term, licence) in licence_terms(record) {
        account.mark_written(term, "rights", Some("it becomes the rights description"));
        lines.push(line("rights", None, &licence.text()));
    }
    lines
}

/// The values in a container that a rule applies to.
fn values<'r>(rule: &Rule, container: &'r Node) -> Vec<&'r Value> {
    match rule.form {
        Form::Concept => container
            .find(rule.from)
            .into_iter()
            .filter_map(|path| path.children_of(Element::TAXON).last())
            .filter_map(display::taxon_label)
            .collect(),
        Form::Url => container
            .values_of(rule.from)
            .filter(|value| is_web_address(&value.text))
            .collect(),
        _ if rule.from == Element::LICENCE => container
            .values_of(rule.from)
            .filter(|value| !licence::is_none(&value.text))
            .collect(),
        _ => container.values_of(rule.from).collect(),
    }
}

/// How `text` falls short of the value that it is written for, if it does.
fn shortfall(rule: &'static Rule, value: &Value, text: &str) -> Option<&'static str> {
    if let Some(reason) = rule.nearly.as_deref().or(source_loss(rule.from, value)) {
        return Some(reason);
    }

    let has_details = rule.form == Form::Agent && vcard(text, rule.when.as_deref()) != value.text;
    has_details.then_some("only the name is written")
}

/// How the habits of other writers could make a reader take `text` for something else.
fn misreading(rule: &'static Rule, text: &str, has_several_dates: bool) -> Option<&'static str> {
    let target = Target {
        element: rule.from,
        when: rule.when.as_deref(),
    };

    if list::items(target, text, usize::MAX).is_some() {
        return Some("its semicolons will be read as making a list");
    }
    match rule.to.as_str() {
        "date" if has_several_dates && habits::is_timestamp(text) => {
            Some("beside another date, it may be read as a time of deposit")
        }
        "format" if habits::size_in(text).is_some() => Some("it will be read as a size"),
        "relation" if habits::is_item_page(text) => Some("it may be read as the location"),
        _ => None,
    }
}

fn language_of<'r>(rule: &Rule, value: &'r Value, default: Option<&'r str>) -> Option<&'r str> {
    if rule.from.shape() != Shape::Strings && rule.form != Form::Concept {
        return None;
    }

    let tag = value.qualifier.as_deref().or(default)?;
    (language::is_stated(tag) && language::is_well_formed(tag)).then_some(tag)
}

fn line(name: &str, language: Option<&str>, text: &str) -> String {
    let mut xml = format!("  <dc:{name}");
    if let Some(tag) = language {
        push_attribute("xml:lang", tag, &mut xml);
    }
    xml.push('>');

    push_text(text, &mut xml);
    xml.extend(["</dc:", name, ">\n"]);
    xml
}
