//! Reading a catalogue through the public Rust interface.

use lomcat::{
    Catalogue, Error, ExportOptions, Format, NameKind, Query, RecordId, Severity, ValidateOptions,
};

use crate::desk::{Desk, at, term, titled};

fn typed(value: &str) -> String {
    term("educational/learningResourceType", "LOMv1.0", value)
}

fn keywords(words: &[&str]) -> String {
    let keywords: String = words
        .iter()
        .map(|word| at("keyword/string", word))
        .collect();
    at("general", &keywords)
}

fn open(desk: &Desk) -> Catalogue {
    Catalogue::open(desk.path("catalogue.db")).unwrap()
}

fn under(profile: &str) -> ValidateOptions {
    let mut options = ValidateOptions::default();
    options.profile = Some(profile.to_owned());
    options
}

fn counts(catalogue: &Catalogue, field: &str, query: &str) -> Vec<String> {
    let values = catalogue.facet(field, &query.parse().unwrap()).unwrap();
    values
        .iter()
        .map(|value| format!("{} {}", value.value, value.records))
        .collect()
}

#[test]
fn a_finding_names_its_record_field_rule_and_value() {
    let desk = Desk::with(&[&typed("exercise"), &typed("exersize")]);
    let options = ValidateOptions::default();

    let validation = open(&desk).validate(&Query::all(), &options).unwrap();

    assert_eq!(validation.profile, "lom");
    assert_eq!(validation.records, 2);
    assert_eq!(validation.failing, 1);
    let [finding] = &validation.findings[..] else {
        panic!("{validation:?}");
    };
    assert_eq!(finding.record, RecordId::new(2));
    assert_eq!(finding.severity, Severity::Error);
    assert_eq!(finding.field.as_deref(), Some("type"));
    assert_eq!(finding.rule, "vocabulary");
    assert_eq!(finding.value.as_deref(), Some("exersize"));
    assert!(finding.message.contains("Did you mean \"exercise\"?"));
}

#[test]
fn a_finding_about_something_missing_has_no_value() {
    let desk = Desk::with(&[&titled("Lava")]);

    let validation = open(&desk).validate(&Query::all(), &under("jorum"));

    let findings = validation.unwrap().findings;
    let finding = findings
        .iter()
        .find(|finding| finding.field.as_deref() == Some("description"))
        .unwrap();
    assert_eq!(finding.rule, "required");
    assert_eq!(finding.value, None);
}

#[test]
fn validation_takes_a_query_and_a_least_severity() {
    let desk = Desk::with(&[&titled("Lava"), &titled("Ice")]);
    let catalogue = open(&desk);
    let query = "ice".parse().unwrap();
    let mut options = under("jorum");

    let all = catalogue.validate(&query, &options).unwrap();
    options.least_severity = Severity::Error;
    let errors = catalogue.validate(&query, &options).unwrap();

    assert_eq!(errors.records, 1);
    assert!((1..all.findings.len()).contains(&errors.findings.len()));
    for finding in errors.findings {
        assert_eq!(finding.record, RecordId::new(2));
        assert_eq!(finding.severity, Severity::Error);
    }
}

#[test]
fn validation_follows_the_catalogues_own_profile() {
    let desk = Desk::with(&[&titled("Lava")]);
    desk.run(&["profile", "use", "mla"]).succeeded();

    let validation = open(&desk).validate(&Query::all(), &ValidateOptions::default());

    let validation = validation.unwrap();
    assert_eq!(validation.profile, "mla");
    assert_eq!(validation.failing, 1);
}

#[test]
fn no_finding_gives_advice_for_the_shell() {
    let desk = Desk::with_samples();

    let validation = open(&desk).validate(&Query::all(), &under("mla")).unwrap();

    assert!(validation.findings.len() > 30);
    for finding in validation.findings {
        assert!(!finding.message.contains('`'), "{}", finding.message);
    }
}

#[test]
fn a_facet_counts_each_record_once_and_puts_the_commonest_first() {
    let desk = Desk::with(&[
        &keywords(&["ash", "lava", "lava"]),
        &keywords(&["lava"]),
        &keywords(&["ice"]),
    ]);
    let catalogue = open(&desk);

    assert_eq!(
        counts(&catalogue, "keyword", ""),
        ["lava 2", "ash 1", "ice 1"]
    );
    assert_eq!(counts(&catalogue, "1.5", "id:2..3"), ["ice 1", "lava 1"]);
    assert_eq!(counts(&catalogue, "publisher", ""), [""; 0]);
}

#[test]
fn an_unknown_field_or_profile_is_a_typed_error() {
    let desk = Desk::with(&[&titled("Lava")]);
    let catalogue = open(&desk);
    let all = Query::all();

    let no_field = catalogue.facet("keywrd", &all).unwrap_err();
    let no_profile = catalogue.validate(&all, &under("joram")).unwrap_err();

    for (error, expected_kind, expected_name) in [
        (no_field, NameKind::Field, "keyword"),
        (no_profile, NameKind::Profile, "jorum"),
    ] {
        let Error::Unknown { kind, nearest, .. } = error else {
            panic!("{error:?}");
        };
        assert_eq!(kind, expected_kind);
        assert_eq!(nearest.as_deref(), Some(expected_name));
    }
}

#[test]
fn the_first_releases_functions_still_refuse_with_a_request_error() {
    let desk = Desk::with(&[&titled("Lava")]);
    let catalogue = open(&desk);
    let record = catalogue.record(RecordId::new(1)).unwrap();
    let mut strict_csv = ExportOptions::from(Format::Csv);
    strict_csv.strict = true;

    let mut errors = vec![
        "titel:lava".parse::<Query>().unwrap_err(),
        "(lava".parse::<Query>().unwrap_err(),
        "doc".parse::<Format>().unwrap_err(),
        record.values("titel").unwrap_err(),
        catalogue
            .export(&Query::all(), strict_csv, Vec::new())
            .unwrap_err(),
    ];
    for text in ["fails:joram", "under:jaks/K", "under:jacs/nonsense"] {
        let query = text.parse().unwrap();
        errors.push(catalogue.count(&query).unwrap_err());
        errors.push(catalogue.find(&query).unwrap_err());
        errors.push(
            catalogue
                .export(&query, Format::Lom, Vec::new())
                .unwrap_err(),
        );
    }

    for error in errors {
        assert!(matches!(error, Error::Request(_)), "{error:?}");
        assert!(!error.to_string().contains("--"), "{error}");
    }
}
