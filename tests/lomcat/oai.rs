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
    first_in_header(served, "identifier")
}

/// The text of an element in the header of record 1.
fn first_in_header(served: &Served, name: &str) -> String {
    let headers = served.oai("verb=ListIdentifiers&metadataPrefix=lom");
    texts(&headers, name).remove(0)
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

fn members(served: &Served, set: &str) -> Vec<String> {
    served.list("ListRecords", &format!("metadataPrefix=lom&set={set}"))
}

#[test]
fn each_mistake_gets_its_code_and_only_sound_arguments_are_echoed() {
    let desk = small_catalogue();
    let served = Served::new(&desk);
    let identifier = first_identifier(&served);

    for (query, code) in ERRORS {
        let response = served.oai(&query.replace("ID", &identifier));
        let error = format!("<error code=\"{code}\">");
        assert!(response.contains(&error), "{query}: {response}");
        assert_eq!(texts(&response, "error").len(), 1, "{query}");

        let is_malformed = matches!(code, "badVerb" | "badArgument");
        assert_eq!(response.contains("<request>"), is_malformed, "{query}");
    }
}

#[test]
fn identify_follows_the_settings_by_get_and_by_post() {
    let desk = small_catalogue();
    let served = Served::new(&desk);
    let url = format!("{}/oai", served.url);
    assert_eq!(texts(&served.oai("verb=Identify"), "baseURL"), [&*url]);

    desk.script(
        "config name Fell & Co\nconfig email a@fell.example\n\
         config public-url https://fell.example/learn/",
    )
    .succeeded();
    let response = Served::agent().post(url).send_form([("verb", "Identify")]);
    let posted = response.unwrap().body_mut().read_to_string().unwrap();

    assert_eq!(texts(&posted, "repositoryName"), ["Fell & Co"]);
    assert_eq!(texts(&posted, "adminEmail"), ["a@fell.example"]);
    assert_eq!(
        texts(&posted, "baseURL"),
        ["https://fell.example/learn/oai"]
    );
}

#[test]
fn a_list_of_one_page_has_no_token() {
    let desk = numbered_catalogue(100);
    let pages = Served::new(&desk).list("ListRecords", "metadataPrefix=oai_dc");

    assert_eq!(ids(&pages), Vec::from_iter(1..=100));
    assert!(texts_of(&pages, "resumptionToken").is_empty());
}

#[test]
fn a_list_of_several_pages_ends_with_an_empty_token() {
    for count in [101, 200] {
        let desk = numbered_catalogue(count);
        let pages = Served::new(&desk).list("ListRecords", "metadataPrefix=oai_dc");
        assert_eq!(ids(&pages), Vec::from_iter(1..=count));
        assert_eq!(pages.len(), 2);

        let token = format!("completeListSize=\"{count}\" cursor=\"100\"></resumptionToken>");
        assert!(pages[1].contains(&token));
    }
}

#[test]
fn editing_during_a_harvest_skips_no_unchanged_record() {
    let desk = numbered_catalogue(250);
    let served = Served::new(&desk);
    let stamp = first_in_header(&served, "datestamp");
    let first = served.oai(&format!(
        "verb=ListIdentifiers&metadataPrefix=lom&from={stamp}&until={stamp}"
    ));

    desk.script("set id:1..50 keyword=a\ndelete id:60..70\nset id:150 keyword=a")
        .succeeded();
    let token = texts(&first, "resumptionToken").remove(0);
    let rest = served.list("ListIdentifiers", &format!("resumptionToken={token}"));

    let unchanged: Vec<u32> = (101..=250).filter(|id| *id != 150).collect();
    assert_eq!(ids(&rest), unchanged);
}

#[test]
fn a_day_covers_all_of_its_seconds() {
    let desk = small_catalogue();
    let served = Served::new(&desk);
    let day = &first_in_header(&served, "datestamp")[..10];

    let query = format!("metadataPrefix=lom&from={day}&until={day}");
    assert_eq!(ids(&served.list("ListIdentifiers", &query)), [1, 2]);
}

#[test]
fn whatever_changes_what_is_served_moves_the_datestamp_forward() {
    let desk = small_catalogue();
    let served = Served::new(&desk);
    let mut earlier = first_in_header(&served, "datestamp");

    for command in [
        "set id:1 keyword=a",
        "undo",
        "config show-contacts yes",
        "config public-columns Shelf",
        "undo",
        "delete id:1",
        "undo",
    ] {
        desk.script(command).succeeded();
        let later = first_in_header(&served, "datestamp");
        assert!(earlier < later, "{command}");
        earlier = later;
    }
}

#[test]
fn sets_nest() {
    let desk = small_catalogue();
    let served = Served::new(&desk);

    assert_eq!(
        texts(&served.oai("verb=ListSets"), "setSpec"),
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
    assert_eq!(ids(&members(&served, "source:1")), [1, 2]);

    let pages = members(&served, "subject:jacs:F");
    assert_eq!(ids(&pages), [1]);
    assert_eq!(
        texts_of(&pages, "setSpec"),
        ["source:1", "subject:jacs:F:F600:F640"]
    );
}

#[test]
fn a_withdrawn_record_stays_in_its_sets_as_deleted() {
    let desk = small_catalogue();
    let served = Served::new(&desk);
    desk.script("set id:1 status=unavailable subject=")
        .succeeded();

    let page = members(&served, "subject:jacs:F").concat();
    assert!(page.contains("<header status=\"deleted\">"), "{page}");
    assert!(!page.contains("<metadata>"), "{page}");
}
