//! Making fields of the values that no kept field has.

mod description;
mod references;

use foldhash::HashSet;

use super::field::Field;
use super::names;
use super::punctuation::{plain, stopped};
use super::rules::{CROSSWALK, Form, Rule};
use super::statements::{self, COVER, Key, Statement};
use super::write::Line;
use crate::edit::label;
use crate::format::crosswalk::{Placed, instances, source_loss};
use crate::format::losses::{Item, RecordLosses};
use crate::model::vcard::Agent;
use crate::model::{Element, Node, Record, Value, age, identity};
use crate::text::{phrase, words};

const REWORDED: &str = "it is put into MARC's own form";
/// An age above this means that there is no upper limit.
const OLDEST: f64 = 120.0;

/// The fields of one record, as they are being made.
pub(super) struct Composer<'r, 'a> {
    record: &'r Record,
    account: &'a mut RecordLosses,
    kept: &'a [Line<'r>],
    lines: Vec<Line<'r>>,
    /// Each field so far, so that two values which come out alike are written once.
    written: HashSet<String>,
    has_main_entry: bool,
}

impl<'r, 'a> Composer<'r, 'a> {
    pub(super) fn new(
        record: &'r Record,
        account: &'a mut RecordLosses,
        kept: &'a [Line<'r>],
    ) -> Self {
        Self {
            record,
            account,
            kept,
            lines: Vec::new(),
            written: HashSet::default(),
            has_main_entry: kept.iter().any(|line| line.field.is_main_entry()),
        }
    }

    /// The fields are in the order of their tags.
    pub(super) fn lines(mut self) -> Vec<Line<'r>> {
        // The title's first indicator tells whether there is a main entry, so it comes last.
        let rules = CROSSWALK.rules.iter();
        let (titles, others): (Vec<_>, Vec<_>) = rules.partition(|rule| rule.form == Form::Title);
        for rule in others.into_iter().chain(titles) {
            self.follow(rule);
        }

        self.lines
            .sort_by(|one, other| one.field.tag.cmp(&other.field.tag));
        self.lines
    }

    fn follow(&mut self, rule: &'static Rule) {
        let waiting = self.waiting(rule.from, rule.when.as_deref());
        match rule.form {
            Form::Title => self.title(rule, &waiting),
            Form::Language => self.languages(rule, &waiting),
            Form::Publication => self.publication(rule, &waiting),
            Form::Licence => self.licences(rule, &waiting),
            // These go into the fields of other rules.
            Form::Date | Form::MediaType => {}
            _ => {
                for placed in waiting {
                    self.instance(rule, placed);
                }
            }
        }
    }

    /// The instances of an element of which nothing has been written, or not every translation.
    fn waiting(&self, element: Element, term: Option<&str>) -> Vec<Placed<'r>> {
        let mut all = instances(self.record, element);
        all.retain(|placed| {
            let own = placed.term.map_or("", |own| &own.text);
            term.is_none_or(|term| words::is_same(term, own)) && self.is_waiting(placed.node)
        });
        all
    }

    fn is_waiting(&self, node: &'r Node) -> bool {
        if node.values.is_empty() {
            !self.account.has_claimed_within(node)
        } else {
            !self.unwritten(node).is_empty()
        }
    }

    fn unwritten(&self, node: &'r Node) -> Vec<&'r Value> {
        let values = node.values.iter();
        values
            .filter(|value| !value.text.is_empty() && !self.account.has_claimed(*value))
            .collect()
    }

    fn has_kept(&self, tags: &[&str]) -> bool {
        let mut kept = self.kept.iter();
        kept.any(|line| tags.contains(&line.field.tag.as_str()))
    }

    fn instance(&mut self, rule: &'static Rule, placed: Placed<'r>) {
        match rule.form {
            Form::Identifier => self.identifier(rule, placed.node),
            Form::Work => self.work(rule, placed),
            Form::Class => self.class(rule, placed),
            _ => {
                for value in self.unwritten(placed.node) {
                    self.value(rule, placed, value);
                }
            }
        }
    }

    fn value(&mut self, rule: &'static Rule, placed: Placed<'r>, value: &'r Value) {
        let text = plain(&value.text);
        let with = |text: String| rule.field().with(rule.code, text);
        let mut sources = vec![Item::Value(rule.from, value)];

        let field = match rule.form {
            Form::Heading => with(stopped(&heading(rule.from, &text))),
            Form::Sentence | Form::Rights => with(text),
            Form::Picture => rule.field().with('3', COVER).with(rule.code, text),
            Form::Age => ages(rule, &text),
            Form::Access if text == "no" => rule
                .field()
                .with('a', "Open access")
                .with('f', "Unrestricted online access")
                .with('2', "star"),
            Form::Access => return,
            Form::Address if identity::is_uri(&text) => self.address(rule, text, &mut sources),
            Form::Address => return self.account.mark_lost(value, "it is no address"),
            Form::Name => {
                sources.extend(placed.term.map(|role| Item::Value(Element::ROLE, role)));
                let role = placed.term.map(|role| role.text.as_str());
                let Some(field) = self.name(&value.text, role) else {
                    return;
                };
                field
            }
            _ => with(text),
        };
        self.add(rule, field, sources);
    }

    fn name(&mut self, card: &str, role: Option<&str>) -> Option<Field> {
        let is_author = role.is_some_and(|role| words::is_same(role, "author"));
        // A record from a library that chose no main entry keeps to that.
        let is_main = is_author && !self.has_main_entry && !self.has_kept(&["245", "700", "710"]);

        let field = names::heading(&Agent::read(card), role, is_main)?;
        self.has_main_entry |= is_main;
        Some(field)
    }

    /// The first address has the first media type beside it.
    fn address(&self, rule: &Rule, address: String, sources: &mut Vec<Item<'r>>) -> Field {
        let method = if address.starts_with("http") {
            "40"
        } else {
            " 0"
        };
        let field = Field::data(&rule.tag, method).with(rule.code, address);

        let first = self.record.root.values_of(Element::FORMAT).next();
        match first.filter(|own| own.text.contains('/') && !self.account.has_claimed(*own)) {
            Some(format) => {
                sources.push(Item::Value(Element::FORMAT, format));
                field.with('q', plain(&format.text))
            }
            None => field,
        }
    }

    /// A value counts as kept only if reading the field gives it back.
    fn add(&mut self, rule: &'static Rule, field: Field, sources: Vec<Item<'r>>) {
        let read = statements::of(&field);
        for source in &sources {
            let Item::Value(element, value) = *source else {
                continue;
            };
            let changed = (!comes_back(element, value, &read)).then_some(REWORDED);
            let reason = rule.nearly.as_deref().or(changed);
            let reason = reason
                .or(source_loss(element, value))
                .or(details_lost(element, value));
            self.account.mark_written(value, &rule.tag, reason);
        }

        let is_new = self.written.insert(field.tag.clone() + &field.to_line());
        if is_new && !field.subfields().is_empty() {
            self.lines.push(Line { field, sources });
        }
    }
}

fn values_of(node: &Node) -> Vec<Item<'_>> {
    let mut items = Vec::new();
    node.walk(&mut |part| {
        let values = part.values.iter();
        items.extend(values.map(|value| Item::Value(part.element, value)));
    });
    items
}

fn comes_back(element: Element, value: &Value, read: &[Statement]) -> bool {
    let wanted = Key::new(&Node::holding(element, value.clone()), 0, None);

    read.iter().any(|statement| {
        let mut nodes = statement.node.find(element).into_iter();
        let is_its_term = statement.term.as_deref() == Some(&value.text);
        is_its_term || nodes.any(|node| Key::new(node, 0, None) == wanted)
    })
}

fn details_lost(element: Element, value: &Value) -> Option<&'static str> {
    let has_details = element == Element::CONTRIBUTOR && Agent::read(&value.text).email.is_some();
    has_details.then_some("the name is written, but not the rest of the vCard")
}

/// A term such as `CaseStudy` in the words that a catalogue shows.
fn heading(element: Element, text: &str) -> String {
    if element.vocabulary().is_none() {
        return text.to_owned();
    }
    phrase::capitalised(&label::shown(element, text, None))
}

fn ages(rule: &Rule, text: &str) -> Field {
    let is_range = text.contains('-') && text.chars().all(|own| own.is_ascii_digit() || own == '-');
    match age::span(text) {
        Some(span) if is_range && span.high > OLDEST => {
            rule.field().with(rule.code, format!("{:03}-up.", span.low))
        }
        Some(span) if span.high <= OLDEST && (is_range || span.low == span.high) => {
            let range = format!("{:03}-{:03}.", span.low, span.high);
            rule.field().with(rule.code, range)
        }
        _ => Field::data(&rule.tag, "8").with(rule.code, stopped(text)),
    }
}
