//! Files that cannot be read cost only their own details.

use std::fs::File;

use lopdf::{Document, EncryptionState, EncryptionVersion, Permissions};

use super::made::{self, PROSE, open_xml, packed, pdf, tarred, xmp};
use super::titled;
use crate::desk::Desk;

/// How many times each kind of file is mutated, unless `LOMCAT_MUTATIONS` asks for a longer run.
const MUTATIONS: u64 = 15;

/// A seeded source of numbers, by Marsaglia's xorshift.
struct Dice(u64);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0 as usize % limit.max(1)
    }

    /// Changes, removes or repeats a few bytes, in up to three places.
    fn mutate(&mut self, bytes: &[u8]) -> Vec<u8> {
        let mut bytes = bytes.to_vec();
        for _ in 0..=self.below(3) {
            let start = self.below(bytes.len());
            let end = bytes.len().min(start + 1 + self.below(12));
            let replacement = match self.below(4) {
                0 => Vec::new(),
                1 => bytes[start..end].repeat(2 + self.below(200)),
                2 => "é9\u{fffe}".into(),
                _ => (start..end).map(|_| self.below(256) as u8).collect(),
            };
            bytes.splice(start..end, replacement);
        }
        bytes
    }
}

fn locked_pdf(password: &str) -> Vec<u8> {
    let mut document = Document::load_mem(&pdf("/Title (Secret lava)", "", &[])).unwrap();
    let version = EncryptionVersion::V2 {
        document: &document,
        owner_password: "owner",
        user_password: password,
        key_length: 128,
        permissions: Permissions::PRINTABLE,
    };
    let state = EncryptionState::try_from(version).unwrap();
    document.encrypt(&state).unwrap();

    let mut bytes = Vec::new();
    document.save_to(&mut bytes).unwrap();
    bytes
}

#[test]
fn damaged_locked_and_huge_files_are_known_by_their_names() {
    let desk = Desk::new();
    let endless = format!("<dc:title>{}</dc:title>", "x".repeat(17 << 20));
    desk.write("drive/cut.docx", &titled("Lava")[..200]);
    desk.write("drive/empty.pdf", "");
    desk.write("drive/endless.docx", made::docx(&endless, &[]));
    desk.write("drive/huge.pdf", "%PDF-1.4");
    desk.write("drive/locked.pdf", locked_pdf("sesame"));
    desk.write("drive/print-only.pdf", locked_pdf(""));
    let huge = File::options()
        .write(true)
        .open(desk.path("drive/huge.pdf"));
    huge.unwrap().set_len(129 << 20).unwrap();

    desk.run(&["describe", "drive"])
        .succeeded()
        .noted("cut.docx: it is damaged or cut short")
        .noted("empty.pdf: it is empty")
        .noted("endless.docx: its core.xml is larger than the limit of 16 MiB")
        .noted("huge.pdf: it is larger than the limit of 128 MiB")
        .noted("locked.pdf: it is protected by a password");
    assert_eq!(
        desk.column("title"),
        ["Cut", "Empty", "Endless", "Huge", "Locked", "Secret lava"]
    );
}

#[test]
fn no_mutated_file_stops_a_reader_or_makes_a_record_that_lom_cannot_carry() {
    let rounds = std::env::var("LOMCAT_MUTATIONS").map_or(MUTATIONS, |text| text.parse().unwrap());
    let packet = xmp("<dc:title><rdf:Alt><rdf:li xml:lang='fr'>Lave</rdf:li></rdf:Alt></dc:title>");
    let info = "/Title (Lava) /Author (Ada Fell) /CreationDate (D:20190203101112Z)";
    let body = ("word/document.xml", "<w:p><w:t>Ash &amp; dust</w:t></w:p>");

    let files = [
        ("pdf", pdf(info, &packet, &[PROSE])),
        ("jpg", made::jpeg()),
        ("html", made::page().into_bytes()),
        ("mbz", tarred(&made::moodle())),
        ("docx", titled("Lava")),
    ];
    let packages = [
        open_xml(
            body.0,
            "<dc:title>Lava</dc:title><dc:creator>Ada Fell</dc:creator>",
            body,
        ),
        made::odt(),
        made::epub(),
        made::h5p(),
        made::moodle(),
        made::scorm(),
    ];

    let desk = Desk::new();
    let mut dice = Dice(0x1a7a);
    for round in 0..rounds {
        for (ending, bytes) in &files {
            desk.write(format!("drive/{round}.{ending}"), dice.mutate(bytes));
        }

        // A checksum would hide most changes to an archive from its reader, so an entry is changed.
        for (kind, entries) in packages.iter().enumerate() {
            let mut entries = entries.clone();
            let position = dice.below(entries.len());
            let text = &mut entries[position].1;
            *text = String::from_utf8_lossy(&dice.mutate(text.as_bytes())).into_owned();
            desk.write(format!("drive/{round}-{kind}.zip"), packed(&entries));
        }
    }

    let count = rounds as usize * (files.len() + packages.len());
    let outcome = desk
        .run(&["describe", "drive", "--base-url", super::BASE])
        .succeeded();
    for sign in ["panicked", "takes longer"] {
        assert!(!outcome.stderr.contains(sign), "{}", outcome.stderr);
    }
    assert_eq!(desk.ids("has:title").len(), count);

    desk.run(&["export", "-o", "all.xml"]).succeeded();
    desk.run(&["import", "all.xml"])
        .succeeded()
        .printed("0 added, 0 updated");
}
