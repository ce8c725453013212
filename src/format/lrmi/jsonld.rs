//! Resources as JSON-LD that can be pasted into a web page.

use std::io::{self, Write};

use serde_json::{Map, Value as Json, json};

use super::resource::resource;
use crate::format::Writer;
use crate::format::ledger::Account;
use crate::model::{Record, RecordId};

const CONTEXT: &str = "https://schema.org/";

pub(crate) struct JsonLdWriter {
    is_standalone: bool,
    has_written: bool,
}

impl JsonLdWriter {
    pub(crate) fn new(is_standalone: bool) -> Self {
        Self { is_standalone, has_written: false }
    }
}

impl Writer for JsonLdWriter {
    fn begin(&mut self, output: &mut dyn Write) -> io::Result<()> {
        if self.is_standalone { Ok(()) } else { write!(output, "{{\n  \"@context\": \"{CONTEXT}\",\n  \"@graph\": [") }
    }

    fn write(&mut self, _: RecordId, record: &Record, account: &mut Account, output: &mut dyn Write) -> io::Result<()> {
        let resource = resource(record, account);
        let context = match (self.is_standalone, resource.language) {
            (true, Some(language)) => Some(json!([CONTEXT, { "@language": language }])),
            (true, None) => Some(json!(CONTEXT)),
            (false, language) => language.map(|language| json!({ "@language": language })),
        };
        let members = context.map(|context| ("@context".to_owned(), context)).into_iter().chain(resource.properties);
        // In a page, "</script>" inside a string would end the script.
        let text = format!("{:#}", Json::Object(Map::from_iter(members))).replace('<', "\\u003c");
        if self.is_standalone {
            return writeln!(output, "{text}");
        }
        let comma = if std::mem::replace(&mut self.has_written, true) { "," } else { "" };
        write!(output, "{comma}\n    {}", text.replace('\n', "\n    "))
    }

    fn finish(&mut self, output: &mut dyn Write) -> io::Result<()> {
        output.write_all(if self.is_standalone { b"" } else { b"\n  ]\n}\n" })
    }
}
