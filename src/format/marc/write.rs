//! Records as MARC 21.

use std::io::{self, Write};

use super::compose::Composer;
use super::field::{Field, LEADER};
use super::{fit, fixed, iso2709, kept, xml};
use crate::format::losses::{Item, RecordLosses};
use crate::format::{Draft, Layout, Writer};
use crate::model::{Record, RecordId};

/// Writes a file of ISO 2709 records, or a MARCXML document.
pub(crate) struct MarcWriter {
    pub(crate) is_xml: bool,
    pub(crate) layout: Layout,
}

/// A field, with what it holds of the record.
pub(super) struct Line<'r> {
    pub(super) field: Field,
    pub(super) sources: Vec<Item<'r>>,
}

impl<'p> Writer<'p> for MarcWriter {
    fn begin(&mut self, output: &mut dyn Write) -> io::Result<()> {
        if self.is_xml {
            writeln!(output, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>")?;
        }
        if self.has_collection() {
            writeln!(output, "<collection{}>", xml::root_attributes())?;
        }
        Ok(())
    }

    fn draft(
        &self,
        id: RecordId,
        record: &Record,
        account: &mut RecordLosses,
    ) -> io::Result<Draft<'p>> {
        let mut lines = self.lines(id, record, account);
        let mut leaders = lines.extract_if(.., |line| line.field.tag == LEADER);
        let leader = leaders.next().map(|line| line.field);
        drop(leaders);
        let leader =
            fixed::sound_leader(leader.as_ref().and_then(Field::control_text).unwrap_or(""));

        fit::make_valid(&mut lines, account);
        if !self.is_xml {
            fit::make_small(&mut lines, account);
        }
        let mut fields: Vec<Field> = lines.into_iter().map(|line| line.field).collect();
        fields.sort_by_key(|field| field.control_text().is_none());

        if !self.is_xml {
            return Ok(Draft::of(iso2709::record(&leader, &fields)));
        }
        let attributes = if self.has_collection() {
            String::new()
        } else {
            xml::root_attributes()
        };
        Ok(Draft::of(xml::record(&leader, &fields, &attributes)))
    }

    fn finish(&mut self, output: &mut dyn Write) -> io::Result<()> {
        if self.has_collection() {
            writeln!(output, "</collection>")?;
        }
        Ok(())
    }
}

impl MarcWriter {
    fn has_collection(&self) -> bool {
        self.is_xml && !self.layout.is_standalone
    }

    fn lines<'r>(
        &self,
        id: RecordId,
        record: &'r Record,
        account: &mut RecordLosses,
    ) -> Vec<Line<'r>> {
        let mut kept = kept::fields(record, account);
        for line in kept.iter_mut().filter(|line| line.field.tag == "008") {
            fixed::update_language(&mut line.field, record);
        }
        let has = |tag: &str| kept.iter().any(|line| line.field.tag == tag);

        // A library's own record may be of a printed book, and has a number that it is known by.
        let imprint = self.layout.imprint;
        let mut supplied = Vec::new();
        if !has("001") {
            supplied.extend(fixed::numbers(id, imprint));
        }
        if !has(LEADER) && !has("008") {
            supplied.extend(fixed::description(record, imprint));
        }

        let mut made = Composer::new(record, account, &kept).lines();
        made.extend(supplied.into_iter().map(|field| Line {
            field,
            sources: Vec::new(),
        }));
        made.sort_by(|one, other| one.field.tag.cmp(&other.field.tag));
        interleaved(kept, made)
    }
}

/// Kept fields stay in their order, which need not be that of their tags. A made one follows the
/// last of them whose tag is not above its own.
fn interleaved<'r>(kept: Vec<Line<'r>>, made: Vec<Line<'r>>) -> Vec<Line<'r>> {
    let mut lowest_from_here: Vec<String> = Vec::new();
    for line in kept.iter().rev() {
        let tag = &line.field.tag;
        let lowest = lowest_from_here.last().map_or(tag, |later| tag.min(later));
        lowest_from_here.push(lowest.clone());
    }

    let mut made = made.into_iter().peekable();
    let mut lines = Vec::new();
    for (line, lowest) in kept.into_iter().zip(lowest_from_here.iter().rev()) {
        while let Some(earlier) = made.next_if(|own| own.field.tag < *lowest) {
            lines.push(earlier);
        }
        lines.push(line);
    }
    lines.extend(made);
    lines
}
