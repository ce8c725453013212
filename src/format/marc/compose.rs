//! Making fields of the values that no kept field has.

use foldhash::HashSet;

use super::field::Field;
use super::punctuation::{non_filing, plain, stopped};
use super::rules::{CROSSWALK, Form, Rule};
use super::statements::{self, COVER, Key, Statement, TRANSLATED};
use super::write::Line;
use super::{fixed, names};
use crate::edit::label;
use crate::format::crosswalk::{Placed, instances, licence_terms, source_loss};
use crate::format::losses::{Item, RecordLosses};
use crate::model::vcard::Agent;
use crate::model::{
    Element, Licence, Node, Record, Value, age, date, display, identifier_spelling, identity,
    language, licence,
};
use crate::text::{phrase, words};

const REWORDED: &str = "it is put into MARC's own form";
/// What RDA has cataloguers write where a record says nothing.
const NO_PLACE: &str = "[Place of publication not identified]";
const NO_PUBLISHER: &str = "[publisher not identified]";
const NO_DATE: &str = "[date of publication not identified]";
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

    fn identifier(&mut self, rule: &'static Rule, node: &'r Node) {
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

    fn title(&mut self, rule: &'static Rule, waiting: &[Placed<'r>]) {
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
    fn languages(&mut self, rule: &'static Rule, waiting: &[Placed<'r>]) {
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

    fn publication(&mut self, rule: &'static Rule, waiting: &[Placed<'r>]) {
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

    /// A licence that is stated only in prose or as a term is given its address too.
    fn licences(&mut self, rule: &'static Rule, waiting: &[Placed<'r>]) {
        for value in waiting.iter().flat_map(|placed| &placed.node.values) {
            if licence::is_none(&value.text) {
                continue;
            }
            let field = match Licence::named(&value.text) {
                Some(known) => licence_field(rule, &known),
                None if identity::is_uri(&value.text) => {
                    rule.field().with(rule.code, plain(&value.text))
                }
                None => rule.field().with('a', plain(&value.text)),
            };

            let mut sources = vec![Item::Value(rule.from, value)];
            sources.extend(self.rights_within(&field));
            self.add(rule, field, sources);
        }

        if self.record.root.first_text(rule.from).is_none()
            && !self.has_kept(&[&rule.tag])
            && let Some(known) = Licence::of(self.record)
        {
            let terms = licence_terms(self.record);
            let sources = terms.map(|(term, _)| Item::Value(Element::numbered("6.2"), term));
            let field = licence_field(rule, &known);
            let sources = sources.chain(self.rights_within(&field)).collect();
            self.add(rule, field, sources);
        }
    }

    /// The descriptions of rights that only repeat a licence's field, and so need none of their own.
    fn rights_within(&self, field: &Field) -> Vec<Item<'r>> {
        let said = field.texts("au");
        let whole = said.join(" ");
        let is_repeat = |text: &str| said.contains(&text) || words::is_same(text, &whole);

        let rights = self.record.root.values_of(Element::RIGHTS);
        rights
            .filter(|own| is_repeat(&own.text))
            .map(|own| Item::Value(Element::RIGHTS, own))
            .collect()
    }

    fn work(&mut self, rule: &'static Rule, Placed { node, term }: Placed<'r>) {
        let mut field = rule.field();
        let mut sources =
            Vec::from_iter(term.map(|kind| Item::Value(Element::RELATION_KIND, kind)));
        if rule.when.is_none() {
            let label = term.map_or("Related resource".to_owned(), |kind| plain(&kind.text));
            field = field.with('i', format!("{label}:"));
        }

        let title = node.values_of(Element::RELATED_DESCRIPTION).next();
        let identifiers = node.find(Element::RELATED_IDENTIFIER);
        if let Some(title) = title {
            field = field.with(rule.code, plain(&title.text));
            sources.push(Item::Value(Element::RELATED_DESCRIPTION, title));
        }
        for identifier in identifiers {
            let entry = identifier.first_text(identifier.element.children()[1]);
            field = field.with('o', plain(entry.unwrap_or("")));
            sources.extend(values_of(identifier));
        }

        if !field.texts("to").is_empty() {
            self.add(rule, field, sources);
        }
    }

    fn class(&mut self, rule: &'static Rule, Placed { node, term }: Placed<'r>) {
        let Some(taxon) = node.children_of(Element::TAXON).last() else {
            return;
        };
        let Some(label) = display::taxon_label(taxon) else {
            return;
        };
        let mut sources =
            Vec::from_iter(term.map(|purpose| Item::Value(Element::PURPOSE, purpose)));
        let mut field = rule.field().with(rule.code, stopped(&plain(&label.text)));

        let id = taxon.values_of(Element::TAXON_ID).next();
        if !id.is_some_and(|id| std::ptr::eq(id, label)) {
            sources.push(Item::Value(Element::TAXON_ENTRY, label));
        }
        match id {
            Some(id) if identity::is_uri(&id.text) && rule.tag == "650" => {
                field = field.with('0', plain(&id.text));
                sources.push(Item::Value(Element::TAXON_ID, id));
            }
            Some(id) if std::ptr::eq(id, label) => sources.push(Item::Value(Element::TAXON_ID, id)),
            _ => {}
        }

        self.add(rule, field, sources);
        let reason = "only the label of a path's last taxon has a place";
        self.account.mark_all_lost(node, reason);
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

fn licence_field(rule: &Rule, licence: &Licence) -> Field {
    let address = licence.address().unwrap_or_default();
    rule.field()
        .with('a', licence.name())
        .with(rule.code, address)
}
