//! The markup of a worksheet in ODS, where one tag may stand for many rows or cells.

use quick_xml::events::BytesStart;

use super::markup::{Area, Markup, attribute, each_tag, number};
use super::open::Parts;

/// Follows the tags of one table.
#[derive(Default)]
struct Scan {
    markup: Markup,
    row: u32,
    next_row: u32,
    column: u32,
    next_column: u32,
}

pub(super) fn markup(parts: &mut Parts, sheet: &str) -> Markup {
    let mut scan = Scan::default();
    let mut is_wanted = false;

    each_tag(parts, "content.xml", |tag| {
        if tag.local_name().as_ref() == "table" {
            is_wanted = attribute(tag, "name").as_deref() == Some(sheet);
        } else if is_wanted {
            scan.take(tag);
        }
    });
    scan.markup
}

impl Scan {
    fn take(&mut self, tag: &BytesStart) {
        match tag.local_name().as_ref() {
            "table-row" => self.take_row(tag),
            "table-cell" | "covered-table-cell" => self.take_cell(tag),
            "a" => self.take_link(tag),
            _ => {}
        }
    }

    fn take_row(&mut self, tag: &BytesStart) {
        let count = number(tag, "number-rows-repeated").unwrap_or(1).max(1);
        self.row = self.next_row;
        self.next_row = self.row.saturating_add(count);
        self.next_column = 0;

        if attribute(tag, "visibility").is_some_and(|visibility| visibility != "visible") {
            self.markup.hidden_rows.push(self.row..=self.next_row - 1);
        }
    }

    fn take_cell(&mut self, tag: &BytesStart) {
        let count = number(tag, "number-columns-repeated").unwrap_or(1);
        self.column = self.next_column;
        self.next_column = self.column.saturating_add(count);

        if let Some(rows @ 2..) = number(tag, "number-rows-spanned") {
            self.markup.merges.push(Area {
                top: self.row,
                bottom: self.row.saturating_add(rows - 1),
                column: self.column,
            });
        }
    }

    /// The links of one cell are kept together, with spaces between them.
    fn take_link(&mut self, tag: &BytesStart) {
        let Some(address) = attribute(tag, "href").filter(|href| !href.starts_with('#')) else {
            return;
        };
        let area = Area {
            top: self.row,
            bottom: self.next_row.saturating_sub(1),
            column: self.column,
        };

        match self.markup.links.last_mut() {
            Some((last, addresses)) if *last == area => *addresses += &format!(" {address}"),
            _ => self.markup.links.push((area, address)),
        }
    }
}
