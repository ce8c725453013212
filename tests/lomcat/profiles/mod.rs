//! Every rule of each profile, broken in turn. The tables follow the specifications, not the profiles' files.

mod jorum;
mod lom;
mod mla;

use crate::desk::Desk;

pub(crate) const JORUM_RECORD: &str = include_str!("../../fixtures/jorum.xml");
pub(crate) const MLA_RECORD: &str = include_str!("../../fixtures/mla.xml");

const ERROR: &str = "error";
const WARNING: &str = "warning";
const ADVICE: &str = "advice";

/// What is done to the element at a path such as `classification[2]/purpose`.
#[derive(Clone, Copy, Debug)]
enum Harm {
    /// Removes all that the path's last step names, or the one that it numbers.
    Remove,
    Times(usize),
    /// Replaces the last text in it, and any source before that.
    Text(&'static str),
    From(&'static str, &'static str),
    Length(usize),
}

/// A path, what is done there, and the one finding that must follow, if any.
type Case = (&'static str, Harm, Option<(&'static str, &'static str)>);

/// One row of a specification: path, number, what its absence is, and its limits on occurrences and characters.
type Row = (
    &'static str,
    &'static str,
    Option<&'static str>,
    usize,
    usize,
);

/// Passing a limit is `past_limit`, but a second of something that may not repeat is always an error.
fn cases_of(rows: &[Row], past_limit: &'static str) -> Vec<Case> {
    let mut cases = Vec::new();
    for &(path, number, absence, most, longest) in rows {
        cases.push((
            path,
            Harm::Remove,
            absence.map(|severity| (severity, number)),
        ));
        if most > 0 {
            cases.push((
                path,
                Harm::Times(most + 1),
                Some((if most == 1 { ERROR } else { past_limit }, number)),
            ));
        }
        if longest > 0 {
            cases.push((path, Harm::Length(longest + 1), Some((past_limit, number))));
        }
    }
    cases
}

fn harmed(xml: &str, path: &str, harm: Harm) -> String {
    let document = roxmltree::Document::parse(xml).unwrap();
    let mut nodes = vec![document.root_element()];
    for step in path.split('/') {
        let (name, index) = step
            .trim_end_matches(']')
            .split_once('[')
            .map_or((step, None), |(name, index)| {
                (name, index.parse::<usize>().ok())
            });
        nodes = nodes[0]
            .children()
            .filter(|node| node.tag_name().name() == name)
            .collect();
        assert!(!nodes.is_empty(), "{path} is not in the record");
        nodes = index.map_or(nodes.clone(), |index| vec![nodes[index - 1]]);
    }
    let texts: Vec<_> = nodes[0]
        .descendants()
        .filter(|node| node.is_text())
        .collect();
    let last = *texts.last().unwrap();
    let edits = match harm {
        Harm::Remove => nodes
            .iter()
            .map(|node| (node.range(), String::new()))
            .collect(),
        Harm::Times(count) => {
            vec![(
                nodes[nodes.len() - 1].range(),
                xml[nodes[nodes.len() - 1].range()].repeat(count + 1 - nodes.len()),
            )]
        }
        Harm::Text(text) => vec![(last.range(), text.to_owned())],
        Harm::From(source, text) => vec![
            (texts[0].range(), source.to_owned()),
            (last.range(), text.to_owned()),
        ],
        Harm::Length(length) => vec![(last.range(), lengthened(last.text().unwrap(), length))],
    };
    edits
        .into_iter()
        .rev()
        .fold(xml.to_owned(), |xml, (range, text)| {
            [&xml[..range.start], &text, &xml[range.end..]].concat()
        })
}

/// Still of its kind: a vCard, a number, a language tag or an address.
fn lengthened(text: &str, length: usize) -> String {
    let more = length - text.len();
    match text {
        _ if text.contains("VCARD") => text.replace("FN:", &format!("FN:{}", "é".repeat(more))),
        "en-GB" | "cy" => format!("{text}{}", "-x1".repeat(more.div_ceil(3))),
        _ => format!("{text}{}", "0".repeat(more)),
    }
}

/// The record has no findings. Each harm gives its finding, and none as grave at an unrelated element.
#[track_caller]
fn assert_findings(profile: &str, record: &str, cases: &[Case]) {
    let desk = Desk::new();
    desk.write("cases/whole.xml", record);
    cases
        .iter()
        .enumerate()
        .for_each(|(number, (path, harm, _))| {
            desk.write(format!("cases/{number}.xml"), harmed(record, path, *harm))
        });
    let table = desk
        .run(&[
            "validate",
            "--profile",
            profile,
            "--format",
            "csv",
            "--file",
            "cases",
        ])
        .exited(1)
        .stdout;
    let rows: Vec<csv::StringRecord> = csv::Reader::from_reader(table.as_bytes())
        .into_records()
        .map(Result::unwrap)
        .collect();
    let found_in = |name: &str| {
        let own = rows.iter().filter(|row| {
            row[0]
                .replace('\\', "/")
                .starts_with(&format!("cases/{name}.xml:"))
        });
        own.map(|row| (&row[1], &row[2])).collect::<Vec<_>>()
    };
    assert_eq!(found_in("whole"), []);
    let wrong = cases
        .iter()
        .enumerate()
        .filter_map(|(number, (path, harm, expected))| {
            let found = found_in(&number.to_string());
            let is_right = expected.map_or(found.is_empty(), |(severity, element)| {
                found.contains(&(severity, element))
                    && found.iter().all(|(_, other)| other[..1] == element[..1])
            });
            (!is_right).then(|| format!("{path} {harm:?}: expected {expected:?}, found {found:?}"))
        });
    let wrong: Vec<String> = wrong.collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
