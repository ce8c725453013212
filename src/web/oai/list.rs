//! Lists, a page at a time. A token names the last item given, so no change to the catalogue makes a page skip one.

use super::arguments::{Arguments, Verb};
use super::{Failure, Prefix, Reply, sets};
use crate::error::Result;
use crate::web::site::Memory;

const PAGE: usize = 100;
const SETS_IN_PAGE: usize = 1000;
/// A page of very large records ends early.
const PAGE_BYTES: usize = 8 << 20;

/// Where a list has got to. It is all in the token, which therefore never expires.
struct Position<'a> {
    after: i64,
    cursor: u64,
    stamps: (i64, i64),
    /// Counted for the first page, unless the list is of a set.
    size: Option<u64>,
    prefix: &'static Prefix,
    set: &'a str,
}

impl<'a> Position<'a> {
    fn read(token: &'a str) -> Option<Self> {
        let [after, cursor, from, until, size, prefix, set] =
            token.splitn(7, '.').collect::<Vec<_>>()[..]
        else {
            return None;
        };
        let (cursor, size) = (
            cursor.parse::<u32>().ok()?.into(),
            size.parse().ok().filter(|size| *size > 0),
        );
        Some(Self {
            after: after.parse().ok()?,
            cursor,
            stamps: (from.parse().ok()?, until.parse().ok()?),
            size,
            prefix: Prefix::named(prefix).ok()?,
            set,
        })
    }

    fn token(&self) -> String {
        let Self {
            after,
            cursor,
            stamps: (from, until),
            size,
            prefix,
            set,
        } = self;
        format!(
            "{after}.{cursor}.{from}.{until}.{}.{}.{set}",
            size.unwrap_or(0),
            prefix.name
        )
    }
}

impl Reply<'_> {
    pub(super) fn list_items(&mut self, arguments: &Arguments) -> Result<(), Failure> {
        let mut position = match arguments.get("resumptionToken") {
            Some(token) => Position::read(token).ok_or_else(bad_token)?,
            None => {
                let (prefix, set) = (
                    Prefix::named(arguments.get("metadataPrefix").unwrap_or(""))?,
                    arguments.get("set").unwrap_or(""),
                );
                let size = set
                    .is_empty()
                    .then(|| self.site.store.count_items(arguments.stamps))
                    .transpose()?;
                Position {
                    after: 0,
                    cursor: 0,
                    stamps: arguments.stamps,
                    size,
                    prefix,
                    set,
                }
            }
        };
        let cursor = position.cursor;
        let has_more = self.write_page(&mut position, arguments.verb)?;
        if position.cursor == cursor {
            return Err(Failure::Protocol(
                "noRecordsMatch",
                "No records match.".to_owned(),
            ));
        }
        self.token(has_more.then(|| position.token()), cursor, position.size);
        Ok(())
    }

    /// Returns whether there is another item.
    fn write_page(&mut self, position: &mut Position, verb: Verb) -> Result<bool> {
        let mut written = 0;
        loop {
            let items = self
                .site
                .store
                .items(position.after, position.stamps, PAGE as u32 + 1)?;
            let is_last = items.len() <= PAGE;
            for item in items {
                let id = item.id.number();
                if sets::holds(position.set, &item, self.site.checker.shelf) {
                    match verb {
                        _ if written == PAGE || self.xml.len() > PAGE_BYTES => return Ok(true),
                        Verb::ListRecords => self.record(item, position.prefix)?,
                        _ => self.header(&item),
                    }
                    (written, position.cursor) = (written + 1, position.cursor + 1);
                }
                position.after = id;
            }
            if is_last {
                return Ok(false);
            }
        }
    }

    pub(super) fn list_sets(
        &mut self,
        token: Option<&str>,
        memory: &mut Memory,
    ) -> Result<(), Failure> {
        let all = memory
            .sets
            .take()
            .map_or_else(|| sets::all(self.site), Ok)?;
        let all = memory.sets.insert(all);
        let after = token
            .map(|token| token.strip_prefix("after.").ok_or_else(bad_token))
            .transpose()?;
        let start = after.map_or(0, |after| {
            all.partition_point(|(spec, _)| spec.as_str() <= after)
        });
        let page = &all[start..all.len().min(start + SETS_IN_PAGE)];
        let (last, _) = page.last().ok_or_else(bad_token)?;
        page.iter()
            .for_each(|(spec, name)| self.group("set", &[("setSpec", spec), ("setName", name)]));
        self.token(
            (start + page.len() < all.len()).then(|| format!("after.{last}")),
            start as u64,
            Some(all.len() as u64),
        );
        Ok(())
    }

    /// The last page of several has an empty one, and a list of one page has none.
    fn token(&mut self, token: Option<String>, cursor: u64, size: Option<u64>) {
        if token.is_some() || cursor > 0 {
            let size = size.map_or(String::new(), |size| {
                format!(" completeListSize=\"{size}\"")
            });
            self.xml += &format!("<resumptionToken{size} cursor=\"{cursor}\">");
            super::push_text(&token.unwrap_or_default(), &mut self.xml);
            self.xml += "</resumptionToken>\n";
        }
    }
}

fn bad_token() -> Failure {
    Failure::Protocol(
        "badResumptionToken",
        "This is no token of this repository's.".to_owned(),
    )
}
