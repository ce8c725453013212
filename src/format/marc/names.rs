//! People and organisations as headings, with their roles.

use super::field::Field;
use super::punctuation::{plain, stopped, stripped};
use super::rules::CROSSWALK;
use crate::model::vcard::Agent;
use crate::text::words;

/// More words than this are seldom one person's name.
const LONGEST_NAME: usize = 5;

/// The person or organisation of a field, if it names one.
pub(super) fn agent(field: &Field) -> Option<Agent> {
    let is_organisation = field.tag.ends_with("10") || field.tag.ends_with("11");
    let codes = if is_organisation { "ab" } else { "a" };
    let name = stripped(&field.texts(codes).join(" "));
    if name.is_empty() {
        return None;
    }

    let mut agent = Agent::named(&name, is_organisation);
    if let Some((family, given)) = name.split_once(", ")
        && !is_organisation
    {
        agent.family = Some(family.to_owned());
        agent.given = Some(given.to_owned());
    }
    if !is_organisation {
        agent.organisation = field.first('u').map(stripped);
    }
    Some(agent)
}

/// LOM's roles for a field's relators. A name that has none is an author's.
pub(super) fn roles(field: &Field) -> Vec<String> {
    let known = |text: &str| {
        let mut relators = CROSSWALK.relators.iter();
        let is_it = |names: &[String; 2]| names.iter().any(|name| words::is_same(name, text));
        relators.find_map(|(role, names)| is_it(names).then(|| role.clone()))
    };

    // A code may be given as its address.
    let codes = field.texts("4").into_iter();
    let codes: Vec<String> = codes.map(|code| last_step(code).to_owned()).collect();
    let term_code = if field.tag.ends_with("11") { "j" } else { "e" };
    let terms: Vec<String> = field.texts(term_code).into_iter().map(stripped).collect();

    let mut roles: Vec<String> = codes.iter().filter_map(|code| known(code)).collect();
    if roles.is_empty() {
        let role_of = |term: &String| known(term).unwrap_or_else(|| own_role(term));
        roles = terms.iter().map(role_of).collect();
    }
    if roles.is_empty() {
        let is_author = codes.is_empty() || codes.iter().any(|code| code == "cre");
        roles.push(if is_author { "author" } else { "unknown" }.to_owned());
    }
    roles.dedup();
    roles
}

fn own_role(term: &str) -> String {
    let is_author = ["author", "creator", "verfasser"]
        .iter()
        .any(|word| term.to_lowercase().contains(word));
    if is_author { "author" } else { term }.to_owned()
}

fn last_step(code: &str) -> &str {
    code.rsplit('/')
        .next()
        .unwrap_or(code)
        .trim_end_matches('.')
}

/// The heading for someone, as the main entry or an added one.
pub(super) fn heading(agent: &Agent, role: Option<&str>, is_main: bool) -> Option<Field> {
    let name = plain(agent.name.as_deref()?);
    let block = if is_main { '1' } else { '7' };

    let mut field = match personal(agent, &name) {
        None => Field::data(&format!("{block}10"), "2").with('a', format!("{name},")),
        Some(Personal { name, honorifics }) => {
            let entry_element = if name.contains(',') { "1" } else { "0" };
            let field = Field::data(&format!("{block}00"), entry_element);
            let titles = (!honorifics.is_empty()).then(|| format!("{honorifics},"));
            field
                .with('a', format!("{name},"))
                .with('c', titles.unwrap_or_default())
        }
    };

    let role = plain(role.unwrap_or("unknown"));
    let mut relators = CROSSWALK.relators.iter();
    field = match relators.find(|(own, _)| words::is_same(own, &role)) {
        Some((_, [term, code])) => field.with('e', stopped(term)).with('4', code),
        None => field.with('e', stopped(&role)),
    };

    match &agent.organisation {
        Some(employer) if field.tag.ends_with("00") => Some(field.with('u', plain(employer))),
        _ => Some(field),
    }
}

/// A person's name as it is filed.
struct Personal {
    name: String,
    honorifics: String,
}

/// Unless a card gives the parts of a name, its last word is taken for the surname.
fn personal(agent: &Agent, name: &str) -> Option<Personal> {
    let filed = |name: String| Personal {
        name,
        honorifics: String::new(),
    };
    if let (Some(family), Some(given)) = (&agent.family, &agent.given) {
        return Some(filed(plain(&format!("{family}, {given}"))));
    }

    let lists = &CROSSWALK.words;
    let is_among = |list: &[String], word: &str| list.contains(&words::key(word));
    let (honorifics, parts): (Vec<&str>, Vec<&str>) = name
        .split(' ')
        .partition(|word| is_among(&lists.honorifics, word));

    let is_organisation = agent.is_organisation
        || parts.len() > LONGEST_NAME
        || name.contains(|own: char| own.is_numeric() || "&@/".contains(own))
        || parts.iter().any(|word| is_among(&lists.organisation, word));
    if is_organisation {
        return None;
    }

    let rest = parts.join(" ");
    let rest = rest.trim_end_matches(',');
    let name = match rest.rsplit_once(' ') {
        _ if rest.is_empty() => return Some(filed(name.to_owned())),
        Some((given, family)) if !rest.contains(',') => format!("{family}, {given}"),
        _ => rest.to_owned(),
    };
    Some(Personal {
        name,
        honorifics: honorifics.join(" "),
    })
}
