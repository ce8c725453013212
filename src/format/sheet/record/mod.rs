//! One row as a record. Each of its cells is placed in a field, kept as an extra, or noted.

mod entry;
mod parts;
mod placer;

use super::Target;
use super::plan::Plan;
use crate::format::account::Account;
use crate::model::{Note, Record};
use crate::syntax::Row;
use entry::Entry;
use placer::Placer;

impl Plan {
    pub(super) fn record(&self, row: &Row) -> (Record, Vec<Note>) {
        let mut account = Account::open(self.entries(row));
        let mut placer = Placer::new(self);

        account.offer(|entry, draft| placer.place(entry, draft));
        placer.finish(account.draft());
        account.close(Entry::into_extra)
    }

    fn entries<'r>(&'r self, row: &'r Row) -> Vec<Entry<'r>> {
        let mut entries = Vec::new();

        for (position, text) in row.filled() {
            let column = &self.columns[position];
            if matches!(
                column.target,
                Target::Id | Target::Revision | Target::Ignored
            ) {
                continue;
            }

            let link = row.links.get(&position).map(String::as_str);
            let entry = Entry {
                position,
                column,
                text,
                link,
                is_link: false,
            };
            entries.push(entry);
            if link.is_some() {
                entries.push(Entry {
                    is_link: true,
                    ..entry
                });
            }
        }

        entries.sort_by_cached_key(Entry::turn);
        entries
    }
}
