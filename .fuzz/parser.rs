//! Fuzzes the parser that `PARSER` names. docs/architecture.md gives the command.
#![no_main]

use std::sync::LazyLock;

static PARSER: LazyLock<String> =
    LazyLock::new(|| std::env::var("PARSER").expect("PARSER names a parser"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| lomcat::fuzzing::feed(&PARSER, bytes));
