//! The OAI-PMH provider.

use crate::served::{Served, numbered_catalogue, small_catalogue, texts};

/// `ID` stands for the identifier of a record.
pub(crate) const ERRORS: [(&str, &str); 27] = [
    ("", "badVerb"),
    ("junk", "badVerb"),
    ("verb=junk", "badVerb"),
    ("verb=Identify&verb=Identify", "badVerb"),
    ("verb=Identify&set=a", "badArgument"),
    ("verb=Identify&%01%3C=a", "badArgument"),
    ("verb=GetRecord&metadataPrefix=lom", "badArgument"),
    ("verb=GetRecord&identifier=ID", "badArgument"),
    (
        "verb=GetRecord&identifier=ID&identifier=ID&metadataPrefix=lom",
        "badArgument",
    ),
    (
        "verb=GetRecord&identifier=a%22b%25zz%00&metadataPrefix=lom",
        "idDoesNotExist",
    ),
    (
        "verb=GetRecord&identifier=ID0000000&metadataPrefix=lom",
        "idDoesNotExist",
    ),
    (
        "verb=GetRecord&identifier=ID&metadataPrefix=marc",
        "cannotDisseminateFormat",
    ),
    (
        "verb=ListMetadataFormats&identifier=oai:x:1",
        "idDoesNotExist",
    ),
    ("verb=ListRecords", "badArgument"),
    ("verb=ListRecords&metadataPrefix=a+b", "badArgument"),
    (
        "verb=ListRecords&metadataPrefix=all",
        "cannotDisseminateFormat",
    ),
    (
        "verb=ListRecords&metadataPrefix=lom&from=junk",
        "badArgument",
    ),
    (
        "verb=ListIdentifiers&metadataPrefix=lom&until=2021-02-30",
        "badArgument",
    ),
    (
        "verb=ListRecords&metadataPrefix=lom&from=2002-02-05&until=2002-02-06T05:35:00Z",
        "badArgument",
    ),
    (
        "verb=ListRecords&metadataPrefix=lom&from=2003-01-01&until=2002-01-01",
        "badArgument",
    ),
    (
        "verb=ListRecords&metadataPrefix=lom&from=2002-02-06T05:35:00.5Z",
        "badArgument",
    ),
    (
        "verb=ListRecords&metadataPrefix=lom&until=1960-01-01",
        "noRecordsMatch",
    ),
    (
        "verb=ListRecords&metadataPrefix=lom&set=no:such",
        "noRecordsMatch",
    ),
    (
        "verb=ListRecords&metadataPrefix=lom&set=a::b",
        "badArgument",
    ),
    (
        "verb=ListRecords&resumptionToken=junk",
        "badResumptionToken",
    ),
    (
        "verb=ListRecords&resumptionToken=junk&until=2000-02-05",
        "badArgument",
    ),
    ("verb=ListSets&resumptionToken=junk", "badResumptionToken"),
];

pub(crate) fn first_identifier(served: &Served) -> String {
    texts(
        &served.oai("verb=ListIdentifiers&metadataPrefix=lom"),
        "identifier",
    )
    .remove(0)
}

fn ids(pages: &[String]) -> Vec<u32> {
    texts_of(pages, "identifier")
        .iter()
        .map(|identifier| identifier.rsplit(':').next().unwrap().parse().unwrap())
        .collect()
}

fn texts_of(pages: &[String], name: &str) -> Vec<String> {
    pages.iter().flat_map(|page| texts(page, name)).collect()
}

#[test]
fn each_mistake_gets_its_code_and_only_sound_arguments_are_echoed() {
    let desk = small_catalogue();
    let served = Served::new(&desk);
    let identifier = first_identifier(&served);
    for (query, code) in ERRORS {
        let response = served.oai(&query.replace("ID", &identifier));
        assert!(
            response.contains(&format!("<error code=\"{code}\">"))
                && texts(&response, "error").len() == 1,
            "{query}: {response}"
        );
        assert_eq!(
            response.contains("<request>"),
            matches!(code, "badVerb" | "badArgument"),
            "{query}"
        );
    }
}

#[test]
fn identify_follows_the_settings_by_get_and_by_post() {
    let desk = small_catalogue();
    let served = Served::new(&desk);
    assert_eq!(
        texts(&served.oai("verb=Identify"), "baseURL"),
        [format!("{}/oai", served.url)]
    );
    desk.script("config name Fell & Co\nconfig email a@fell.example\nconfig public-url https://fell.example/learn/")
        .succeeded();
    let posted = Served::agent()
        .post(format!("{}/oai", served.url))
        .send_form([("verb", "Identify")])
        .unwrap()
        .body_mut()
        .read_to_string()
        .unwrap();
    let facts =
        ["repositoryName", "adminEmail", "baseURL"].map(|name| texts(&posted, name).concat());
    assert_eq!(
        facts,
        [
            "Fell & Co",
            "a@fell.example",
            "https://fell.example/learn/oai"
        ]
    );
}

#[test]
fn a_list_ends_with_an_empty_token_only_if_it_had_several_pages() {
    for (count, tokens) in [(100, 0), (101, 2), (200, 2)] {
        let desk = numbered_catalogue(count);
        let pages = Served::new(&desk).list("ListRecords", "metadataPrefix=oai_dc");
        assert_eq!(ids(&pages), (1..=count).collect::<Vec<_>>());
        assert_eq!(texts_of(&pages, "resumptionToken").len(), tokens);
        assert!(
            tokens == 0
                || pages[1].contains(&format!(
                    "completeListSize=\"{count}\" cursor=\"100\"></resumptionToken>"
                ))
        );
    }
}

#[test]
fn editing_during_a_harvest_skips_no_unchanged_record() {
    let desk = numbered_catalogue(250);
    let served = Served::new(&desk);
    let stamp = texts(
        &served.oai("verb=ListIdentifiers&metadataPrefix=lom"),
        "datestamp",
    )
    .remove(0);
    let first = served.oai(&format!(
        "verb=ListIdentifiers&metadataPrefix=lom&from={stamp}&until={stamp}"
    ));
    desk.script("set id:1..50 keyword=a\ndelete id:60..70\nset id:150 keyword=a")
        .succeeded();
    let rest = served.list(
        "ListIdentifiers",
        &format!("resumptionToken={}", texts(&first, "resumptionToken")[0]),
    );
    assert_eq!(
        ids(&rest),
        (101..=250).filter(|id| *id != 150).collect::<Vec<_>>()
    );
    let day = &stamp[..10];
    assert!(
        ids(&served.list(
            "ListIdentifiers",
            &format!("metadataPrefix=lom&from={day}&until={day}")
        ))
        .contains(&250)
    );
}

#[test]
fn every_edit_and_undo_moves_the_datestamp_forward() {
    let desk = small_catalogue();
    let served = Served::new(&desk);
    let stamps = [
        "count",
        "set id:1 keyword=a",
        "undo",
        "config show-contacts yes",
        "delete id:1",
        "undo",
    ]
    .map(|command| {
        desk.script(command).succeeded();
        texts(
            &served.oai("verb=ListIdentifiers&metadataPrefix=lom"),
            "datestamp",
        )
        .remove(0)
    });
    assert!(
        stamps.is_sorted_by(|earlier, later| earlier < later),
        "{stamps:?}"
    );
}

#[test]
fn sets_nest_and_keep_their_deleted_records() {
    let desk = small_catalogue();
    let served = Served::new(&desk);
    let specs = texts(&served.oai("verb=ListSets"), "setSpec");
    assert_eq!(
        specs,
        [
            "source",
            "source:1",
            "subject",
            "subject:jacs",
            "subject:jacs:F",
            "subject:jacs:F:F600",
            "subject:jacs:F:F600:F640"
        ]
    );
    let members = |set: &str| served.list("ListRecords", &format!("metadataPrefix=lom&set={set}"));
    assert_eq!(
        (ids(&members("subject:jacs:F")), ids(&members("source:1"))),
        (vec![1], vec![1, 2])
    );
    desk.script("set id:1 status=unavailable subject=")
        .succeeded();
    let page = members("subject:jacs:F").concat();
    assert!(
        page.contains("<header status=\"deleted\">") && !page.contains("<metadata>"),
        "{page}"
    );
}
