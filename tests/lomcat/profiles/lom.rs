use super::Harm::*;
use super::*;

#[rustfmt::skip]
const CASES: &[Case] = &[
    ("general", Remove, None),
    ("general", Times(2), Some((ERROR, "1"))),
    ("general/title", Times(2), Some((ERROR, "1.2"))),
    ("general/title", Length(1000), None),
    ("general/title", Length(1001), Some((WARNING, "1.2"))),
    ("general/language", Text("none"), None),
    ("general/language", Text("zxx"), None),
    ("general/language", Text("qq"), Some((WARNING, "1.3"))),
    ("general/language", Text("en_GB"), Some((ERROR, "1.3"))),
    ("general/keyword", Times(10), None),
    ("general/keyword", Times(11), Some((WARNING, "1.5"))),
    ("lifeCycle/contribute/entity", Text("Ada Fell"), Some((WARNING, "2.3.2"))),
    ("lifeCycle/contribute/entity", Text("BEGIN:VCARD FN:Ada END:VCARD"), Some((WARNING, "2.3.2"))),
    ("lifeCycle/contribute/date", Text("2020-01-02T03:04:05Z"), Some((ERROR, "2.3.3"))),
    ("lifeCycle/contribute/date", Text("2020-01-02T03:04:05.0Z"), None),
    ("metaMetadata/identifier", Times(2), None),
    ("technical/format", Text("pdf"), Some((WARNING, "4.1"))),
    ("technical/size", Text("-1"), Some((ERROR, "4.2"))),
    ("technical/requirement/orComposite/name", Text("macos"), Some((ERROR, "4.4.1.2"))),
    ("technical/requirement/orComposite/name", From("House", "firefox"), None),
    ("educational/interactivityType", Text("undefined"), Some((ERROR, "5.1"))),
    ("educational/learningResourceType", Text("poster"), Some((ERROR, "5.2"))),
    ("educational/learningResourceType", From("House", "poster"), None),
    ("educational/context", From("UKEC", "school"), Some((WARNING, "5.6"))),
    ("educational/typicalLearningTime", Text("01:20:00"), Some((ERROR, "5.9"))),
    ("rights/copyrightAndOtherRestrictions", Text("no"), None),
    ("classification/taxonPath/taxon/id", Text("anything"), None),
];

#[test]
fn each_broken_rule_is_found_at_its_element() {
    assert_findings("lom", JORUM_RECORD, CASES);
}
