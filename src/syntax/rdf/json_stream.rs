//! JSON-LD of any length, as a series of graphs: one for each document, or for each part of a long
//! one.

use std::cell::Cell;
use std::fmt;
use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Seek, Write};

use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value as Json;

use super::context::{Context, Layer};
use super::json::{self, Members, Whole, WholeVisitor};
use super::{Base, Graph, jsonld};
use crate::error::{Error, Result};
use crate::limits;
use crate::syntax::ParseError;
use crate::syntax::decode::Decoder;

/// Within this many items of an array or `@graph`, one can refer to another.
const ITEMS_TOGETHER: usize = 2000;

/// Takes each graph, or the fault that spoilt one.
type Take<'a> = &'a mut dyn FnMut(Result<Graph, ParseError>) -> Result<()>;

/// How far the parser has read.
#[derive(Default)]
struct Position {
    /// The number of line ends so far.
    lines: Cell<u64>,
    column: Cell<u64>,
    /// The bytes of the current item so far.
    item_bytes: Cell<usize>,
    /// The line of the current item's first `{`.
    item_line: Cell<Option<u64>>,
}

/// Decoded input. serde_json reads it a byte at a time, so the position is exact.
struct Counted<'a, R> {
    decoder: &'a mut Decoder<R>,
    chunk: String,
    offset: usize,
    has_more: bool,
    /// A failure to read that the parser has yet to meet.
    failure: Option<io::Error>,
    position: &'a Position,
}

/// Something from the top of a document, or from its `@graph`.
struct Item {
    json: Json,
    line: u64,
}

/// The document that is being read.
struct Stream<'a> {
    position: &'a Position,
    take: Take<'a>,
    /// Why reading must stop, which serde's own errors cannot carry.
    failure: Option<Error>,
    /// The document's own `@context`, once it has been met.
    layer: Option<Layer>,
    items: Vec<Item>,
    /// The items of a long `@graph` wait in this file for a context that may follow them.
    spool: Option<BufWriter<File>>,
}

pub(crate) fn read(decoder: &mut Decoder<impl Read>, take: Take) -> Result<()> {
    let position = Position::default();
    let mut input = Counted {
        decoder,
        chunk: String::new(),
        offset: 0,
        has_more: true,
        failure: None,
        position: &position,
    };
    let mut stream = Stream {
        position: &position,
        take,
        failure: None,
        layer: None,
        items: Vec::new(),
        spool: None,
    };

    while input.skip_until(|byte| !byte.is_ascii_whitespace() && byte != b',') {
        position.begin_item();
        let first_line = position.line();

        let mut parser = serde_json::Deserializer::from_reader(&mut input);
        let outcome = parser.deserialize_any(&mut stream);
        if let Some(failure) = stream.failure.take() {
            return Err(failure);
        }
        stream.finish_document()?;

        let Err(error) = outcome else {
            continue;
        };
        let cause = json::complaint(&error, position.column.get());
        (stream.take)(Err(ParseError::at(position.line(), cause)))?;

        // In JSON Lines, the next record is at the start of a line.
        let could_be_lines = !error.is_io() && position.line() <= first_line + 1;
        if !could_be_lines || !input.skip_until(|byte| byte == b'{' && position.column.get() == 0) {
            break;
        }
    }
    Ok(())
}

impl Position {
    fn line(&self) -> u64 {
        self.lines.get() + 1
    }

    fn begin_item(&self) {
        self.item_bytes.set(0);
        self.item_line.set(None);
    }

    fn item_line(&self) -> u64 {
        self.item_line.get().unwrap_or(self.line())
    }

    fn pass(&self, byte: u8) {
        self.item_bytes.update(|bytes| bytes + 1);

        let starts_character = byte & 0xc0 != 0x80;
        if byte == b'\n' {
            self.lines.update(|lines| lines + 1);
            self.column.set(0);
        } else if starts_character {
            self.column.update(|column| column + 1);
        }

        if byte == b'{' && self.item_line.get().is_none() {
            self.item_line.set(Some(self.line()));
        }
    }
}

impl<R: Read> Counted<'_, R> {
    /// The next byte, unless the input has ended or failed.
    fn peek(&mut self) -> Option<u8> {
        while self.has_more && self.offset == self.chunk.len() {
            self.chunk.clear();
            self.offset = 0;

            match self.decoder.read(&mut self.chunk) {
                Ok(has_more) => self.has_more = has_more,
                Err(error) => {
                    self.has_more = false;
                    self.failure = Some(error);
                }
            }
        }
        self.chunk.as_bytes().get(self.offset).copied()
    }

    fn pass(&mut self, byte: u8) {
        self.offset += 1;
        self.position.pass(byte);
    }

    /// Says whether there is anything for the parser to meet: such a byte, or a failure.
    fn skip_until(&mut self, is_wanted: impl Fn(u8) -> bool) -> bool {
        while let Some(byte) = self.peek() {
            if is_wanted(byte) {
                return true;
            }
            self.pass(byte);
        }
        self.failure.is_some()
    }
}

impl<R: Read> Read for Counted<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.position.item_bytes.get() > limits::RECORD_BYTES {
            return Err(io::Error::other(limits::too_large("record")));
        }

        let Some(slot) = buffer.first_mut() else {
            return Ok(0);
        };
        let Some(byte) = self.peek() else {
            return self.failure.take().map_or(Ok(0), Err);
        };
        *slot = byte;
        self.pass(byte);
        Ok(1)
    }
}

impl Stream<'_> {
    fn push(&mut self, json: Json) {
        let line = self.position.item_line();
        self.items.push(Item { json, line });
    }

    /// Reads an array. With `awaits_context`, its items cannot be understood yet.
    fn take_items<'de, A: SeqAccess<'de>>(
        &mut self,
        mut access: A,
        awaits_context: bool,
    ) -> Result<(), A::Error> {
        self.position.begin_item();

        while let Some(Whole(json)) = access.next_element()? {
            self.push(json);
            self.position.begin_item();
            if self.items.len() < ITEMS_TOGETHER {
                continue;
            }

            let outcome = if awaits_context {
                self.spool_items().map_err(spool_failure)
            } else {
                self.flush()
            };
            if let Err(failure) = outcome {
                return Err(de::Error::custom(self.failure.insert(failure)));
            }
        }
        Ok(())
    }

    /// Hands on the items that wait, as one graph.
    fn flush(&mut self) -> Result<()> {
        let start = Context::new(Base::default());
        let context = start.with(self.layer.as_ref());
        let mut graph = Graph::default();

        for item in self.items.drain(..) {
            if let Err(error) = jsonld::add(&mut graph, &item.json, &context, item.line) {
                return (self.take)(Err(error));
            }
        }
        (self.take)(Ok(graph))
    }

    fn spool_items(&mut self) -> io::Result<()> {
        let spool = match &mut self.spool {
            Some(spool) => spool,
            None => self.spool.insert(BufWriter::new(tempfile::tempfile()?)),
        };

        for item in self.items.drain(..) {
            serde_json::to_writer(&mut *spool, &(item.line, item.json))?;
        }
        spool.flush()
    }

    fn finish_document(&mut self) -> Result<()> {
        if let Some(spool) = self.spool.take() {
            let last = std::mem::take(&mut self.items);
            self.replay(spool.get_ref())?;
            self.items.extend(last);
        }

        self.flush()?;
        self.layer = None;
        Ok(())
    }

    fn replay(&mut self, mut spool: &File) -> Result<()> {
        spool.rewind().map_err(spool_failure)?;

        for entry in serde_json::Deserializer::from_reader(BufReader::new(spool)).into_iter() {
            let (line, json) = entry.map_err(|error| spool_failure(error.into()))?;
            self.items.push(Item { json, line });
            if self.items.len() >= ITEMS_TOGETHER {
                self.flush()?;
            }
        }
        Ok(())
    }
}

fn spool_failure(error: io::Error) -> Error {
    Error::at(&std::env::temp_dir())(error)
}

/// Takes a whole document.
impl<'de> Visitor<'de> for &mut Stream<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object or an array")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        self.take_items(access, false)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<(), A::Error> {
        let line = self.position.item_line();
        let mut members = Members::new();

        while let Some(name) = access.next_key::<String>()? {
            if name == "@graph" {
                access.next_value_seed(GraphItems(self))?;
                continue;
            }

            let is_context = name == "@context";
            let Whole(value) = access.next_value()?;
            json::add_member(&mut members, name, value);
            if is_context {
                self.layer = members.get("@context").map(Layer::read);
            }
        }

        members.shift_remove("@context");
        let json = Json::Object(members);
        self.items.insert(0, Item { json, line });
        Ok(())
    }
}

/// Takes the value of a document's `@graph`.
struct GraphItems<'s, 'a>(&'s mut Stream<'a>);

impl<'de> DeserializeSeed<'de> for GraphItems<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for GraphItems<'_, '_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an array of objects")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        let awaits_context = self.0.layer.is_none();
        self.0.take_items(access, awaits_context)
    }

    fn visit_map<A: MapAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        let json = WholeVisitor.visit_map(access)?;
        self.0.push(json);
        Ok(())
    }
}
