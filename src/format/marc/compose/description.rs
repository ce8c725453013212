//! The fields that say which resource this is: its numbers, title, languages and publication.

use super::{Composer, values_of};

use crate::format::crosswalk::Placed;
use crate::format::losses::Item;
use crate::format::marc::field::Field;
use crate::format::marc::fixed;
use crate::format::marc::punctuation::{non_filing, plain};
use crate::format::marc::rules::Rule;
use crate::format::marc::statements::TRANSLATED;
use crate::model::vcard::Agent;
use crate::model::{Element, Node, Value, date, identifier_spelling, identity, language};
use crate::text::words;

/// What RDA has cataloguers write where a record says nothing.
const NO_PLACE: &str = "[Place of publication not identified]";
const NO_PUBLISHER: &str = "[publisher not identified]";
const NO_DATE: &str = "[date of publication not identified]";

impl<'r> Composer<'r, '_> {
    pub(super) fn identifier(&mut self, rule: &'static Rule, node: &'r Node) {
        let Some(entry) = node.first_text(Element::IDENTIFIER_ENTRY).map(plain) else {
            return;
        };
        let catalog = plain(node.first_text(node.element.children()[0]).unwrap_or(""));
        let canonical = identifier_spelling::canonical(&entry);
        let with_source = |text: &str, source| {
            Field::data(&rule.tag, "7")
                .with('a', text)
                .with('2', source)
        };

        let field = if let Some(isbn) = identifier_spelling::sound_isbn(&entry) {
            Field::data("020", "").with('a', isbn)
        } else if words::is_same(&catalog, "ISSN") {
            Field::data("022", "").with('a', entry)
        } else if canonical.starts_with("doi:") {
            with_source(&entry[entry.find("10.").unwrap_or(0)..], "doi")
        } else if identity::is_uri(&entry) {
            with_source(&entry, "uri")
        } else {
            Field::data(&rule.tag, "8")
                .with('a', entry)
                .with('q', catalog)
        };
        self.add(rule, field, values_of(node));
    }

    pub(super) fn title(&mut self, rule: &'static Rule, waiting: &[Placed<'r>]) {
        let titles = waiting.iter().flat_map(|own| self.unwritten(own.node));
        let mut titles = Vec::from_iter(titles).into_iter();

        if !self.has_kept(&[&rule.tag]) {
            let first = titles.next();
            let field = self.title_proper(rule, first);
            let source = first.map(|title| Item::Value(rule.from, title));
            self.add(rule, field, Vec::from_iter(source));
        }
        for title in titles {
            let name = title.qualifier.as_deref().and_then(language::name);
            let label = name.map_or(String::new(), |name| format!("{TRANSLATED}{name}:"));
            let field = Field::data("246", "1").with('i', label);
            let field = field.with('a', plain(&title.text));
            self.add(rule, field, vec![Item::Value(rule.from, title)]);
        }
    }

    /// Every record must have this field. It ends in a full stop whatever comes before that.
    fn title_proper(&self, rule: &Rule, title: Option<&Value>) -> Field {
        let text = title.map_or("[Untitled]".to_owned(), |title| plain(&title.text));
        let root = &self.record.root;
        let tag = title.and_then(|title| title.qualifier.as_deref());
        let tag = tag.filter(|tag| language::is_stated(tag));
        let tag = tag.or(root.first_text(Element::LANGUAGE)).unwrap_or("en");
        let tag = language::tag(tag).unwrap_or_default();

        let skipped = non_filing(&text, tag.split('-').next().unwrap_or(""));
        let indicators = format!("{}{skipped}", u8::from(self.has_main_entry));
        let field = Field::data(&rule.tag, &indicators);
        let ended = |text: &str| format!("{}.", text.strip_suffix('.').unwrap_or(text));

        match text.split_once(": ") {
            Some((proper, rest)) if !proper.trim().is_empty() => field
                .with('a', format!("{} :", proper.trim_end()))
                .with('b', ended(rest)),
            _ => field.with('a', ended(&text)),
        }
    }

    /// One language is told by field 008 alone.
    pub(super) fn languages(&mut self, rule: &'static Rule, waiting: &[Placed<'r>]) {
        let mut codes = Vec::new();
        let mut sources = Vec::new();
        for value in self.record.root.values_of(rule.from) {
            let Some(code) = language::bibliographic_code(&value.text) else {
                self.account.mark_lost(value, "MARC has no code for it");
                continue;
            };
            if !codes.contains(&code) {
                codes.push(code);
            }
            sources.push(Item::Value(rule.from, value));
        }
        if waiting.is_empty() || codes.is_empty() {
            return;
        }

        let is_needed = codes.len() > 1;
        let with_code = |field: Field, code| field.with(rule.code, code);
        self.add(
            rule,
            codes.into_iter().fold(rule.field(), with_code),
            sources,
        );
        if !is_needed {
            self.lines.pop();
        }
    }

    pub(super) fn publication(&mut self, rule: &'static Rule, waiting: &[Placed<'r>]) {
        let mut names = Vec::new();
        let mut sources = Vec::new();
        for placed in waiting {
            for card in self.unwritten(placed.node) {
                names.extend(Agent::read(&card.text).name.as_deref().map(plain));
                sources.push(Item::Value(rule.from, card));
                sources.extend(placed.term.map(|role| Item::Value(Element::ROLE, role)));
            }
        }

        let dated = fixed::main_date(self.record);
        let new_date = dated.filter(|(date, _)| !self.account.has_claimed(*date));
        let is_from_library = self.has_kept(&["008", "260", "264"]);
        if names.is_empty() && new_date.is_none() && is_from_library {
            return;
        }

        if names.is_empty() {
            names.push(NO_PUBLISHER.to_owned());
        }
        let mut field = Field::data(&rule.tag, " 1").with('a', format!("{NO_PLACE} :"));
        for (position, name) in names.iter().enumerate() {
            let lead_on = if position + 1 == names.len() {
                ","
            } else {
                " :"
            };
            field = field.with(rule.code, format!("{name}{lead_on}"));
        }

        sources.extend(dated.map(|(date, _)| Item::Value(Element::DATE, date)));
        let year = dated.map_or(NO_DATE.to_owned(), |(date, year)| {
            // Brackets tell that a year is the cataloguer's inference.
            match date::standard(&date.text) {
                Some(_) => format!("{year}."),
                None => format!("[{year}?]"),
            }
        });
        self.add(rule, field.with('c', year), sources);
    }
}
