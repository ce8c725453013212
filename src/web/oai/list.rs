//! Lists, a page at a time. A token names the last item given, so no change to the catalogue makes
//! a page skip one.

use super::arguments::{Arguments, TOKEN, Verb};
use super::{Failure, Prefix, Reply, sets};
use crate::catalogue::{Period, PublicView};
use crate::error::Result;
use crate::web::site::Cache;

const ITEMS_IN_PAGE: u32 = 100;
const SETS_IN_PAGE: usize = 1000;
/// A page of very large records ends early.
const PAGE_BYTES: usize = 8 << 20;

/// Where a list has got to. It is all in the token, which therefore never expires.
struct Position<'a> {
    /// The id of the last item that has been looked at.
    after: i64,
    /// How many items have been given.
    cursor: u64,
    period: Period,
    /// It is counted for the first page, unless the list is of a set.
    size: Option<u64>,
    prefix: &'static Prefix,
    /// It is empty for a list of everything.
    set: &'a str,
}

impl<'a> Position<'a> {
    fn first(arguments: &Arguments<'a>, view: &PublicView) -> Result<Self, Failure> {
        let prefix = Prefix::named(arguments.get("metadataPrefix").unwrap_or(""))?;
        let period = arguments.period();
        let set = arguments.get("set");
        let size = match set {
            Some(_) => None,
            None => Some(view.count_items(period)?),
        };

        Ok(Self {
            after: 0,
            cursor: 0,
            period,
            size,
            prefix,
            set: set.unwrap_or(""),
        })
    }

    fn from_token(token: &'a str) -> Option<Self> {
        let parts: Vec<&str> = token.splitn(7, '.').collect();
        let [after, cursor, from, until, size, prefix, set] = parts[..] else {
            return None;
        };

        Some(Self {
            after: after.parse().ok()?,
            cursor: cursor.parse::<u32>().ok()?.into(),
            period: Period {
                from: from.parse().ok()?,
                until: until.parse().ok()?,
            },
            size: size.parse().ok().filter(|size| *size > 0),
            prefix: Prefix::named(prefix).ok()?,
            set,
        })
    }

    fn token(&self) -> String {
        format!(
            "{}.{}.{}.{}.{}.{}.{}",
            self.after,
            self.cursor,
            self.period.from,
            self.period.until,
            self.size.unwrap_or(0),
            self.prefix.name,
            self.set
        )
    }
}

impl Reply<'_> {
    pub(super) fn list_items(&mut self, arguments: &Arguments) -> Result<(), Failure> {
        let mut position = match arguments.get(TOKEN) {
            Some(token) => Position::from_token(token).ok_or(Failure::BadResumptionToken)?,
            None => Position::first(arguments, self.site.view)?,
        };

        let cursor = position.cursor;
        let has_more = self.write_page(&mut position, arguments.verb)?;
        if position.cursor == cursor {
            return Err(Failure::NoRecordsMatch);
        }

        let token = has_more.then(|| position.token());
        self.write_token(token, cursor, position.size);
        Ok(())
    }

    /// Moves the position past what it writes, and returns whether there is another item.
    fn write_page(&mut self, position: &mut Position, verb: Verb) -> Result<bool> {
        let view = self.site.view;
        let end = position.cursor + u64::from(ITEMS_IN_PAGE);

        loop {
            let items = view.items(position.after, position.period, ITEMS_IN_PAGE + 1)?;
            let is_last_batch = items.len() <= ITEMS_IN_PAGE as usize;

            for item in items {
                let is_wanted = sets::holds(position.set, &item, view.shelf());
                let is_full = position.cursor == end || self.xml.0.len() > PAGE_BYTES;
                if is_wanted && is_full {
                    return Ok(true);
                }

                position.after = item.id.number();
                if !is_wanted {
                    continue;
                }
                position.cursor += 1;
                if verb == Verb::ListRecords {
                    self.record(item, position.prefix)?;
                } else {
                    self.header(&item);
                }
            }

            if is_last_batch {
                return Ok(false);
            }
        }
    }

    pub(super) fn list_sets(
        &mut self,
        token: Option<&str>,
        cache: &mut Cache,
    ) -> Result<(), Failure> {
        let all = match &mut cache.sets {
            Some(all) => all,
            empty => empty.insert(sets::all(self.site.view)?),
        };

        let mut start = 0;
        if let Some(token) = token {
            let after = token
                .strip_prefix("after.")
                .ok_or(Failure::BadResumptionToken)?;
            start = all.partition_point(|set| set.spec.as_str() <= after);
        }
        let end = all.len().min(start + SETS_IN_PAGE);
        let page = &all[start..end];
        let last = page.last().ok_or(Failure::BadResumptionToken)?;

        for set in page {
            self.xml.open("set");
            self.xml.element("setSpec", &set.spec);
            self.xml.element("setName", &set.name);
            self.xml.close("set");
        }
        let token = (end < all.len()).then(|| format!("after.{}", last.spec));
        self.write_token(token, start as u64, Some(all.len() as u64));
        Ok(())
    }

    /// The last page of several has an empty token, and a list of one page has none.
    fn write_token(&mut self, token: Option<String>, cursor: u64, size: Option<u64>) {
        if token.is_none() && cursor == 0 {
            return;
        }

        let size = size.map(|size| size.to_string());
        let cursor = cursor.to_string();
        let mut attributes = Vec::new();
        if let Some(size) = &size {
            attributes.push(("completeListSize", size.as_str()));
        }
        attributes.push(("cursor", cursor.as_str()));

        self.xml
            .element_with(TOKEN, &attributes, &token.unwrap_or_default());
    }
}
