//! Resources as JSON-LD that can be pasted into a web page.

use std::io::{self, Write};

use foldhash::HashSet;
use serde_json::{Value as Json, json};
use xxhash_rust::xxh3::xxh3_64;

use super::object::{Object, compact};
use super::{LRMI, SCHEMA, write};
use crate::format::losses::RecordLosses;
use crate::format::{Layout, Writer};
use crate::model::{Element, Record, RecordId};

/// Writes one resource as a document, or many in a `@graph`.
pub(crate) struct JsonLdWriter {
    layout: Layout,
    has_written: bool,
    ids: Ids,
}

/// The hashes of the ids that have been written.
#[derive(Default)]
pub(super) struct Ids(HashSet<u64>);

impl Ids {
    /// Two records with one `@id` would be read as one resource, so only the first keeps it.
    pub(super) fn keep_unique(&mut self, object: &mut Object) {
        let Some(id) = object.get("@id") else {
            return;
        };

        let is_new = self.0.insert(xxh3_64(id.to_string().as_bytes()));
        if !is_new {
            object.shift_remove("@id");
        }
    }
}

impl JsonLdWriter {
    pub(crate) fn new(layout: Layout) -> Self {
        Self {
            layout,
            has_written: false,
            ids: Ids::default(),
        }
    }

    /// The context of a whole document.
    fn context(&self, language: Option<&str>) -> Json {
        let mut additions = Object::new();

        // schema.org never took in `useRightsUrl`.
        if self.layout.is_lrmi_1_1 {
            let definition = json!({ "@id": format!("{LRMI}useRightsUrl"), "@type": "@id" });
            additions.insert("useRightsUrl".to_owned(), definition);
        }
        if let Some(language) = language {
            additions.insert("@language".to_owned(), json!(language));
        }

        if additions.is_empty() {
            json!(SCHEMA)
        } else {
            json!([SCHEMA, additions])
        }
    }

    /// A resource's members, with the language of its title as the default.
    fn members(&self, record: &Record, object: Object) -> Object {
        let title = record.root.values_of(Element::TITLE).next();
        let language = title.and_then(|title| write::language_of(title, record.default_language()));

        let mut members = Object::new();
        if self.layout.is_standalone {
            members.insert("@context".to_owned(), self.context(language));
        } else if let Some(language) = language {
            members.insert("@context".to_owned(), json!({ "@language": language }));
        }

        members.extend(compact(object, language));
        members
    }
}

impl Writer for JsonLdWriter {
    fn begin(&mut self, output: &mut dyn Write) -> io::Result<()> {
        if self.layout.is_standalone {
            return Ok(());
        }

        let context = self.context(None);
        write!(output, "{{\n  \"@context\": {context},\n  \"@graph\": [")
    }

    fn write(
        &mut self,
        _: RecordId,
        record: &Record,
        account: &mut RecordLosses,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        let is_1_1 = self.layout.is_lrmi_1_1;
        let default_type = if is_1_1 {
            "CreativeWork"
        } else {
            "LearningResource"
        };
        let mut object = write::object(record, is_1_1, default_type, account);
        self.ids.keep_unique(&mut object);

        // In a page, "</script>" inside a string would end the script.
        let json = Json::Object(self.members(record, object));
        let text = format!("{json:#}").replace('<', "\\u003c");
        if self.layout.is_standalone {
            return writeln!(output, "{text}");
        }

        let comma = if self.has_written { "," } else { "" };
        self.has_written = true;
        write!(output, "{comma}\n    {}", text.replace('\n', "\n    "))
    }

    fn finish(&mut self, output: &mut dyn Write) -> io::Result<()> {
        if self.layout.is_standalone {
            return Ok(());
        }
        output.write_all(b"\n  ]\n}\n")
    }
}
