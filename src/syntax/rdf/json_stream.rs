//! JSON-LD of any length, as a series of graphs: one for each document, or for each part of a long one.

use std::cell::Cell;
use std::fmt;
use std::io::{self, BufRead, BufReader, Read};

use serde::de::{DeserializeSeed, Deserializer, Error as _, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value as Json};

use super::{Graph, jsonld};
use crate::error::{Error, Result};
use crate::limits;
use crate::syntax::ParseError;
use crate::syntax::decode::Decoder;

/// Within this many items of an array or `@graph`, one can refer to another.
const ITEMS_TOGETHER: usize = 2000;

type Take<'a> = &'a mut dyn FnMut(Result<Graph, ParseError>) -> Result<()>;

#[derive(Default)]
struct Position {
    /// Counted from 0.
    line: Cell<u64>,
    column: Cell<u64>,
    /// Since the last item began.
    bytes: Cell<usize>,
    /// The line of the first `{` since then.
    item_line: Cell<Option<u64>>,
}

/// serde_json reads a byte at a time, so this knows exactly where it is.
struct Counted<'a, R> {
    input: R,
    position: &'a Position,
}

struct Stream<'a> {
    position: &'a Position,
    take: Take<'a>,
    failure: Option<Error>,
    /// The members of the document that holds the `@graph`, and the items that wait.
    outer: Map<String, Json>,
    items: Vec<(Json, u64)>,
}

pub(crate) fn read(input: impl Read, take: Take) -> Result<()> {
    let position = Position::default();
    let mut input = Counted {
        input: BufReader::new(Decoder::new(input).into_utf8()),
        position: &position,
    };
    let mut stream = Stream {
        position: &position,
        take,
        failure: None,
        outer: Map::new(),
        items: Vec::new(),
    };
    while input.skip_until(|byte, _| !byte.is_ascii_whitespace() && byte != b',') {
        position.begin_item();
        let first_line = position.line.get();
        let outcome =
            serde_json::Deserializer::from_reader(&mut input).deserialize_any(&mut stream);
        stream.failure.take().map_or(Ok(()), Err)?;
        if let Err(error) = outcome {
            stream.flush()?;
            (stream.take)(Err(ParseError::at(
                position.line.get() + 1,
                jsonld::complaint(&error, position.column.get()),
            )))?;
            // In JSON Lines, the next record is at the start of a line.
            if error.is_io()
                || position.line.get() > first_line + 1
                || !input.skip_until(|byte, column| byte == b'{' && column == 0)
            {
                break;
            }
        }
        stream.outer.clear();
    }
    Ok(())
}

impl Position {
    fn begin_item(&self) {
        self.bytes.set(0);
        self.item_line.set(None);
    }

    fn pass(&self, byte: u8) {
        self.bytes.update(|bytes| bytes + 1);
        self.column.update(|column| {
            if byte == b'\n' {
                0
            } else {
                column + u64::from(byte & 0xc0 != 0x80)
            }
        });
        self.line.update(|line| line + u64::from(byte == b'\n'));
        self.item_line
            .update(|line| line.or((byte == b'{').then(|| self.line.get() + 1)));
    }
}

impl<R: BufRead> Counted<'_, R> {
    /// Returns whether there is such a byte. A failure to read is left for the parser to meet.
    fn skip_until(&mut self, is_wanted: impl Fn(u8, u64) -> bool) -> bool {
        loop {
            match self.input.fill_buf().map(|bytes| bytes.first().copied()) {
                Ok(None) => return false,
                Ok(Some(byte)) if !is_wanted(byte, self.position.column.get()) => {
                    self.position.pass(byte)
                }
                _ => return true,
            }
            self.input.consume(1);
        }
    }
}

impl<R: BufRead> Read for Counted<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.position.bytes.get() > limits::RECORD_BYTES {
            return Err(io::Error::other(limits::too_large("record")));
        }
        let count = self.input.read(buffer)?;
        buffer[..count]
            .iter()
            .for_each(|byte| self.position.pass(*byte));
        Ok(count)
    }
}

impl Stream<'_> {
    fn flush(&mut self) -> Result<()> {
        let mut graph = Graph::default();
        self.items.drain(..).for_each(|(item, line)| {
            jsonld::add(&mut graph, &item, self.outer.get("@context"), line)
        });
        (self.take)(Ok(graph))
    }

    fn flush_within<E: serde::de::Error>(&mut self) -> Result<(), E> {
        self.flush()
            .map_err(|error| E::custom(self.failure.insert(error)))
    }

    fn take_items<'de, A: SeqAccess<'de>>(&mut self, mut items: A) -> Result<(), A::Error> {
        self.position.begin_item();
        while let Some(item) = items.next_element()? {
            self.items
                .push((item, self.position.item_line.get().unwrap_or(1)));
            self.position.begin_item();
            if self.items.len() >= ITEMS_TOGETHER {
                self.flush_within()?;
            }
        }
        Ok(())
    }
}

/// Takes a whole document.
impl<'de> Visitor<'de> for &mut Stream<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object or an array")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<(), A::Error> {
        self.take_items(items).and_then(|()| self.flush_within())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<(), A::Error> {
        let line = self.position.item_line.get().unwrap_or(1);
        while let Some(name) = members.next_key::<String>()? {
            if name == "@graph" {
                members.next_value_seed(Items(self))?;
            } else if self
                .outer
                .insert(name.clone(), members.next_value()?)
                .is_some()
            {
                return Err(A::Error::custom(format!(
                    "\"{name}\" is given twice, and one would be lost"
                )));
            }
        }
        let own = self
            .outer
            .iter()
            .filter(|(name, _)| *name != "@context")
            .map(|(name, value)| (name.clone(), value.clone()));
        self.items.insert(0, (Json::Object(own.collect()), line));
        self.flush_within()
    }
}

/// Takes the value of `@graph`.
struct Items<'s, 'a>(&'s mut Stream<'a>);

impl<'de> DeserializeSeed<'de> for Items<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Items<'_, '_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an array of objects")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<(), A::Error> {
        self.0.take_items(items)
    }

    fn visit_map<A: MapAccess<'de>>(self, members: A) -> Result<(), A::Error> {
        let item =
            serde::Deserialize::deserialize(serde::de::value::MapAccessDeserializer::new(members))?;
        self.0
            .items
            .push((item, self.0.position.item_line.get().unwrap_or(1)));
        Ok(())
    }
}
