//! Resources as JSON-LD that can be pasted into a web page.

use std::io::{self, Write};

use foldhash::HashSet;
use serde_json::{Value as Json, json};
use xxhash_rust::xxh3::xxh3_64;

use super::object::{Object, compact};
use super::{LRMI, SCHEMA, write};
use crate::format::losses::RecordLosses;
use crate::format::{Draft, Layout, Writer};
use crate::model::{Element, Record, RecordId};
use crate::syntax::json;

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
    pub(super) fn of(object: &Object) -> Option<u64> {
        Some(xxh3_64(object.get("@id")?.to_string().as_bytes()))
    }

    /// Two records with one `@id` would be read as one resource, so only the first may keep it.
    pub(super) fn is_taken(&mut self, draft: &Draft) -> bool {
        draft.id.is_some_and(|id| !self.0.insert(id))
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

    fn object(&self, record: &Record, account: &mut RecordLosses) -> Object {
        let is_1_1 = self.layout.is_lrmi_1_1;
        let default_type = if is_1_1 {
            "CreativeWork"
        } else {
            "LearningResource"
        };
        write::object(record, is_1_1, default_type, account)
    }

    fn text(&self, record: &Record, object: Object) -> io::Result<Vec<u8>> {
        let depth = if self.layout.is_standalone { 0 } else { 2 };
        json::item(&Json::Object(self.members(record, object)), depth)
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

impl<'p> Writer<'p> for JsonLdWriter {
    fn begin(&mut self, output: &mut dyn Write) -> io::Result<()> {
        if self.layout.is_standalone {
            return Ok(());
        }

        let context = self.context(None);
        write!(output, "{{\n  \"@context\": {context},\n  \"@graph\": [")
    }

    fn draft(
        &self,
        _: RecordId,
        record: &Record,
        account: &mut RecordLosses,
    ) -> io::Result<Draft<'p>> {
        let object = self.object(record, account);
        let id = Ids::of(&object);
        let draft = Draft::of(self.text(record, object)?);
        Ok(Draft { id, ..draft })
    }

    fn place(&mut self, draft: &Draft, record: &Record, output: &mut dyn Write) -> io::Result<()> {
        if std::mem::replace(&mut self.has_written, true) {
            output.write_all(b",")?;
        }
        if !self.ids.is_taken(draft) {
            return output.write_all(&draft.bytes);
        }

        let mut object = self.object(record, &mut RecordLosses::default());
        object.shift_remove("@id");
        output.write_all(&self.text(record, object)?)
    }

    fn finish(&mut self, output: &mut dyn Write) -> io::Result<()> {
        if self.layout.is_standalone {
            return Ok(());
        }
        output.write_all(b"\n  ]\n}\n")
    }
}
