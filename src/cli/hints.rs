//! The advice that the shell adds to the library's errors and warnings.

use super::suggested;
use crate::error::{Error, NameKind};
use crate::format::Problem;
use crate::remedy::Remedy;
use crate::text::phrase;

/// An error's message, and then the command or flag that would help.
pub(super) fn explain(error: &Error) -> String {
    followed_by(error.to_string(), of_error(error))
}

/// A problem with some input, and then the command or flag that would help.
pub(super) fn explain_problem(problem: &Problem) -> String {
    with_remedy(problem.to_string(), problem.remedy.as_ref())
}

/// A finding's message, and then the command that would help. Both are whole sentences.
pub(super) fn explain_finding(message: &str, remedy: Option<&Remedy>) -> String {
    match remedy {
        Some(remedy) => format!("{message} {}.", of_remedy(remedy)),
        None => message.to_owned(),
    }
}

pub(super) fn with_remedy(message: String, remedy: Option<&Remedy>) -> String {
    followed_by(message, remedy.map(of_remedy))
}

fn followed_by(message: String, hint: Option<String>) -> String {
    match hint {
        Some(hint) if message.ends_with(['.', '?']) => format!("{message} {hint}"),
        Some(hint) => format!("{message}. {hint}"),
        None => message,
    }
}

fn of_error(error: &Error) -> Option<String> {
    Some(match error {
        Error::NoCatalogue(_) => "`import PATH` starts one, and `demo` shows an example".into(),
        Error::NotACatalogue(_) => "Name another file with -c".into(),
        Error::NoRecord(_) => "`find` lists the records with their ids".into(),
        Error::Deleted(id) => format!("`history {id}` shows the change to undo"),
        Error::Stale => "Run the command again to see what it would do now".into(),
        Error::Conflicts(_) => {
            "Undo the later work first, or add --partly to leave it and reverse the rest".into()
        }
        Error::Unknown { kind, .. } => of_name(kind),
        Error::Query { cause, .. } if matches!(**cause, Error::Unknown { .. }) => {
            let hint = of_error(cause)?;
            format!("{hint}. To search for the text itself, put it in quotation marks")
        }
        Error::Query { cause, .. } => return of_error(cause),
        Error::Refused(refusal) => of_remedy(&refusal.remedy),
        _ => return None,
    })
}

fn of_name(kind: &NameKind) -> String {
    match kind {
        NameKind::Field => "`fields` lists them all".into(),
        NameKind::Vocabulary => "`vocab list` lists them".into(),
        NameKind::Scheme => "`browse` lists those in use".into(),
        NameKind::Class(scheme) => format!("`{}` shows them", suggested::browse(scheme)),
        NameKind::Profile => "`profile list` lists them".into(),
        NameKind::Rule => "`validate` names the rule of each problem".into(),
        NameKind::Report => "`report` lists them".into(),
        NameKind::Setting => "`config` lists them".into(),
    }
}

fn of_remedy(remedy: &Remedy) -> String {
    match remedy {
        // Profiles.
        Remedy::SeeTerms(list) => format!("`vocab show {}` lists them", phrase::as_argument(list)),
        Remedy::ReloadProfile => "`profile load FILE` replaces it".into(),

        // Changes and history.
        Remedy::SeeHistory => "`history` lists the changes".into(),
        Remedy::Redo(change) => format!("`undo {change}` brings it back"),
        Remedy::ReplaceCatalogue => "Choose another name, or add --yes to replace it".into(),
        Remedy::ChooseRecords => "Give a query such as id:12, or --all".into(),
        Remedy::NameReviewer => "Give --author NAME, or set `config name`".into(),
        Remedy::QuoteValue => {
            "A value with spaces needs quotation marks, as in title=\"Hot rocks\"".into()
        }
        Remedy::QueryFirst => "A condition goes before the assignments, and a value that starts \
            with = needs a space before it, as in title=\" =1+1\""
            .into(),
        Remedy::Assign(field) => format!("Write {field}=VALUE"),
        Remedy::GiveReview => "Type the comment after the id, or add --stars".into(),

        // SQL.
        Remedy::SeeViews => "`help sql` lists the views and their columns".into(),

        // Vocabularies.
        Remedy::NameVocabularyColumns => {
            "Name the columns with --code and --label, or with --level for each level".into()
        }
        Remedy::SimplifyVocabularyName => "Give --name letters, digits and hyphens".into(),
        Remedy::RenameVocabulary => "Choose another --name".into(),
        Remedy::SeeMappings => "`map --list` shows those that there are".into(),

        // Facets.
        Remedy::BrowseClasses => "`browse` shows them".into(),
        Remedy::RepairTerms => "`fix --only terms` mends those that miss it".into(),
        Remedy::ListValuesAsTheyAre => "--variants is for words and names".into(),

        // Serving and harvesting.
        Remedy::ListenElsewhere => "Choose another with --listen, as in 127.0.0.1:8081".into(),
        Remedy::ChoosePort => "Choose another with --port, or leave that out".into(),
        Remedy::NameServer => "Name one, as in harvest https://example.org/oai".into(),
        Remedy::SeeServers => "`harvest --list` shows those that are".into(),

        // Importing.
        Remedy::Overwrite => "--overwrite takes this version".into(),
        Remedy::OverwriteToDelete => "--overwrite deletes it".into(),
        Remedy::NameEncoding => "If its letters look wrong, --encoding names the right one".into(),
        Remedy::NameTitleColumn => "Name one with --column \"HEADER=title\", \
                                    or --column \"B=title\" if there is no header"
            .into(),
        Remedy::NameDateOrder => "--dates dmy or --dates mdy says which".into(),
        Remedy::PickSheet(names) => {
            let names = names.iter().map(|name| phrase::quoted(name));
            format!("--sheet picks {}", phrase::list(names, "or"))
        }
        Remedy::Harvest => "`harvest` fetches all".into(),
        Remedy::Describe => "`describe` makes a record of the file itself".into(),
        Remedy::ImportPackage => "`import` reads it".into(),
    }
}
