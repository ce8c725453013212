//! SKOS files that are untidy, and are loaded all the same.

use crate::desk::{Desk, Outcome, term};

const PREFIXES: &str = "@prefix skos: <http://www.w3.org/2004/02/skos/core#> . \
    @prefix owl: <http://www.w3.org/2002/07/owl#> . \
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . \
    @prefix : <https://fell.example/terms/> .\n";

fn load(desk: &Desk, statements: &str) -> Outcome {
    desk.write("house.ttl", format!("{PREFIXES}{statements}"));
    desk.run(&["vocab", "load", "house.ttl"]).succeeded()
}

fn terms(desk: &Desk) -> Vec<String> {
    desk.rows(&["vocab", "show", "house"])
}

#[test]
fn a_deprecated_concept_gives_up_its_notation_and_label_with_a_warning() {
    let desk = Desk::with(&[&term("educational/context", "house", "Pottery")]);

    load(
        &desk,
        ":old a skos:Concept ; owl:deprecated true ; skos:notation '7' ; skos:prefLabel 'Pottery' .
         :new a skos:Concept ; skos:notation '7' ; skos:prefLabel 'Pottery' .",
    )
    .noted("line 2: the list includes 1 deprecated term")
    .noted("line 2: the notation \"7\" is given to");

    assert_eq!(terms(&desk), ["7,Pottery,,1", "old,Pottery,,0"]);
}

#[test]
fn a_notation_that_two_schemes_share_is_the_code_of_neither_concept() {
    let desk = Desk::new();

    load(
        &desk,
        ":clay a skos:Concept ; skos:inScheme :crafts ; skos:notation '1' ; skos:prefLabel 'Clay' .
         :tots a skos:Concept ; skos:inScheme :ages ; skos:notation '1' ; skos:prefLabel 'Tots' .
         :wool a skos:Concept ; skos:inScheme :crafts ; skos:notation '2' ; rdfs:label 'Wool' .",
    )
    .noted("it holds 2 schemes")
    .noted("\"1\" is given to \"Clay\" and \"Tots\"");

    assert_eq!(terms(&desk), ["clay,Clay,,0", "tots,Tots,,0", "2,Wool,,0"]);
}

#[test]
fn a_concept_is_known_by_a_subclass_or_by_its_place_in_the_hierarchy() {
    let desk = Desk::new();

    let outcome = load(
        &desk,
        ":Topic rdfs:subClassOf skos:Concept . :Craft rdfs:subClassOf :Topic .
         :clay a :Craft ; skos:prefLabel 'Clay' ; skos:narrower :glaze, <https://else.example/9> .
         :glaze skos:prefLabel 'Glaze' .
         :kiln skos:prefLabel 'Kiln' ; skos:broader :clay .
         :set a skos:Collection ; skos:prefLabel 'A set' ; skos:inScheme :crafts .",
    );

    assert!(!outcome.stderr.contains("warning"), "{}", outcome.stderr);
    assert_eq!(
        terms(&desk),
        ["clay,Clay,,0", "glaze,Glaze,clay,0", "kiln,Kiln,clay,0"]
    );
}
