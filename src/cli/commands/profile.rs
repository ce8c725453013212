use std::path::PathBuf;

use clap::{Args, Subcommand};

use crate::check::{Obligation, Profile, Rule, Selection};
use crate::cli::arguments::{PATH, PROFILE};
use crate::cli::listing::Presentation;
use crate::cli::session::{Session, Status};
use crate::error::Result;
use crate::format::table::Cell;
use crate::model::Element;
use crate::text::phrase;

/// List, show, load or choose the application profiles that records are checked against
#[derive(Args)]
#[command(after_help = "Examples:
  profile list
  profile show jorum
  vocab load samples/house/galleries.csv
  profile load samples/house/kelderby.toml
  profile use kelderby")]
pub(in crate::cli) struct Arguments {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(Subcommand)]
enum Action {
    /// List the profiles
    List(Presentation),
    /// Show what a profile asks of each element
    Show {
        /// [default: the one in use]
        #[arg(value_name = PROFILE)]
        name: Option<String>,
        #[command(flatten)]
        presentation: Presentation,
    },
    /// Keep your own profile, written in TOML, in the catalogue
    Load {
        #[arg(value_name = PATH)]
        path: PathBuf,
    },
    /// Make a profile the catalogue's default
    Use {
        #[arg(value_name = PROFILE)]
        name: String,
    },
}

impl Arguments {
    pub(super) fn run(self, session: &mut Session) -> Result<Status> {
        match self.action.unwrap_or(Action::List(Presentation::default())) {
            Action::List(presentation) => list(session, presentation),
            Action::Show { name, presentation } => {
                let profile = session.rulebook()?.profile(name.as_deref())?;
                show(session, &profile, presentation)
            }
            Action::Load { path } => session.open_to_add(|session, catalogue| {
                let name = catalogue.load_profile(&path)?;
                session.console.say_fitted(&format!("Loaded the profile {name}. `validate --profile {name}` checks against it, and `profile use {name}` makes it the default."))
            }),
            Action::Use { name } => session.open_to_add(|session, catalogue| {
                let name = catalogue.use_profile(&name)?;
                session.console.say(&format!("The default profile is now {name}."))
            }),
        }?;
        Ok(Status::Done)
    }
}

fn list(session: &mut Session, presentation: Presentation) -> Result<()> {
    let rulebook = session.rulebook()?;
    let mut listing = presentation.begin(
        &mut session.console,
        ["name", "title", "extends", "kind", "default"],
    )?;
    for written in &rulebook.profiles {
        let Profile {
            name,
            title,
            extends,
            ..
        } = rulebook.profile(Some(&written.name))?;
        let (kind, is_default) = (
            if written.is_loaded {
                "loaded"
            } else {
                "built in"
            },
            if name == rulebook.default {
                "yes"
            } else {
                "no"
            },
        );
        listing.row(vec![
            name.into(),
            title.into(),
            extends.into(),
            kind.into(),
            is_default.into(),
        ])?;
    }
    listing.finish().map(drop)
}

fn show(session: &mut Session, profile: &Profile, presentation: Presentation) -> Result<()> {
    let mut rows: Vec<[String; 6]> = Vec::new();
    for element in Element::all() {
        let rule = profile.rule(element);
        let is_within_unused = element
            .lineage()
            .skip(1)
            .any(|container| profile.rule(container).obligation() == Obligation::Unused);
        let is_unknown_to_it = element.is_own() && rule.is_empty();
        if !is_within_unused && !is_unknown_to_it {
            rows.push(rule_row(element, element.name().to_owned(), rule));
        }
        let selections = profile
            .selections
            .iter()
            .filter(|selection| selection.element == element);
        rows.extend(selections.flat_map(selection_rows));
    }
    if !(presentation.is_table() && session.console.is_terminal) {
        let columns = [
            "element",
            "name",
            "obligation",
            "rules",
            "default",
            "guidance",
        ];
        return presentation
            .list(
                &mut session.console,
                columns,
                rows.into_iter().map(|row| row.map(Cell::from)),
            )
            .map(drop);
    }
    // Six columns would leave a terminal no room for any of them.
    let rows = rows
        .into_iter()
        .map(|[element, name, obligation, rules, default, guidance]| {
            let facts = [
                rules,
                if default.is_empty() {
                    default
                } else {
                    format!("default {default}")
                },
            ]
            .into_iter()
            .filter(|fact| !fact.is_empty());
            let facts =
                Some(facts.collect::<Vec<_>>().join("; ")).filter(|facts| !facts.is_empty());
            [
                element,
                name,
                obligation,
                guidance
                    + &facts.map_or(String::new(), |facts| {
                        format!(" {}.", phrase::capitalised(&facts))
                    }),
            ]
            .map(Cell::from)
        });
    presentation.list(
        &mut session.console,
        ["element", "name", "obligation", "guidance and rules"],
        rows,
    )?;
    profile
        .origin
        .iter()
        .for_each(|origin| session.console.note(&format!("From: {origin}.")));
    Ok(())
}

fn rule_row(element: Element, name: String, rule: &Rule) -> [String; 6] {
    let (obligation, guidance) = (
        rule.obligation().name().to_owned(),
        rule.guidance.clone().unwrap_or_default(),
    );
    [
        element.number().to_owned(),
        name,
        obligation,
        rule.describe().join("; "),
        phrase::list(rule.defaults(), "and"),
        guidance,
    ]
}

fn selection_rows(selection: &Selection) -> Vec<[String; 6]> {
    let conditions = selection
        .conditions
        .iter()
        .map(|(element, texts)| format!("{} is {}", element.name(), phrase::list(texts, "or")));
    let rules: Vec<String> = conditions
        .chain(selection.max.map(|max| format!("at most {max}")))
        .collect();
    let (number, obligation) = (
        selection.element.number().to_owned(),
        selection.obligation.name().to_owned(),
    );
    let own = [
        number,
        selection.name.clone(),
        obligation,
        rules.join("; "),
        String::new(),
        format!("{}.", phrase::capitalised(&selection.label)),
    ];
    let within = Element::all().filter(|element| !selection.rules.of(*element).is_empty());
    [own]
        .into_iter()
        .chain(within.map(|element| {
            rule_row(
                element,
                format!("{} of {}", element.name(), selection.name),
                selection.rules.of(element),
            )
        }))
        .collect()
}
