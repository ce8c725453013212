//! What a column's header may mean, going by its words.

mod dictionary;
mod phrase;
mod word_lists;

use super::Target;
use super::sense::{Sense, Strength};
use crate::edit::Column;
use crate::model::{Element, Field};
use crate::text::words;
use dictionary::DICTIONARY;
use phrase::Phrase;
use word_lists::LISTS;

/// All that a header says.
#[derive(Default)]
pub(super) struct Understanding {
    /// The likeliest comes first.
    pub(super) senses: Vec<Sense>,
    /// Its words without any number or language, which "URL 1" and "URL 2" share.
    pub(super) stem: String,
    /// Whether it is about something other than the resource, as "Image URL" is.
    pub(super) is_about_other: bool,
    /// Whether it is likely to be, as "Journal Title" is.
    pub(super) is_aside: bool,
    /// Whether it names a kind of resource, as "Course name" does and "Name" does not.
    pub(super) names_thing: bool,
}

pub(super) fn understand(header: &str) -> Understanding {
    // A lone digit is the number of a whole category of LOM, which no one means.
    let is_digit = header.len() == 1 && header.starts_with(|c: char| c.is_ascii_digit());
    let exact = if is_digit { None } else { Column::find(header) };
    let exact = exact.map(|column| Sense::new(Target::Column(column), Strength::Named));

    let mut understanding = match &exact {
        Some(_) if header.contains(['[', '.']) => Understanding::default(),
        _ => by_words(header),
    };
    if let Some(exact) = exact {
        // A field's own name needs no guessing at, as "taxon-id" or "use" might.
        if !DICTIONARY.has_meaning(&understanding.stem) {
            understanding.senses.clear();
        }
        understanding.senses.push(exact);
    }
    understanding
}

/// The field that a header is one slip of the fingers away from.
pub(super) fn misspelt(header: &str) -> Option<&'static str> {
    let key = words::key(header);
    if !(5..=20).contains(&key.len()) {
        return None;
    }

    let is_near = |name: &str| {
        let spellings = [name.to_owned(), format!("{name}s")];
        key.starts_with(&name[..1])
            && name.len() >= 5
            && spellings
                .iter()
                .any(|spelling| strsim::osa_distance(spelling, &key) == 1)
    };
    Field::COMMON.into_iter().find(|name| is_near(name))
}

/// The unit that a header gives to bare numbers, as "Time (minutes)" does.
pub(super) fn unit_in(header: &str) -> Option<&'static str> {
    let header = header.to_lowercase();
    let is_there = |word: &String| header.contains(word);

    let (unit, _) = LISTS
        .units
        .iter()
        .find(|(_, words)| words.iter().any(is_there))?;
    Some(unit)
}

fn by_words(header: &str) -> Understanding {
    let phrase = Phrase::of(header);
    let words: Vec<&str> = phrase.words.iter().map(String::as_str).collect();
    let stem = words.concat();

    let mut senses = if phrase.is_dublin_core && words.first() == Some(&"subject") {
        Vec::from_iter(Sense::of_element(Element::KEYWORD, Strength::Named))
    } else {
        DICTIONARY.senses_of_whole(&stem)
    };

    let parts: Vec<&str> = words
        .iter()
        .flat_map(|word| DICTIONARY.parts(word))
        .collect();
    let is_about_other = parts.iter().any(|part| DICTIONARY.is_about_other(part));
    let is_aside = parts.iter().any(|part| DICTIONARY.is_aside(part));
    if senses.is_empty() {
        senses = DICTIONARY.senses_of_core(&parts);
    }
    if !is_about_other && !senses.iter().any(|sense| sense.target.is_telling()) {
        // "Tool" and "Document" may head the titles, whatever else they mean.
        let strength = if is_aside {
            Strength::LastResort
        } else {
            Strength::Hint
        };
        let hints = DICTIONARY.hints(&parts, senses.is_empty(), strength);
        senses.splice(0..0, hints);
    }

    for sense in &mut senses {
        if let Some(Column::Field { field, .. }) = sense.target.field()
            && let Ok(column) = Column::of(*field, phrase.language.as_deref())
        {
            sense.target = Target::Column(column);
        }
    }
    Understanding {
        names_thing: parts.iter().any(|part| DICTIONARY.is_thing(part)),
        senses,
        stem,
        is_about_other,
        is_aside,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stated(header: &str) -> Option<String> {
        let senses = understand(header).senses;
        let sense = senses
            .iter()
            .find(|sense| sense.is_stated() && sense.beside.is_empty())?;
        Some(sense.target.name())
    }

    #[test]
    fn every_meaning_names_a_field() {
        for meaning in &LISTS.meaning {
            assert!(
                meaning.sense(Strength::Named).is_some(),
                "{}",
                meaning.field
            );
        }
    }

    #[test]
    fn a_header_is_understood_by_its_words() {
        for (header, field) in [
            ("Course URL", "location"),
            ("courseUrl", "location"),
            ("courseurl", "location"),
            ("Link to the video", "location"),
            ("Lien vers la ressource", "location"),
            ("Programme Name", "title"),
            ("TITLE-Título", "title"),
            ("Kurstitel", "title"),
            ("Nombre del curso", "title"),
            ("Naam van de cursus", "title"),
            ("title_en", "title[en]"),
            ("Title (French)", "title[fr]"),
            ("dc.title[en_US]", "title[en-US]"),
            ("Dublin Core:Subject", "keyword"),
            ("Abstract Note", "description"),
            ("Course short description", "description"),
            ("Instructor 2", "author"),
            ("Author(s)", "author"),
            ("CR_AUTHOR_NAME", "author"),
            ("Item Type", "type"),
            ("Mots-clés", "keyword"),
            ("typicalAgeRange", "age"),
            ("Use Rights URL", "license"),
        ] {
            assert_eq!(stated(header).as_deref(), Some(field), "{header}");
        }
    }

    #[test]
    fn a_header_about_something_else_gives_no_field() {
        for header in [
            "Logo URL",
            "Instructor URL",
            "Short Title",
            "Publication Title",
            "Untertitel",
            "username",
            "Course ID",
            "Date Modified",
        ] {
            let mut strengths = understand(header)
                .senses
                .into_iter()
                .map(|sense| sense.strength);
            assert!(
                strengths.all(|strength| strength == Strength::LastResort),
                "{header}"
            );
        }
    }
}
