//! The markup of a worksheet in XLSX.

use std::sync::LazyLock;

use foldhash::HashMap;
use quick_xml::events::BytesStart;
use regex::bytes::Regex;

use super::formula::cell_reference;
use super::markup::{Area, Markup, Shown, attribute, each_tag, may_match, number};
use super::open::Parts;

/// The number of Excel's own format `mmm-yy`.
const MONTH_AND_YEAR: u32 = 17;

/// A merged range, a link or a hidden row. A search for these is far faster than a parse.
static MARKUP_TAG: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"(?-u)[<:](mergeCell|hyperlink|row\s[^<]*hidden\s*=\s*["'][^0f])"#)
        .expect("the pattern is sound")
});

pub(super) fn markup(parts: &mut Parts, sheet: &str) -> Markup {
    let mut markup = Markup::default();
    let Some(path) = path_of(parts, sheet) else {
        return markup;
    };

    let targets = relationships(parts, &path);
    let styles = telling_styles(parts);
    if styles.is_empty() && !may_match(parts, &path, &MARKUP_TAG) {
        return markup;
    }

    let mut next_row = 0_u32;
    each_tag(parts, &path, |tag| match tag.local_name().as_ref() {
        "row" => {
            let row = number(tag, "r").map_or(next_row, |number| number.saturating_sub(1));
            next_row = row.saturating_add(1);
            if matches!(attribute(tag, "hidden").as_deref(), Some("1" | "true")) {
                markup.hidden_rows.push(row..=row);
            }
        }
        "c" if !styles.is_empty() => {
            if let Some(shown) = number(tag, "s").and_then(|style| styles.get(&style))
                && let Some(cell) = attribute(tag, "r").and_then(|name| cell_reference(&name))
            {
                markup.formats.insert(cell, *shown);
            }
        }
        "mergeCell" => markup.merges.extend(area(tag)),
        "hyperlink" => markup.links.extend(area(tag).zip(address(tag, &targets))),
        _ => {}
    });
    markup
}

/// The name of the part that holds a worksheet.
fn path_of(parts: &mut Parts, sheet: &str) -> Option<String> {
    const WORKBOOK: &str = "xl/workbook.xml";

    let mut id = None;
    each_tag(parts, WORKBOOK, |tag| {
        if tag.local_name().as_ref() == "sheet" && attribute(tag, "name").as_deref() == Some(sheet)
        {
            id = attribute(tag, "id");
        }
    });

    let target = relationships(parts, WORKBOOK).remove(&id?)?;
    Some(match target.strip_prefix('/') {
        Some(from_root) => from_root.to_owned(),
        None => format!("xl/{target}"),
    })
}

/// What a part refers to, by the id of each reference.
fn relationships(parts: &mut Parts, path: &str) -> HashMap<String, String> {
    let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
    let mut targets = HashMap::default();

    each_tag(parts, &format!("{folder}/_rels/{name}.rels"), |tag| {
        targets.extend(attribute(tag, "Id").zip(attribute(tag, "Target")));
    });
    targets
}

/// The styles whose format of numbers changes what a cell says, by their numbers.
fn telling_styles(parts: &mut Parts) -> HashMap<u32, Shown> {
    let mut formats = HashMap::from_iter([(MONTH_AND_YEAR, Shown::YearAndMonth)]);
    let mut styles = HashMap::default();
    let mut next_style = None;

    each_tag(parts, "xl/styles.xml", |tag| {
        match tag.local_name().as_ref() {
            "numFmt" => {
                let shown = attribute(tag, "formatCode").and_then(|code| shown_by(&code));
                formats.extend(number(tag, "numFmtId").zip(shown));
            }
            "cellXfs" => next_style = Some(0),
            "cellStyleXfs" => next_style = None,
            "xf" => {
                let shown = number(tag, "numFmtId").and_then(|id| formats.get(&id));
                styles.extend(next_style.zip(shown.copied()));
                next_style = next_style.map(|style| style + 1);
            }
            _ => {}
        }
    });
    styles
}

fn shown_by(code: &str) -> Option<Shown> {
    const WIDEST_PADDING: usize = 30;

    // A locale may come first, in brackets.
    let code = code.rsplit(']').next()?.to_lowercase();
    let is_zeros = (2..=WIDEST_PADDING).contains(&code.len()) && code.chars().all(|c| c == '0');

    if is_zeros {
        Some(Shown::Padded(code.len()))
    } else if !code.contains("yy") || code.contains(['d', 'h']) {
        None
    } else if code.contains('m') {
        Some(Shown::YearAndMonth)
    } else {
        Some(Shown::Year)
    }
}

fn area(tag: &BytesStart) -> Option<Area> {
    let range = attribute(tag, "ref")?;
    let (first, last) = range.split_once(':').unwrap_or((&range, &range));

    let (top, column) = cell_reference(first)?;
    let (bottom, _) = cell_reference(last)?;
    Some(Area {
        top,
        bottom,
        column,
    })
}

/// None for a link to another cell. Excel keeps what follows `#` apart from the address.
fn address(tag: &BytesStart, targets: &HashMap<String, String>) -> Option<String> {
    let target = targets.get(&attribute(tag, "id")?)?;

    Some(match attribute(tag, "location") {
        Some(fragment) if !fragment.is_empty() => format!("{target}#{fragment}"),
        _ => target.clone(),
    })
}
