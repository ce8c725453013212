//! The table in which a person says what each of their own terms is to be mapped to.

use askama::Template;
use foldhash::HashMap;

use super::widgets::{Item, Menu, heading_of};
use crate::catalogue::UnmappedValue;
use crate::edit::mapping::mappable_field;
use crate::edit::{Editor, cell, label};
use crate::error::Result;
use crate::text::phrase;
use crate::vocabulary::mapping::{LEAVE_OUT, Mapping, Target};
use crate::web::desk::reply::sentence;
use crate::web::desk::request::Request;

/// A longer list is easier to type in than to scroll through.
const LONGEST_MENU: usize = 60;

/// The table, with the long lists that its rows share.
#[derive(Default, Template)]
#[template(path = "desk/targets.html")]
pub(super) struct Targets {
    rows: Vec<Row>,
    /// The choices of each goal that has too many for a menu, by its position.
    lists: Vec<(usize, Vec<String>)>,
}

/// What a person has made of the table.
#[derive(Default)]
pub(super) struct Verdicts {
    pub(super) mappings: Vec<Mapping>,
    pub(super) has_mistake: bool,
    /// By the name of the field, and the value.
    typed: HashMap<(String, String), Typed>,
}

#[derive(Clone)]
struct Typed {
    target: String,
    is_approved: bool,
    mistake: Option<String>,
}

struct Row {
    field: &'static str,
    value: String,
    records: u64,
    examples: String,
    goal: usize,
    menu: Option<Menu>,
    /// The proposals that are not the first.
    alternatives: Vec<Item>,
    typed: Typed,
}

impl Targets {
    pub(super) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// Only a sure proposal is approved beforehand.
    pub(super) fn add(&mut self, value: &UnmappedValue, choices: &[String], verdicts: &Verdicts) {
        let field = value.field.name();
        let proposals = value.proposals.iter();
        let mut proposals: Vec<Item> = proposals.map(|own| item(&own.mapping)).collect();

        let proposed = Typed {
            target: proposals
                .first()
                .map_or(String::new(), |best| best.value.clone()),
            is_approved: value.is_sure(),
            mistake: None,
        };
        let earlier = verdicts.typed.get(&(field.to_owned(), value.value.clone()));
        let typed = earlier.cloned().unwrap_or(proposed);

        let mut menu = None;
        if choices.len() <= LONGEST_MENU && choices.len() > 1 {
            let mut items = std::mem::take(&mut proposals);
            for choice in choices {
                if items.iter().all(|item| item.value != *choice) {
                    items.push(Item::new(choice, without_code(choice)));
                }
            }
            let all = Menu::of(items).after([Item::new("", "")]);
            menu = Some(all.choosing(&typed.target));
        } else if self.lists.iter().all(|(goal, _)| *goal != value.goal) {
            self.lists.push((value.goal, choices.to_vec()));
        }

        let titles = value.titles.iter().filter(|title| !title.is_empty());
        self.rows.push(Row {
            field,
            value: value.value.clone(),
            records: value.records,
            examples: phrase::list(titles.map(|title| phrase::quoted(title)), "and"),
            goal: value.goal,
            menu,
            alternatives: proposals.into_iter().skip(1).collect(),
            typed,
        });
    }
}

impl Verdicts {
    pub(super) fn of(editor: &Editor, request: &Request) -> Result<Self> {
        let goals = editor.goals();
        let approved = request.all("approve");
        let rows = request.all("mapped").into_iter().zip(request.all("from"));

        let mut verdicts = Self::default();
        for (position, ((name, value), target)) in rows.zip(request.all("to")).enumerate() {
            let target = target.trim();
            let mut typed = Typed {
                target: target.to_owned(),
                is_approved: approved.contains(&position.to_string().as_str()),
                mistake: None,
            };

            if typed.is_approved && !target.is_empty() {
                match goals.mapping(Some(mappable_field(name)?), value, target) {
                    Ok(mapping) => verdicts.mappings.push(mapping),
                    Err(error) => typed.mistake = Some(sentence(&error)),
                }
            }
            verdicts.has_mistake |= typed.mistake.is_some();
            verdicts
                .typed
                .insert((name.to_owned(), value.to_owned()), typed);
        }
        Ok(verdicts)
    }
}

/// A mapping's targets, as they are typed and as they are read.
fn item(mapping: &Mapping) -> Item {
    let texts = match &mapping.targets[..] {
        [] => vec![LEAVE_OUT.to_owned()],
        [term] if !mapping.is_of_class() => vec![term.as_choice(false)],
        classes => classes.iter().map(Target::in_full).collect(),
    };
    Item::new(cell::join(&texts), label::of_targets(mapping))
}

fn without_code(choice: &str) -> &str {
    choice.rsplit_once(" [").map_or(choice, |(label, _)| label)
}
