//! What one field says, as pieces of a record.

use std::sync::LazyLock;

use regex::Regex;

use super::field::Field;
use super::names;
use super::punctuation::{plain, stripped};
use super::rules::{CROSSWALK, Form, Rule};
use crate::edit::compose::{identifier, leaf};
use crate::model::vcard::Agent;
use crate::model::{Element, Licence, Node, Shape, address, display, identity, language};
use crate::text::words;

/// What a field 856 calls the picture that stands for a resource.
pub(super) const COVER: &str = "Cover image";
/// What a field 246 says before a translation of the title. The language follows.
pub(super) const TRANSLATED: &str = "Title in ";

static YEAR: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?:^|\D)([12]\d{3})(?:\D|$)"));
static AGES: LazyLock<Regex> = LazyLock::new(|| pattern(r"^0*(\d+)-(?:0*(\d+))?(?:up)?$"));

/// One value or group that a field gives.
pub(super) struct Statement {
    /// The role, kind or purpose that goes with it.
    pub(super) term: Option<String>,
    pub(super) node: Node,
}

/// What a statement and a node of a record share, if they say the same.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Key {
    element: Element,
    term: String,
    text: String,
}

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the pattern is well formed")
}

impl Key {
    /// The key of a group, or of the value at a position. A date may pass to another role.
    pub(super) fn new(node: &Node, position: usize, term: Option<&str>) -> Self {
        let element = node.element;
        let value = node.values.get(position);
        let text = match element.shape() {
            Shape::Group => group_text(node),
            _ => value.map_or(String::new(), |value| display::text(element, value)),
        };

        let term = if element == Element::DATE { None } else { term };
        Self {
            element,
            term: words::key(term.unwrap_or("")),
            text: match element.shape() {
                Shape::Term => words::key(&text),
                _ => plain(&text),
            },
        }
    }
}

fn group_text(group: &Node) -> String {
    let text = match group.element {
        Element::TAXON_PATH => {
            let last = group.children_of(Element::TAXON).last();
            last.and_then(display::taxon_label)
                .map(|label| &*label.text)
        }
        Element::RELATED => group
            .first_text(Element::RELATED_DESCRIPTION)
            .or(group.first_text(Element::numbered("7.2.1.2"))),
        element => group.first_text(element.main().unwrap_or(element)),
    };
    text.unwrap_or("").to_owned()
}

impl Statement {
    fn of(node: Node) -> Self {
        Self { term: None, node }
    }

    fn under(term: Option<&str>, node: Node) -> Self {
        Self {
            term: term.map(str::to_owned),
            node,
        }
    }

    pub(super) fn key(&self) -> Key {
        Key::new(&self.node, 0, self.term.as_deref())
    }
}

/// What a data field says.
pub(super) fn of(field: &Field) -> Vec<Statement> {
    let mut statements = Vec::new();
    for rule in CROSSWALK.rules.iter().filter(|rule| rule.reads(field)) {
        statements.extend(by_rule(rule, field));
    }
    statements.extend(translated_title(field));

    statements.retain(|statement| statement.node.has_value());
    statements
}

/// The language and the year in field 008, which count only where no other field gives them.
pub(super) fn of_fixed_field(text: &str) -> Vec<Statement> {
    let mut statements = Vec::from_iter(text.get(35..38).and_then(language));
    statements.extend(text.get(7..11).and_then(|date| year(date, "publisher")));
    statements
}

/// A control number means something only together with the library that gave it.
pub(super) fn of_control_number(number: &str, library: Option<&str>) -> Statement {
    let catalog = library.unwrap_or("MARC");
    Statement::of(identifier(
        Element::RECORD_IDENTIFIER,
        Some(catalog),
        number,
    ))
}

fn by_rule(rule: &Rule, field: &Field) -> Vec<Statement> {
    let value = |text: &str| Statement::of(leaf(rule.from, text, None));
    let texts = field.texts(&rule.code.to_string()).into_iter();
    let [first, second] = field.indicators();

    match rule.form {
        Form::Phrase => texts.map(|text| value(&plain(text))).collect(),
        Form::Heading => texts.map(|text| value(&stripped(text))).collect(),
        Form::Sentence => vec![value(&plain(&field.texts("ab").join(" ")))],
        Form::Identifier => Vec::from_iter(standard_number(field)),
        Form::Title => vec![value(&title(field))],
        Form::Language if second == '7' => texts.map(value).collect(),
        Form::Language => texts.flat_map(languages).collect(),
        Form::Publication => publication(field),
        Form::Name => contributions(field),
        Form::Address => addresses(field),
        Form::Picture if is_cover(field) => texts.map(value).collect(),
        Form::Age => texts.map(|text| value(&ages(text))).collect(),
        Form::Access if first == '0' => vec![value("no")],
        Form::Licence => terms_of_use(field),
        Form::Work => vec![work(rule, field)],
        Form::Class => vec![Statement::under(rule.when.as_deref(), class(field))],
        // The other forms are read with the rest of their fields.
        _ => Vec::new(),
    }
}

fn standard_number(field: &Field) -> Option<Statement> {
    let number = plain(field.first('a')?);
    let first_word = number.split([' ', '(']).next().unwrap_or(&number);
    let source = field.first('2').map(str::to_uppercase);

    let (catalog, entry) = match field.tag.as_str() {
        "020" => (Some("ISBN"), first_word),
        "022" => (Some("ISSN"), first_word),
        _ => (source.as_deref().or(field.first('q')), number.as_str()),
    };
    Some(Statement::of(identifier(
        Element::IDENTIFIER,
        catalog,
        entry,
    )))
}

/// The title with its subtitle and its parts, but not the statement of responsibility.
fn title(field: &Field) -> String {
    let mut title = String::new();
    let mut previous = "";
    for subfield in field.subfields() {
        if "abnp".contains(subfield.code) && !title.is_empty() {
            title += match (subfield.code, previous.trim_end().chars().last()) {
                ('b', Some('=')) => " = ",
                ('b', Some(';')) => "; ",
                ('b', _) => ": ",
                (_, Some(',')) => ", ",
                _ if title.ends_with(['.', '?', '!']) => " ",
                _ => ". ",
            };
        }
        if "abnp".contains(subfield.code) {
            title += &stripped(&subfield.text);
        }
        previous = &subfield.text;
    }
    title
}

fn translated_title(field: &Field) -> Option<Statement> {
    if field.tag != "246" {
        return None;
    }

    let label = field.first('i')?;
    let tag = language::tag(label.strip_prefix(TRANSLATED)?.trim_end_matches(':'))?;
    let title = leaf(Element::TITLE, &plain(field.first('a')?), Some(&tag));
    Some(Statement::of(title))
}

/// An old record runs several codes together.
fn languages(codes: &str) -> Vec<Statement> {
    let pieces = codes.as_bytes().chunks(3);
    let pieces = pieces.filter_map(|piece| str::from_utf8(piece).ok());
    pieces.filter_map(language).collect()
}

fn language(code: &str) -> Option<Statement> {
    let says_nothing = matches!(code, "und" | "mul" | "zxx");
    if says_nothing || !code.bytes().all(|byte| byte.is_ascii_lowercase()) {
        return None;
    }

    let tag = language::tag(code).unwrap_or_else(|| code.to_owned());
    Some(Statement::of(leaf(Element::LANGUAGE, &tag, None)))
}

fn year(text: &str, role: &str) -> Option<Statement> {
    let year = YEAR.captures(text)?.get(1)?.as_str();
    let date = leaf(Element::DATE, year, None);
    Some(Statement::under(Some(role), date))
}

/// A field 264 may instead be about production, distribution, manufacture or copyright.
fn publication(field: &Field) -> Vec<Statement> {
    let dates = field.texts("c").into_iter();
    match (field.tag.as_str(), field.indicators()) {
        ("264", [_, '0']) => return dates.filter_map(|text| year(text, "author")).collect(),
        ("264", [_, '2'..='4']) => return Vec::new(),
        _ => {}
    }

    let mut statements = Vec::new();
    for text in field.texts("b") {
        let name = stripped(text);
        let name = name.trim_matches(['[', ']']);
        let is_unknown = name.contains("not identified") || words::key(name) == "sn";
        if !is_unknown && !name.is_empty() {
            let card = Agent::named(name, true).to_vcard();
            let publisher = leaf(Element::CONTRIBUTOR, &card, None);
            statements.push(Statement::under(Some("publisher"), publisher));
        }
    }
    statements.extend(dates.filter_map(|text| year(text, "publisher")).take(1));
    statements
}

/// A name that comes with a title is that of another work's author.
fn contributions(field: &Field) -> Vec<Statement> {
    let is_of_other_work = !field.is_main_entry() && field.first('t').is_some();
    let (Some(agent), false) = (names::agent(field), is_of_other_work) else {
        return Vec::new();
    };

    let card = leaf(Element::CONTRIBUTOR, &agent.to_vcard(), None);
    let roles = names::roles(field).into_iter();
    roles
        .map(|role| Statement::under(Some(&role), card.clone()))
        .collect()
}

fn is_cover(field: &Field) -> bool {
    let labels = field.texts("3yz").join(" ").to_lowercase();
    let [_, relationship] = field.indicators();
    let mut words = labels.split(|own: char| !own.is_alphabetic());
    relationship != '0' && words.any(|word| matches!(word, "cover" | "thumbnail"))
}

/// A second indicator of 2 means something about the resource, such as its list of contents.
fn addresses(field: &Field) -> Vec<Statement> {
    if field.indicators()[1] == '2' || is_cover(field) {
        return Vec::new();
    }

    let mut statements = Vec::new();
    for subfield in field.subfields() {
        let text = subfield.text.trim();
        let element = match subfield.code {
            'u' => Element::LOCATION,
            'q' if text.contains('/') => Element::FORMAT,
            'r' if Licence::named(text).is_some() => Element::LICENCE,
            _ => continue,
        };
        statements.push(Statement::of(leaf(element, text, None)));
    }
    statements
}

/// `007-009` is 7-9. Words stay as they are.
fn ages(text: &str) -> String {
    let text = stripped(text);
    AGES.replace(&text, "$1-$2").into_owned()
}

/// A licence's short name says no more than its address does.
fn terms_of_use(field: &Field) -> Vec<Statement> {
    let address = field.first('u').filter(|text| address::web(text).is_some());
    let short_name = address.and_then(Licence::named).map(|known| known.name());

    let mut statements = Vec::new();
    if let Some(address) = address {
        statements.push(Statement::of(leaf(Element::LICENCE, address, None)));
    }
    if let Some(text) = field.first('a')
        && short_name.as_deref() != Some(text)
    {
        statements.push(Statement::of(leaf(Element::RIGHTS, &plain(text), None)));
    }
    statements
}

fn work(rule: &Rule, field: &Field) -> Statement {
    let mut node = Node::new(Element::RELATED);
    for entry in field.texts("o") {
        node.adopt(identifier(Element::RELATED_IDENTIFIER, None, entry));
    }
    let title = field.first('t').map(plain).unwrap_or_default();
    node.adopt(leaf(Element::RELATED_DESCRIPTION, &title, None));

    let stated = field.first('i').map(stripped);
    Statement::under(rule.when.as_deref().or(stated.as_deref()), node)
}

/// A heading and its subdivisions are one label, as libraries show them.
fn class(field: &Field) -> Node {
    let heading = stripped(&field.texts("abcdqt").join(" "));
    let subdivisions = field.texts("vxyz").into_iter().map(stripped);
    let steps: Vec<String> = [heading].into_iter().chain(subdivisions).collect();
    let label = if field.tag == "521" {
        field.first('a').map(stripped).unwrap_or_default()
    } else {
        steps.join(" -- ")
    };

    let mut addresses = field.texts("0").into_iter();
    let address = addresses.find(|text| identity::is_uri(text)).unwrap_or("");
    let parts = [
        leaf(Element::TAXON_ID, address, None),
        leaf(Element::TAXON_ENTRY, &label, None),
    ];
    let mut path = Node::group(Element::TAXON_PATH, [Node::group(Element::TAXON, parts)]);

    let [_, second] = field.indicators();
    let scheme = match CROSSWALK.thesauri.get(&second.to_string()) {
        Some(name) => name,
        None if second == '7' => field.first('2').unwrap_or(""),
        None => "",
    };
    if !path.is_empty() {
        path.adopt(leaf(Element::SCHEME, scheme, None));
    }
    path
}
