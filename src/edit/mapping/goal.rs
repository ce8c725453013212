//! Which lists each field's values are to come from, and which values of a record do not.

use super::mapper::value_of;
use crate::check::{Checker, Finding, Obligation, RuleKind, Selection, Severity};
use crate::edit::compose;
use crate::error::{Error, Result};
use crate::model::{Datatype, Element, Field, Node, Record, Shape, Value, display};
use crate::vocabulary::mapping::{Target, holds_classes};
use crate::vocabulary::{Foreign, Term, Vocabulary};

const SUBJECT: &str = "discipline";
const LEVEL: &str = "educational level";

/// One field, and the lists from any of which its values are to come.
pub(crate) struct Goal<'p> {
    pub(crate) field: Field,
    pub(crate) lists: Vec<&'p Vocabulary>,
    /// The profile that judges the values. With none, only the lists do.
    judge: Option<Checker<'p>>,
}

/// All that values are being mapped towards.
pub(crate) struct Goals<'p> {
    pub(crate) checker: Checker<'p>,
    pub(crate) all: Vec<Goal<'p>>,
    /// The one field that was asked for, if one was.
    pub(super) field: Option<Field>,
}

/// A value of a record that does not meet a goal.
#[derive(Clone)]
pub(crate) struct Unaccepted<'p> {
    /// The position of the goal.
    pub(crate) goal: usize,
    pub(crate) text: String,
    /// What it means in a list of its own.
    pub(super) meaning: Option<&'p Term>,
}

/// The field with this name, if its values can be mapped.
pub(crate) fn mappable_field(name: &str) -> Result<Field> {
    let field = Field::named(name)?;
    if is_mappable(field) {
        return Ok(field);
    }

    Err(Error::Request(format!(
        "{} takes its values from no list, so they cannot be mapped. Choose a field such as type, \
         audience, context, level, subject, role, language or license",
        field.name()
    )))
}

fn is_mappable(field: Field) -> bool {
    let element = field.element;
    if holds_classes(field) {
        return field.selector.is_some();
    }
    element == Element::LICENCE || matches!(element.datatype(), Datatype::Term | Datatype::Language)
}

/// The field in which a scheme's classes stand, unless a profile gives their purpose.
pub(super) fn usual_field(list: &Vocabulary) -> Field {
    match list.about.elements.first() {
        Some(&element) if is_mappable(element.into()) => element.into(),
        _ if list.about.is_ordered => Field::selected_by(Element::TAXON, Some(LEVEL)),
        _ => Field::selected_by(Element::TAXON, Some(SUBJECT)),
    }
}

impl<'p> Goals<'p> {
    /// What the profile asks of one field, or of all.
    pub(crate) fn of_profile(checker: Checker<'p>, field: Option<Field>) -> Self {
        let mut all = Vec::new();
        for element in Element::all().filter(|element| is_mappable((*element).into())) {
            let mut lists = checker.lists(element);
            if element.datatype() == Datatype::Language && lists.is_empty() {
                lists.extend(checker.shelf.get("languages"));
            }
            all.push(Goal {
                field: element.into(),
                lists,
                judge: Some(checker),
            });
        }

        let selections = checker.profile.selections.iter();
        all.extend(selections.filter_map(|selection| Goal::of_selection(selection, checker)));
        all.retain(|goal| field.is_none_or(|field| goal.field == field));
        Self {
            checker,
            all,
            field,
        }
    }

    /// One list in place of the profile, for a field or else for the fields that the list is for.
    pub(crate) fn of_list(checker: Checker<'p>, name: &str, field: Option<Field>) -> Result<Self> {
        let list = checker.shelf.named(name)?;

        let elements = list.about.elements.iter();
        let mut fields: Vec<Field> = elements.map(|element| Field::from(*element)).collect();
        fields.retain(|field| is_mappable(*field));
        if let Some(field) = field {
            fields = vec![field];
        } else if fields.is_empty() {
            fields.push(usual_field(list));
        }

        let goal = |field| Goal {
            field,
            lists: vec![list],
            judge: None,
        };
        Ok(Self {
            checker,
            all: fields.into_iter().map(goal).collect(),
            field,
        })
    }

    /// Whether a published match may lead to this list. With one list named, only that one may.
    pub(crate) fn allow(&self, list: &Vocabulary) -> bool {
        let allows = |goal: &Goal| goal.judge.is_some() || std::ptr::eq(goal.lists[0], list);
        self.all.is_empty() || self.all.iter().any(allows)
    }

    /// The values of a record that need mapping, each once. `findings` are the profile's.
    pub(crate) fn unaccepted(&self, record: &Record, findings: &[Finding]) -> Vec<Unaccepted<'p>> {
        let mut unaccepted: Vec<Unaccepted> = Vec::new();

        for (position, goal) in self.all.iter().enumerate() {
            let values = if holds_classes(goal.field) {
                self.unaccepted_classes(goal, record)
            } else {
                self.unaccepted_terms(goal, record, findings)
            };
            unaccepted.extend(values.into_iter().map(|(text, meaning)| Unaccepted {
                goal: position,
                text,
                meaning,
            }));
        }

        unaccepted.sort_by(|one, other| (one.goal, &one.text).cmp(&(other.goal, &other.text)));
        unaccepted.dedup_by(|one, other| one.goal == other.goal && one.text == other.text);
        unaccepted
    }

    fn unaccepted_terms(
        &self,
        goal: &Goal,
        record: &Record,
        findings: &[Finding],
    ) -> Vec<(String, Option<&'p Term>)> {
        let element = goal.field.element;
        let values: Vec<&Value> = if goal.judge.is_some() {
            let objections = findings.iter().filter(|finding| objects(finding, element));
            objections.filter_map(|one| value_at(record, one)).collect()
        } else {
            let values = record.root.values_of(element);
            values.filter(|value| !goal.lists_hold(value)).collect()
        };

        let with_meaning = |value: &Value| {
            let meaning = self.checker.shelf.meaning(element, value);
            (value.text.clone(), meaning.map(|(_, term)| term))
        };
        values.into_iter().map(with_meaning).collect()
    }

    /// One class of the right scheme is enough, so a record that has one has nothing to map.
    fn unaccepted_classes(&self, goal: &Goal, record: &Record) -> Vec<(String, Option<&'p Term>)> {
        let paths = record.root.find(Element::TAXON_PATH);
        if paths.iter().any(|path| goal.has_scheme_of(path)) {
            return Vec::new();
        }

        let mut values = Vec::new();
        for path in goal.field.instances(Element::TAXON_PATH, record) {
            let meaning = self.meaning_of(path);
            values.extend(display::texts(path).into_iter().map(|text| (text, meaning)));
        }
        values
    }

    fn meaning_of(&self, path: &Node) -> Option<&'p Term> {
        let shelf = self.checker.shelf;
        let taxon = path.children_of(Element::TAXON).last()?;
        let name = taxon
            .first_text(Element::TAXON_ID)
            .or_else(|| taxon.first_text(Element::TAXON_ENTRY))?;

        let scheme = path.first_text(Element::SCHEME);
        let list = scheme.and_then(|scheme| shelf.claimed(Element::TAXON_ID, scheme));
        list.or_else(|| shelf.by_address(name))?.term(name)
    }
}

impl<'p> Goal<'p> {
    /// There is a goal if the selection wants a subject or level from a list that is known.
    fn of_selection(selection: &'p Selection, checker: Checker<'p>) -> Option<Self> {
        let lists = checker.schemes(selection);
        let first = lists.first()?;

        let field = match selection.wanted(Element::PURPOSE).first() {
            _ if selection.obligation < Obligation::Recommended => return None,
            Some(purpose) => Field::selected_by(Element::TAXON, Some(purpose)),
            None if selection.obligation == Obligation::Required => usual_field(first),
            None => return None,
        };
        (holds_classes(field) && is_mappable(field)).then_some(Self {
            field,
            lists,
            judge: Some(checker),
        })
    }

    /// Every target that the goal's lists and its profile offer.
    pub(crate) fn choices(&self) -> Vec<Target> {
        let mut choices = Vec::new();
        for list in &self.lists {
            choices.extend(list.terms().iter().map(|term| self.target(list, term)));
        }

        let own_terms = self.own_terms();
        if !own_terms.is_empty() {
            choices.retain(|choice| own_terms.contains(&choice.code));
            for term in own_terms {
                if choices.iter().all(|choice| choice.code != *term) {
                    choices.push(Target::plain(term, term));
                }
            }
        }
        choices
    }

    /// The only terms that the profile allows, if it lists them itself.
    pub(super) fn own_terms(&self) -> &'p [String] {
        match self.judge {
            Some(checker) => checker.profile.rule(self.field.element).terms(),
            None => &[],
        }
    }

    /// A language names no list.
    pub(crate) fn target(&self, list: &Vocabulary, term: &Term) -> Target {
        match self.field.element.datatype() {
            Datatype::Language => Target::plain(&term.code, term.label()),
            _ => Target::of(list, term),
        }
    }

    /// Whether a value that was mapped to this target would meet the goal.
    pub(super) fn accepts(&self, target: &Target) -> bool {
        let element = self.field.element;
        if holds_classes(self.field) {
            let mut names = self.lists.iter().map(|list| &list.about.name);
            return names.any(|name| target.list.as_ref() == Some(name));
        }

        let value = value_of(element, target);
        let Some(checker) = self.judge else {
            return self.lists_hold(&value);
        };
        let mut record = Record::empty();
        compose::add(&mut record.root, Node::holding(element, value));
        let findings = checker.check(&record);
        !findings.iter().any(|finding| objects(finding, element))
    }

    fn lists_hold(&self, value: &Value) -> bool {
        let is_term = self.field.element.shape() == Shape::Term;
        let source = value.qualifier.as_deref().unwrap_or("");

        self.lists.iter().any(|list| {
            let names_list = list.about.sources.is_empty() || list.source(source).is_some();
            list.has_code(&value.text) && (names_list || !is_term)
        })
    }

    fn has_scheme_of(&self, path: &Node) -> bool {
        let scheme = path.first_text(Element::SCHEME).unwrap_or("");
        self.lists.iter().any(|list| list.source(scheme).is_some())
    }
}

impl Unaccepted<'_> {
    pub(super) fn as_foreign(&self, goal: &Goal) -> Foreign<'_> {
        Foreign {
            text: &self.text,
            meaning: self.meaning,
            is_class: holds_classes(goal.field),
        }
    }
}

/// Whether a finding says that a value of the element is not one of those allowed.
fn objects(finding: &Finding, element: Element) -> bool {
    let is_about_choice = matches!(
        finding.rule,
        RuleKind::Vocabulary | RuleKind::Datatype | RuleKind::Pattern
    );
    finding.element == element && is_about_choice && finding.severity <= Severity::Warning
}

fn value_at<'r>(record: &'r Record, finding: &Finding) -> Option<&'r Value> {
    let mut node = &record.root;
    for place in &finding.position.path {
        node = node.children.get(*place)?;
    }
    node.values.get(finding.position.value?)
}
