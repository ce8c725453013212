//! Resources as JSON-LD that can be pasted into a web page.

use std::io::{self, Write};

use foldhash::HashSet;
use serde_json::{Value as Json, json};

use super::object::{Object, compact};
use super::{LRMI, SCHEMA, write};
use crate::format::losses::RecordLosses;
use crate::format::{Layout, Writer};
use crate::model::{Element, Record, RecordId};

pub(crate) struct JsonLdWriter {
    layout: Layout,
    has_written: bool,
    ids: Ids,
}

/// Two records with one `@id` would be read as one resource, so only the first has it.
#[derive(Default)]
pub(super) struct Ids(HashSet<u64>);

impl Ids {
    pub(super) fn keep_unique(&mut self, object: &mut Object) {
        if object.get("@id").is_some_and(|id| {
            !self
                .0
                .insert(xxhash_rust::xxh3::xxh3_64(id.to_string().as_bytes()))
        }) {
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

    /// schema.org never took in `useRightsUrl`.
    fn context(&self, language: Option<&str>) -> Json {
        let mut additions = Object::new();
        additions.extend(self.layout.is_lrmi_1_1.then(|| {
            (
                "useRightsUrl".to_owned(),
                json!({ "@id": format!("{LRMI}useRightsUrl"), "@type": "@id" }),
            )
        }));
        additions.extend(language.map(|language| ("@language".to_owned(), json!(language))));
        if additions.is_empty() {
            json!(SCHEMA)
        } else {
            json!([SCHEMA, additions])
        }
    }
}

impl Writer for JsonLdWriter {
    fn begin(&mut self, output: &mut dyn Write) -> io::Result<()> {
        if self.layout.is_standalone {
            Ok(())
        } else {
            write!(
                output,
                "{{\n  \"@context\": {},\n  \"@graph\": [",
                self.context(None)
            )
        }
    }

    fn write(
        &mut self,
        _: RecordId,
        record: &Record,
        account: &mut RecordLosses,
        output: &mut dyn Write,
    ) -> io::Result<()> {
        let Layout {
            is_standalone,
            is_lrmi_1_1,
            ..
        } = self.layout;
        let mut object = write::object(
            record,
            is_lrmi_1_1,
            if is_lrmi_1_1 {
                "CreativeWork"
            } else {
                "LearningResource"
            },
            account,
        );
        self.ids.keep_unique(&mut object);
        let language = record
            .root
            .values_of(Element::TITLE)
            .next()
            .and_then(|title| write::language_of(title, record));
        let context = if is_standalone {
            Some(self.context(language))
        } else {
            language.map(|language| json!({ "@language": language }))
        };
        let members = context
            .map(|context| ("@context".to_owned(), context))
            .into_iter()
            .chain(compact(object, language));
        // In a page, "</script>" inside a string would end the script.
        let text = format!("{:#}", Json::Object(members.collect())).replace('<', "\\u003c");
        if is_standalone {
            return writeln!(output, "{text}");
        }
        let comma = if std::mem::replace(&mut self.has_written, true) {
            ","
        } else {
            ""
        };
        write!(output, "{comma}\n    {}", text.replace('\n', "\n    "))
    }

    fn finish(&mut self, output: &mut dyn Write) -> io::Result<()> {
        output.write_all(if self.layout.is_standalone {
            b""
        } else {
            b"\n  ]\n}\n"
        })
    }
}
