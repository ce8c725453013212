//! Text comes in with the right letters, whatever its encoding.

use crate::desk::{Desk, lom, titled};

#[test]
fn a_pound_sign_alone_is_read_as_western() {
    let desk = Desk::new();
    desk.write("in.csv", b"title\nEntry costs \xa35\n");

    desk.run(&["import", "in.csv"])
        .succeeded()
        .noted("was read as windows-1252")
        .noted("--encoding");
    assert_eq!(desk.column("title"), ["Entry costs £5"]);
}

#[test]
fn a_named_encoding_overrules_a_guess_and_a_declaration() {
    let desk = Desk::new();
    let xml = format!(
        "<?xml version='1.0' encoding='windows-1252'?>{}",
        lom(&titled("Č"))
    );
    desk.write("in.xml", encoding_rs::WINDOWS_1250.encode(&xml).0);
    desk.write("in.csv", b"title\n\xa3\n");

    let outcome = desk.run(&["import", "in.xml", "in.csv", "--encoding", "cp1250"]);
    assert!(!outcome.succeeded().stderr.contains("warning"));
    assert_eq!(desk.column("title"), ["Č", "Ł"]);
}

#[test]
fn an_encoding_that_is_unknown_or_does_not_fit_is_refused() {
    let desk = Desk::new();
    desk.write("in.csv", b"title\nCaf\xe9 maths\n");

    desk.run(&["import", "in.csv", "--encoding", "runes"])
        .failed("windows-1252");
    desk.run(&["import", "in.csv", "--encoding", "utf-8"])
        .exited(1)
        .noted("bytes that mean nothing in UTF-8")
        .printed("0 added");
}

#[test]
fn a_page_is_read_in_the_encoding_that_it_declares() {
    let desk = Desk::new();
    let page = b"<!doctype html><meta charset='iso-8859-15'>\
        <p itemscope itemtype='https://schema.org/Course'><b itemprop='name'>The \xa4</b>";
    desk.write("in.html", page);

    desk.run(&["import", "in.html"]).succeeded();
    assert_eq!(desk.column("title"), ["The €"]);
}

#[test]
fn xml_in_a_dos_code_page_is_read_and_in_an_unknown_encoding_refused() {
    let declaring = |label: &str| {
        let xml = format!(
            "<?xml version='1.0' encoding='{label}'?>{}",
            lom(&titled("Caf*"))
        );
        let bytes = xml
            .bytes()
            .map(|byte| if byte == b'*' { 0x82 } else { byte });
        bytes.collect::<Vec<u8>>()
    };
    let desk = Desk::new();

    desk.import(declaring("IBM850")).succeeded();
    desk.import(declaring("IBM857"))
        .exited(1)
        .noted("declares the encoding \"IBM857\"");
    assert_eq!(desk.column("title"), ["Café"]);
}

#[test]
fn a_vocabulary_says_which_encoding_was_assumed_and_takes_another() {
    let desk = Desk::new();
    desk.write("g.csv", encoding_rs::GBK.encode("code,label\nH,历史\n").0);

    desk.run(&["vocab", "load", "g.csv"])
        .succeeded()
        .noted("names no encoding")
        .noted("--encoding");
    desk.run(&["vocab", "load", "g.csv", "--encoding", "gbk"])
        .succeeded();
    desk.run(&["vocab", "show", "g"]).printed("历史");
}
