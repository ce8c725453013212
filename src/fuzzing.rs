//! Ways into the parsers, for `.fuzz/`. They are only built for that and for tests, and panic at what must never happen.

use std::io;

use crate::catalogue::ExportOptions;
use crate::check::{Profile, Rulebook};
use crate::edit::disclosure::Disclosure;
use crate::edit::form::Form;
use crate::edit::{Columns, Editor, Institution, Repair, cell, tidy};
use crate::format::sheet::damage;
use crate::format::{Format, Found, Input, InputOptions, Resource};
use crate::model::{Packed, Record, RecordId, age, date, duration, language, size, vcard};
use crate::query::Query;
use crate::report::card;

thread_local! {
    static RULES: (Rulebook, Profile) = {
        let rulebook = Rulebook::default();
        let profile = rulebook.profile(Some("jorum")).expect("it is built in");
        (rulebook, profile)
    };
}

/// Gives `bytes` to one parser, and what it makes to all that follows it.
pub fn feed(parser: &str, bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    RULES.with(|(rulebook, profile)| {
        let editor = Editor {
            occasion: crate::edit::Occasion::now(),
            checker: rulebook.checker(profile),
            institution: Institution::default(),
        };
        match parser {
            "xml" => document(bytes, Some(Format::Lom), &editor),
            "lrmi" => document(bytes, None, &editor),
            "marc" => document(bytes, Some(Format::Marc), &editor),
            "sheet" => document(bytes, Some(Format::Csv), &editor),
            // A resource's first bytes choose its reader. A page and a tar archive need their endings.
            "resource" => use_fully(Resource::of_bytes(bytes, "mbz").record, &editor),
            "page" => use_fully(Resource::of_bytes(bytes, "html").record, &editor),
            "cell" => cells(&text, &editor),
            "vcard" => drop((
                vcard::repaired(&text),
                vcard::with_name(&text, "Ada Fell"),
                vcard::fault(&text),
            )),
            "value" => values(&text),
            "query" => drop(text.parse::<Query>()),
            // A path would be looked for.
            "line" => crate::cli::read_line(&text.replace(['/', '~', '.'], "")),
            other => panic!("there is no parser {other}"),
        }
    });
}

fn document(bytes: &[u8], format: Option<Format>, editor: &Editor) {
    for mut record in records(bytes, format).into_iter().take(2) {
        tidy::tidy(&mut record, &mut Vec::new());
        let mut xml = Vec::new();
        ExportOptions::from(Format::Lom)
            .write_alone(RecordId::new(1), &record, editor.checker, &mut xml)
            .expect("any record can be written");
        assert_eq!(
            records(&xml, None),
            std::slice::from_ref(&record),
            "LOM does not carry the record whole"
        );
        use_fully(record, editor);
    }
}

fn records(mut bytes: &[u8], format: Option<Format>) -> Vec<Record> {
    let options = InputOptions {
        format,
        ..InputOptions::default()
    };

    let mut records = Vec::new();
    let mut sink = |found: Found| {
        if let Found::Record(incoming) = found {
            records.push(incoming.record);
        }
        Ok(())
    };
    Input::new(&options, &mut sink)
        .read_named(&mut bytes, "input")
        .expect("bad input is refused, and is no error");
    records
}

fn use_fully(mut record: Record, editor: &Editor) {
    assert!(
        Packed::of(&record).unpack().as_ref() == Some(&record),
        "packing loses something"
    );
    for format in Format::ALL
        .into_iter()
        .filter(|format| *format != Format::Xlsx)
    {
        let options = ExportOptions {
            strict: format.is_xml(),
            ..format.into()
        };
        options
            .write_alone(RecordId::new(1), &record, editor.checker, &mut io::sink())
            .expect("any record can be written");
    }

    let form = Form::new(&record, editor);
    let mut edited = record.clone();
    assert!(
        form.apply(&form.text(), &mut edited, editor).is_empty() && edited == record,
        "unedited text changes the record"
    );
    card::sections(&record);
    editor.repair(&mut record, &Repair::ALL);
    Disclosure::default().public_form(record);
}

/// Each line is a cell, whose first character chooses its column.
fn cells(text: &str, editor: &Editor) {
    let columns = Columns::in_use();
    let columns: Vec<_> = columns.all().collect();

    let mut record = Record::empty();
    for line in text.lines().take(8) {
        let mut characters = line.chars();
        let column = columns[characters
            .next()
            .map_or(0, |first| first as usize % columns.len())];
        damage::of(&cell::join(&column.texts(&record)), characters.as_str());
        editor.write(
            &mut record,
            column,
            &cell::values(characters.as_str(), column.repeats()),
        );
    }
    use_fully(record, editor);
}

fn values(text: &str) {
    drop((
        date::tidy(text),
        date::friendly(text),
        date::in_order(text, true),
        age::tidy(text),
        age::span(text),
    ));
    drop((
        duration::tidy(text),
        duration::friendly(text),
        size::tidy(text),
        size::friendly(text),
        language::tidy(text),
    ));
    for standard in [date::standard, duration::standard] {
        assert!(
            standard(text).is_none_or(|once| standard(&once) == Some(once)),
            "a standard form is respelt again"
        );
    }
}

#[cfg(test)]
mod tests {
    use super::feed;

    #[test]
    fn every_parser_survives_its_input_with_any_piece_cut_out() {
        for (parser, input) in [
            (
                "xml",
                "<lom a='1'><general><title><string language='en'>A &amp; B</string></title><x>y</x></general></lom>",
            ),
            (
                "lrmi",
                r#"{"@type":"LearningResource","name":"Lava","author":{"name":"Ada"},"shelf":[1,null]}"#,
            ),
            (
                "marc",
                "00078nam  2200049   4500001000200000245002600002\u{1e}7\u{1e}10\u{1f}aLava é :\u{1f}ba \u{1b}b2 guide.\u{1e}\u{1d}",
            ),
            (
                "marc",
                "<record><leader>0#</leader><datafield tag='100' ind1='1'><subfield code='a'>Fell, A.</subfield></datafield></record>",
            ),
            ("sheet", "title;date;Shelf\r\n\"La\nva\";03/04/2005;=B4"),
            (
                "cell",
                "!a \\| b | c\n5Ada Fell; Northmoor <a@b.example>\nARocks > Lava [jacs/F600]",
            ),
            (
                "vcard",
                "BEGIN:VCARD\nFN;ENCODING=QUOTED-PRINTABLE:Ren=C3=\n=A9\nN:a\\;b;c\nEND:VCARD",
            ),
            ("value", "2021-03-14T10:20:30.5+01:00"),
            (
                "resource",
                "%PDF-1.4\n1 0 obj<</Type/Catalog/Lang(en)>>endobj\n2 0 obj<</Title(Lava)>>endobj\n\
                 trailer<</Root 1 0 R/Info 2 0 R>>",
            ),
            (
                "page",
                "<html lang=en><title>Lava</title><meta name=author content=Ada><p>Hot rock",
            ),
            ("value", "P1Y2M3DT4H5M6.7S"),
            ("query", "(l'été OR \"a b\") NOT date:2010..2015 time<=30m"),
            ("line", "set 'é f' title=\"a b\" --replace x y"),
        ] {
            let bytes = input.as_bytes();
            for start in (0..bytes.len()).step_by(3) {
                feed(parser, &bytes[..start]);
                feed(parser, &[&bytes[..start], &bytes[start + 1..]].concat());
            }
        }
    }
}
