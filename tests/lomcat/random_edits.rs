//! Random edits of every kind, on generated records: what goes was named in the preview, nothing
//! else changes, and undoing them all gives back the first export.

use std::collections::BTreeSet;

use proptest::prelude::*;

use crate::desk::{Desk, lom};
use crate::generated::{numbered, record, seeded};

/// A made-up record that is full of the things that an edit could take along unasked.
const RICH: &str = "\
<general>
<identifier><catalog>ISBN@@</catalog><entry>lava-@@</entry></identifier>
<title><string language='en'>Lava@@</string><string language='fr'>Lave@@</string></title>
<description><string>&lt;p&gt;Hot lava@@ &lt;a href='x@@'&gt;here@@&lt;/a&gt;&lt;/p&gt;</string></description>
<keyword><string language='en'>lava@@</string><string language='fr'>lave@@</string></keyword>
<keyword><string>ash@@</string></keyword>
</general>
<lifeCycle><contribute><role><source>LOMv1.0</source><value>author</value></role>
<entity>BEGIN:VCARD\nVERSION:3.0\nFN:Ada lava@@\nORG:Wenlow@@\nEMAIL:a@@.org\nTEL:1@@\nEND:VCARD</entity>
<date><dateTime>2020</dateTime><description><string>spring@@</string></description></date>
</contribute></lifeCycle>
<relation><kind><source>LOMv1.0</source><value>ispartof</value></kind><resource>
<identifier><catalog>URI</catalog><entry>http://example.org/lava@@</entry></identifier>
<identifier><catalog>shelf@@</catalog><entry>second@@</entry></identifier>
<description><string>The course@@</string></description>
</resource></relation>
<classification><purpose><source>LOMv1.0</source><value>discipline</value></purpose>
<taxonPath><source><string>house@@</string></source><taxon><id>G@@</id>
<entry><string language='en'>lava@@</string><string language='fr'>lave@@</string></entry>
</taxon></taxonPath></classification>";

/// A field, with the LOM numbers of the elements that it stands for.
#[derive(Clone, Copy, Debug)]
struct Field {
    name: &'static str,
    elements: &'static [&'static str],
}

const FIELDS: &[Field] = &[
    Field {
        name: "identifier",
        elements: &["1.1"],
    },
    Field {
        name: "title",
        elements: &["1.2"],
    },
    Field {
        name: "title[fr]",
        elements: &["1.2"],
    },
    Field {
        name: "description",
        elements: &["1.4"],
    },
    Field {
        name: "keyword",
        elements: &["1.5"],
    },
    Field {
        name: "version",
        elements: &["2.1"],
    },
    Field {
        name: "author",
        elements: &["2.3.1", "2.3.2"],
    },
    Field {
        name: "publisher",
        elements: &["2.3.1", "2.3.2"],
    },
    Field {
        name: "date",
        elements: &["2.3.3", "2.3.1"],
    },
    Field {
        name: "location",
        elements: &["4.3"],
    },
    Field {
        name: "type",
        elements: &["5.2"],
    },
    Field {
        name: "relation",
        elements: &["7"],
    },
    Field {
        name: "subject",
        elements: &["9.1", "9.2"],
    },
];

#[derive(Clone, Debug)]
enum Step {
    /// The operator and the value, as in `+=basalt`.
    Assign(Field, &'static str),
    Replace(Field),
    /// The same replacement in a cell of a review sheet.
    Review(Field),
    /// The same replacement on the lines of `edit`.
    Revise(Field),
    Annotate,
    Fix,
    Merge,
    Delete,
    New,
}

/// One value, as the `fields` view has it.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Value {
    record: i64,
    element: String,
    text: String,
}

fn step() -> impl Strategy<Value = Step> {
    let field = || prop::sample::select(FIELDS);
    let operation =
        prop::sample::select(&["=basalt", "=basalt | tuff", "+=pumice", "-=ash", "="][..]);
    prop_oneof![
        8 => (field(), operation).prop_map(|(field, operation)| Step::Assign(field, operation)),
        3 => field().prop_map(Step::Replace),
        2 => field().prop_map(Step::Review),
        2 => field().prop_map(Step::Revise),
        1 => Just(Step::Annotate),
        2 => Just(Step::Fix),
        2 => Just(Step::Merge),
        1 => Just(Step::Delete),
        1 => Just(Step::New),
    ]
}

impl Step {
    /// The command, once any file that it needs has been written. `ids` are at least two.
    fn command(&self, desk: &Desk, ids: &[u32]) -> Vec<String> {
        let first = ids[0].to_string();
        let last = ids[ids.len() - 1].to_string();
        let words: &[&str] = match self {
            Self::Assign(field, operation) => {
                &["set", "--all", &format!("{}{operation}", field.name)]
            }
            Self::Replace(field) => &["set", "--all", field.name, "--replace", "lava", "magma"],
            Self::Review(field) => {
                let sheet = desk.out(&["export", "--to", "csv", "--columns", field.name]);
                desk.write("review.csv", sheet.replace("lava", "magma"));
                &["import", "review.csv"]
            }
            Self::Revise(field) => {
                let name = field.name.replace('[', "\\[");
                let script =
                    format!("sed '/^{name}: /s/lava/magma/' \"$1\" > edited; cp edited \"$1\"");
                desk.write("editor.sh", script);
                &["edit", &first]
            }
            Self::Annotate => &["annotate", &first, "Good", "--author", "Bo Marsh"],
            Self::Fix => &["fix"],
            Self::Merge => &["merge", &last, &first],
            Self::Delete => &["delete", &format!("id:{last}")],
            Self::New => &["new", "title=Obsidian"],
        };
        words.iter().map(|word| (*word).to_owned()).collect()
    }

    fn may_change(&self, value: &Value, ids: &[u32]) -> bool {
        let is_first = value.record == i64::from(ids[0]);
        let is_last = value.record == i64::from(ids[ids.len() - 1]);
        let is_within = |elements: &[&str]| {
            let number = format!("{}.", value.element);
            elements
                .iter()
                .any(|element| number.starts_with(&format!("{element}.")))
        };

        match self {
            Self::Assign(field, _) | Self::Replace(field) | Self::Review(field) => {
                is_within(field.elements)
            }
            Self::Revise(field) => is_first && is_within(field.elements),
            Self::Annotate => is_first && is_within(&["8"]),
            Self::Fix => true,
            Self::Merge => is_first || is_last,
            Self::Delete => is_last,
            Self::New => !ids.iter().any(|id| i64::from(*id) == value.record),
        }
    }
}

fn values(desk: &Desk) -> BTreeSet<Value> {
    let database = desk.database();
    let sql = "SELECT record, element, concat_ws('/', value, language, source) FROM fields";
    let mut statement = database.prepare(sql).unwrap();
    let rows = statement.query_map([], |row| {
        Ok(Value {
            record: row.get(0)?,
            element: row.get(1)?,
            text: row.get(2)?,
        })
    });
    rows.unwrap().map(Result::unwrap).collect()
}

/// Returns what was said on standard error.
fn run(desk: &Desk, command: &[String], flags: &[&str]) -> String {
    let mut process = desk.command(&[]);
    let output = process
        .args(command)
        .args(flags)
        .env("EDITOR", "sh editor.sh")
        .output()
        .unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(
        matches!(output.status.code(), Some(0..=2)),
        "{command:?}: {said}"
    );
    said
}

/// Takes one step, and checks it against its preview. `markers` are the numbers on the values.
fn take(desk: &Desk, step: &Step, markers: &[String]) {
    let ids = desk.ids("");
    if ids.len() < 2 {
        return;
    }
    let command = step.command(desk, &ids);
    let old_export = desk.out(&["export"]);
    let old_values = values(desk);

    let mut preview = String::new();
    if !matches!(step, Step::New) {
        preview = run(desk, &command, &["--dry-run"]);
        assert_eq!(
            values(desk),
            old_values,
            "the dry run of {command:?} changed something"
        );
    }
    run(desk, &command, &[]);

    for value in old_values.symmetric_difference(&values(desk)) {
        assert!(
            step.may_change(value, &ids),
            "{command:?} changed {value:?}:\n{preview}"
        );
    }
    if let Step::Delete = step {
        assert!(
            preview.contains(&format!("Record {}, ", ids[ids.len() - 1])),
            "{preview}"
        );
        return;
    }

    let new_export = desk.out(&["export"]);
    for marker in markers {
        let is_gone = old_export.contains(marker) && !new_export.contains(marker);
        assert!(
            !is_gone || preview.contains(marker),
            "{command:?} took {marker} in silence:\n{preview}\nfrom\n{old_export}"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(16) })]

    #[test]
    fn edits_take_only_what_their_previews_name_and_can_all_be_undone(
        generated in prop::collection::vec(record(), 2..4),
        steps in prop::collection::vec(step(), 6),
    ) {
        let (xml, count) = numbered(&format!("<records>{}{}</records>", lom(RICH), generated.concat()));
        let markers: Vec<String> = (0..count).map(|number| format!("[{number}]")).collect();
        let desk = Desk::new();
        desk.write("in.xml", xml);
        desk.run(&["import", "in.xml", "--as-is"]).succeeded();
        let first_export = desk.out(&["export"]);

        for step in &steps {
            take(&desk, step, &markers);
        }

        for _ in desk.sql("SELECT change FROM changes WHERE change > 1") {
            desk.run(&["undo"]).succeeded();
        }
        prop_assert_eq!(desk.out(&["export"]), first_export);
        desk.run(&["check"]).succeeded();
    }
}
