//! Reading the element table, `vocabularies/elements.tsv`.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::{Datatype, ELEMENT_TABLE, Element};

const OWN_PREFIX: &str = "lomcat:";

pub(super) static TABLE: LazyLock<Table> = LazyLock::new(Table::read);

/// The rows in their order, and ways to find one.
#[derive(Default)]
pub(super) struct Table {
    pub(super) rows: Vec<Row>,
    pub(super) by_number: HashMap<&'static str, Element>,
    pub(super) by_code: HashMap<usize, Element>,
}

/// All that is known of one element.
pub(super) struct Row {
    pub(super) number: &'static str,
    pub(super) code: usize,
    pub(super) name: &'static str,
    pub(super) label: &'static str,
    pub(super) datatype: Datatype,
    pub(super) repeats: bool,
    pub(super) vocabulary: &'static str,
    /// The element's name in each binding, in the order of [`super::Binding`].
    pub(super) spellings: [Option<String>; 3],
    pub(super) misspellings: Vec<&'static str>,
    pub(super) main: &'static str,
    pub(super) is_own: bool,
    pub(super) is_attribute: bool,
    pub(super) parent: Option<Element>,
    pub(super) children: Vec<Element>,
    /// The elements that lead down to it, from its category to itself.
    pub(super) path: Vec<Element>,
}

impl Table {
    fn read() -> Self {
        let mut table = Self::default();
        for line in ELEMENT_TABLE.lines() {
            if !line.starts_with('#') {
                table.add(Row::read(line));
            }
        }
        table
    }

    /// A row comes after that of its container.
    fn add(&mut self, mut row: Row) {
        let position = u8::try_from(self.rows.len()).expect("the element table has under 256 rows");
        let element = Element(position);

        let parent_number = match row.number.rsplit_once('.') {
            Some((parent, _)) => parent,
            None => "0",
        };
        row.parent = self.by_number.get(parent_number).copied();
        if let Some(parent) = row.parent {
            self.rows[parent.index()].children.push(element);
            row.path.clone_from(&self.rows[parent.index()].path);
            row.path.push(element);
        }

        self.by_number.insert(row.number, element);
        self.by_code.insert(row.code, element);
        self.rows.push(row);
    }
}

impl Row {
    fn read(line: &'static str) -> Self {
        let mut cells = line.split('\t');
        let [
            number,
            name,
            label,
            datatype,
            repeats,
            vocabulary,
            ieee,
            ims12,
            ims11,
            misspelt,
            main,
        ] = std::array::from_fn(|_| cells.next().unwrap_or(""));

        Self {
            number,
            code: code_of(number),
            name,
            label,
            datatype: Datatype::named(datatype).expect("a known datatype"),
            repeats: repeats == "yes",
            vocabulary,
            spellings: [
                Some(local_name(ieee).to_owned()),
                ims_name(ims12, ieee),
                ims_name(ims11, ieee),
            ],
            misspellings: misspelt.split_whitespace().collect(),
            main,
            is_own: ieee.contains(OWN_PREFIX),
            is_attribute: ieee.starts_with('@'),
            parent: None,
            children: Vec::new(),
            path: Vec::new(),
        }
    }
}

/// The parts of a number are the digits of its code, in base 32. Packed records depend on this.
fn code_of(number: &str) -> usize {
    let mut code = 0;
    for part in number.split('.') {
        code = code * 32 + part.parse::<usize>().expect("a number");
    }
    code
}

fn local_name(cell: &str) -> &str {
    cell.trim_start_matches('@').trim_start_matches(OWN_PREFIX)
}

/// An empty cell means the IEEE name in small letters, and a dash that the level is left out.
fn ims_name(cell: &str, ieee: &str) -> Option<String> {
    match cell {
        "-" => None,
        "" => Some(local_name(ieee).to_ascii_lowercase()),
        _ => Some(local_name(cell).to_owned()),
    }
}

/// The position of the row with this number. It runs while compiling, where there are no iterators.
pub(super) const fn row_of(number: &str) -> u8 {
    let table = ELEMENT_TABLE.as_bytes();
    let mut at = 0;
    let mut row = 0;

    while at < table.len() {
        if is_cell_at(table, at, number.as_bytes()) {
            return row;
        }
        if table[at] != b'#' {
            row += 1;
        }

        while table[at] != b'\n' {
            at += 1;
        }
        at += 1;
    }
    panic!("the element table has no such number")
}

const fn is_cell_at(table: &[u8], at: usize, cell: &[u8]) -> bool {
    let mut same = 0;
    while same < cell.len() && table[at + same] == cell[same] {
        same += 1;
    }
    same == cell.len() && table[at + same] == b'\t'
}
