//! MARCXML.

use super::field::{Content, Field, LEADER};
use super::read;
use crate::model::{Element, Note, NoteKind, Record};
use crate::syntax::xml::write::{push_attribute, push_text};
use crate::syntax::xml::{self, XSI_NAMESPACE, XmlElement};

pub(crate) const NAMESPACE: &str = "http://www.loc.gov/MARC21/slim";
pub(crate) const SCHEMA: &str = "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd";

/// Whether an element with this name shows its parent to be a MARC record, in any namespace.
pub(in crate::format) fn is_part_of_record(name: &str) -> bool {
    matches!(name, "leader" | "controlfield" | "datafield")
}

pub(in crate::format) fn read_element(record: &XmlElement) -> (Record, Vec<Note>) {
    let mut fields = Vec::new();
    let mut strangers = Vec::new();

    for element in record.elements() {
        let tag = element.attribute("tag").unwrap_or("");
        match element.local_name {
            "leader" => fields.push(Field::control(LEADER, whole_text(element))),
            "controlfield" => fields.push(Field::control(tag, whole_text(element))),
            "datafield" => fields.push(data_field(tag, element, &mut strangers)),
            _ => strangers.push(stranger(element)),
        }
    }

    let (record, mut notes) = read::record(fields);
    notes.append(&mut strangers);
    (record, notes)
}

fn data_field(tag: &str, element: &XmlElement, strangers: &mut Vec<Note>) -> Field {
    let first_of = |element: &XmlElement, name| element.attribute(name)?.chars().next();
    let indicators = ["ind1", "ind2"].map(|name| first_of(element, name).unwrap_or(' '));

    let mut field = Field::data(tag, &String::from_iter(indicators)).with('a', element.text());
    for subfield in element.elements() {
        match first_of(subfield, "code") {
            Some(code) if !subfield.has_elements() => {
                field = field.with(code, whole_text(subfield));
            }
            _ => strangers.push(stranger(subfield)),
        }
    }
    field
}

/// Spaces count, since a control field goes by positions.
fn whole_text(element: &XmlElement) -> String {
    element.texts().collect()
}

fn stranger(element: &XmlElement) -> Note {
    let fragment = xml::write::fragment(element);
    let message = "MARCXML has no such element, so it was left out";
    Note::new(NoteKind::Repaired, Element::ROOT, fragment, message)
}

/// The attributes of a document's outermost element.
pub(super) fn root_attributes() -> String {
    format!(
        " xmlns=\"{NAMESPACE}\" xmlns:xsi=\"{XSI_NAMESPACE}\" \
         xsi:schemaLocation=\"{NAMESPACE} {SCHEMA}\""
    )
}

pub(super) fn record(leader: &str, fields: &[Field], attributes: &str) -> String {
    let mut xml = format!("<record{attributes}>\n  <leader>{leader}</leader>\n");
    for field in fields {
        match &field.content {
            Content::Control(text) => {
                xml += &format!("  <controlfield tag=\"{}\">", field.tag);
                push_text(text, &mut xml);
                xml += "</controlfield>\n";
            }
            Content::Data { .. } => push_data_field(field, &mut xml),
        }
    }
    xml + "</record>\n"
}

fn push_data_field(field: &Field, xml: &mut String) {
    let [first, second] = field.indicators();
    let tag = &field.tag;
    *xml += &format!("  <datafield tag=\"{tag}\" ind1=\"{first}\" ind2=\"{second}\">\n");

    for subfield in field.subfields() {
        *xml += "    <subfield";
        push_attribute("code", &subfield.code.to_string(), xml);
        xml.push('>');
        push_text(&subfield.text, xml);
        *xml += "</subfield>\n";
    }
    *xml += "  </datafield>\n";
}
