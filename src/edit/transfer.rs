//! Moving the cells of an extra column into a field.

use super::assign::is_among;
use super::{Column, Editor, cell};
use crate::error::{Error, Result};
use crate::model::{Record, extra};
use crate::own_extension::OwnExtension;
use crate::text::phrase;

/// An extra column, and the field that its cells belong in.
pub(crate) struct Transfer {
    pub(crate) header: String,
    target: Column,
    /// What stands between the values of a cell, besides the usual bar.
    separator: Option<String>,
}

impl Transfer {
    pub(crate) fn new(from: &str, to: &str, separator: Option<&str>) -> Result<Self> {
        let Some(header) = extra::header(from) else {
            return Err(Error::Request(format!(
                "only an extra column can be moved, and {} names none. Write extra[HEADER]",
                phrase::quoted(from)
            )));
        };

        let target = Column::named(to)?;
        if separator.is_some() && !target.repeats() {
            let name = target.name();
            let reason = format!("a record has only one {name}, so a cell cannot be split");
            return Err(Error::Request(reason));
        }
        if separator == Some("") {
            return Err(Error::Request("the text to split at is empty".to_owned()));
        }

        Ok(Self {
            header: header.to_owned(),
            target,
            separator: separator.map(str::to_owned),
        })
    }

    fn values(&self, text: &str) -> Vec<String> {
        let pieces = match &self.separator {
            Some(separator) => text.split(separator.as_str()).collect(),
            None => vec![text],
        };
        let values_of = |piece| cell::values(piece, self.target.repeats());
        pieces.into_iter().flat_map(values_of).collect()
    }
}

impl Editor<'_> {
    /// The cells join what the field holds. Nothing is overwritten, so a field with room for one
    /// value refuses a second.
    pub(crate) fn transfer(&self, record: &mut Record, transfer: &Transfer) -> Result<()> {
        let mut values = Vec::new();
        record.root.extensions.retain(|extension| {
            let Some(text) = OwnExtension::cell_under(&transfer.header, extension) else {
                return true;
            };
            values.extend(transfer.values(&text));
            false
        });

        let target = &transfer.target;
        if target.repeats() && !values.is_empty() {
            return self.add_values(record, target, &values);
        }

        for value in values {
            let Some(held) = target.texts(record).pop() else {
                self.write_checked(record, target, &[value])?;
                continue;
            };
            if !is_among(&held, &self.spellings(target, &value)) {
                let name = target.name();
                return Err(Error::Request(format!(
                    "{} has the {name} {} already, and no room for {}. \
                     Add missing:{name} to the query to leave such records out",
                    phrase::quoted(record.title()),
                    phrase::quoted(&held),
                    phrase::quoted(&value)
                )));
            }
        }
        Ok(())
    }
}
