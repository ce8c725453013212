//! The corpus of LRMI, and what other JSON-LD and RDF tools make of ours.

use std::collections::BTreeSet;

use super::{corpus, python};
use crate::desk::{Desk, files_in};

/// Files with real faults, and what is said of each.
const REFUSED: &[(&str, &str)] = &[
    ("1.0-RELEASE_trainingMaterial.json", "the JSON is broken"),
    ("ex_lecture.ttl", "not sound Turtle"),
    // A context, and an envelope whose payload is no LRMI.
    ("amb/context.jsonld", "describes no resource"),
    ("resource_data-xml-inline.json", "describes no resource"),
];

#[test]
#[ignore = "needs the corpus"]
fn every_file_imports_and_comes_back_through_jsonld_or_is_refused_for_a_fault() {
    let files = files_in(&corpus().join("lrmi"));
    assert!(files.len() > 100);
    let faults = files.iter().filter_map(|file| {
        let (desk, again) = (Desk::new(), Desk::new());
        let outcome = desk.run(&["import", file.to_str().unwrap()]);
        let fault = match REFUSED.iter().find(|(name, _)| file.ends_with(name)) {
            Some((_, reason)) => {
                (outcome.status != 1 || !outcome.stderr.contains(reason)).then_some(outcome.stderr)
            }
            None if outcome.status != 0 => Some(outcome.stderr),
            None => {
                let first = desk.out(&["export", "--to", "jsonld"]);
                again.import(&first).succeeded();
                let second = again.out(&["export", "--to", "jsonld"]);
                first
                    .lines()
                    .zip(second.lines())
                    .find(|(one, other)| one != other)
                    .map(|lines| format!("{lines:?}"))
            }
        };
        fault.map(|fault| format!("{}: {fault}", file.display()))
    });
    let faults: Vec<String> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn values(desk: &Desk, condition: &str) -> BTreeSet<String> {
    let extensions = desk.sql(&format!(
        "SELECT element, content FROM extensions WHERE {condition}"
    ));
    desk.sql(&format!(
        "SELECT element, value FROM fields WHERE {condition}"
    ))
    .into_iter()
    .chain(extensions)
    .collect()
}

#[test]
#[ignore = "needs the corpus"]
fn one_example_in_three_syntaxes_gives_the_same_values() {
    // Each with the elements in which its sources differ.
    for (example, differing) in [
        ("dcmi-lrmi/type+audience+level_", "''"),
        ("dcmi-lrmi/alignmentsUK_", "''"),
        ("schemaorg-as-html/eg-0259-", "''"),
        ("schemaorg-as-html/eg-0261-", "'0'"),
        ("schemaorg-as-html/eg-0379-", "''"),
        ("schemaorg-as-html/eg-0380-", "'9.2.2.2'"),
    ] {
        let files = files_in(&corpus().join("lrmi"))
            .into_iter()
            .filter(|file| file.to_str().unwrap().replace('\\', "/").contains(example));
        let readings = files.map(|file| {
            let desk = Desk::new();
            desk.run(&["import", file.to_str().unwrap()]).succeeded();
            values(&desk, &format!("element NOT IN ({differing})"))
        });
        let readings: Vec<BTreeSet<String>> = readings.collect();
        assert!(readings.len() == 3 && !readings[0].is_empty());
        assert!(
            readings[0] == readings[1] && readings[0] == readings[2],
            "{example}: {readings:#?}"
        );
    }
}

const CHECK: &str = r#"
import json, sys, rdflib
from pyld import jsonld
folder, today, old, turtle = sys.argv[1:]
context = json.load(open(folder + "/schemaorgcontext.jsonld"))
known = {str(term).split("/")[-1] for term in rdflib.Graph().parse(folder + "/schemaorg-current-https.ttl").subjects()}
def load(address, options):
    assert address == "https://schema.org/", address
    return {"contextUrl": None, "documentUrl": address, "document": context}
graphs = [rdflib.Graph().parse(turtle)]
for path in today, old:
    quads = jsonld.to_rdf(json.load(open(path)), {"documentLoader": load, "format": "application/n-quads"})
    inline = open(path).read().replace('"https://schema.org/"', json.dumps(context["@context"]), 1)
    graphs += [rdflib.Graph().parse(data=quads, format="nt"), rdflib.Graph().parse(data=inline, format="json-ld")]
for graph in graphs:
    terms = {str(term) for term in set(graph.predicates()) | set(graph.objects(None, rdflib.RDF.type))}
    unknown = sorted(term for term in terms if "schema.org/" in term and term.split("/")[-1] not in known)
    print(len({subject for subject, kind in graph.subject_objects(rdflib.RDF.type)} - {o for s, _, o in graph if s != o}), unknown)
"#;

#[test]
#[ignore = "needs the corpus, PyLD and rdflib"]
fn other_tools_read_every_resource_and_know_every_term() {
    let desk = Desk::with_samples();
    desk.import(crate::lrmi::FULL).succeeded();
    desk.run(&[
        "import",
        corpus().join("xml/ieee-lom").to_str().unwrap(),
        corpus().join("xml/lom-fr").to_str().unwrap(),
    ]);
    desk.script("export -o today.jsonld\nexport --lrmi 1.1 -o old.jsonld\nexport -o all.ttl")
        .succeeded();
    let paths = [
        corpus().join("schemas/schema.org"),
        desk.path("today.jsonld"),
        desk.path("old.jsonld"),
        desk.path("all.ttl"),
    ];
    let records: usize = desk.out(&["count"]).trim().parse().unwrap();
    let report = python(CHECK, &paths.each_ref().map(|path| path.as_path()));
    assert_eq!(report.lines().count(), 5);
    for line in report.lines() {
        // A few resources are parts of others, and so not counted as standing alone.
        let (count, unknown) = line.split_once(' ').unwrap();
        assert!(
            (records - 5..=records).contains(&count.parse().unwrap()) && unknown == "[]",
            "{records}: {report}"
        );
    }
}
