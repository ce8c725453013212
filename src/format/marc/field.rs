//! One field of a MARC record, and its form as a line of text.

/// The leader goes as a control field with this tag.
pub(super) const LEADER: &str = "LDR";

/// What a line writes in place of the characters that have a meaning in it, as MarcEdit does.
const ESCAPES: [(&str, &str); 4] = [
    ("{", "{lcub}"),
    ("$", "{dollar}"),
    ("\\", "{bsol}"),
    ("\n", "{lf}"),
];
/// Text is trimmed when it is read, so a space at the end of a line is spelt out.
const LAST_SPACE: &str = "{space}";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Field {
    pub(super) tag: String,
    pub(super) content: Content,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Control(String),
    Data {
        indicators: [char; 2],
        subfields: Vec<Subfield>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Subfield {
    pub(super) code: char,
    pub(super) text: String,
}

impl Field {
    pub(super) fn control(tag: &str, text: impl Into<String>) -> Self {
        Self {
            tag: tag.to_owned(),
            content: Content::Control(text.into()),
        }
    }

    /// A data field with no subfield yet. An indicator that is not given is blank.
    pub(super) fn data(tag: &str, indicators: &str) -> Self {
        let mut given = indicators.chars();
        Self {
            tag: tag.to_owned(),
            content: Content::Data {
                indicators: [(); 2].map(|()| given.next().unwrap_or(' ')),
                subfields: Vec::new(),
            },
        }
    }

    /// Adds a subfield, unless it would be empty.
    pub(super) fn with(mut self, code: char, text: impl Into<String>) -> Self {
        let text = text.into();
        if let Content::Data { subfields, .. } = &mut self.content
            && !text.is_empty()
        {
            subfields.push(Subfield { code, text });
        }
        self
    }

    pub(super) fn control_text(&self) -> Option<&str> {
        match &self.content {
            Content::Control(text) => Some(text),
            Content::Data { .. } => None,
        }
    }

    pub(super) fn indicators(&self) -> [char; 2] {
        match self.content {
            Content::Control(_) => [' '; 2],
            Content::Data { indicators, .. } => indicators,
        }
    }

    pub(super) fn subfields(&self) -> &[Subfield] {
        match &self.content {
            Content::Control(_) => &[],
            Content::Data { subfields, .. } => subfields,
        }
    }

    /// The trimmed texts of the subfields that have any of these codes.
    pub(super) fn texts<'f>(&'f self, codes: &str) -> Vec<&'f str> {
        let subfields = self.subfields().iter();
        subfields
            .filter(|subfield| codes.contains(subfield.code))
            .map(|subfield| subfield.text.trim())
            .filter(|text| !text.is_empty())
            .collect()
    }

    pub(super) fn first(&self, code: char) -> Option<&str> {
        let mut subfields = self.subfields().iter();
        let first = subfields.find(|own| own.code == code && !own.text.trim().is_empty())?;
        Some(first.text.trim())
    }

    pub(super) fn texts_mut(&mut self) -> Vec<&mut String> {
        match &mut self.content {
            Content::Control(text) => vec![text],
            Content::Data { subfields, .. } => {
                subfields.iter_mut().map(|own| &mut own.text).collect()
            }
        }
    }

    /// Whether it is the record's main entry, of which there is only one.
    pub(super) fn is_main_entry(&self) -> bool {
        self.tag.starts_with('1')
    }

    /// As in `10$aLava :$ba guide.`. A backslash is a blank in an indicator or a control field.
    pub(super) fn to_line(&self) -> String {
        let (indicators, subfields) = match &self.content {
            Content::Control(text) => return escaped(text).replace(' ', "\\"),
            Content::Data {
                indicators,
                subfields,
            } => (indicators, subfields),
        };

        let mut line = escaped(&String::from_iter(indicators)).replace(' ', "\\");
        for Subfield { code, text } in subfields {
            line.push('$');
            line += &escaped(&format!("{code}{text}"));
        }
        match line.strip_suffix(' ') {
            Some(rest) => format!("{rest}{LAST_SPACE}"),
            None => line,
        }
    }

    /// Undoes [`Field::to_line`].
    pub(super) fn from_line(tag: &str, line: &str) -> Self {
        let mut pieces = line.split('$');
        let start = unescaped(&pieces.next().unwrap_or("").replace('\\', " "));
        if !line.contains('$') {
            return Self::control(tag, start);
        }

        let mut field = Self::data(tag, &start);
        for piece in pieces {
            let piece = unescaped(piece);
            let mut characters = piece.chars();
            if let Some(code) = characters.next() {
                field = field.with(code, characters.as_str());
            }
        }
        field
    }
}

fn escaped(text: &str) -> String {
    let escapes = ESCAPES.iter();
    escapes.fold(text.to_owned(), |text, (own, escape)| {
        text.replace(own, escape)
    })
}

fn unescaped(text: &str) -> String {
    let escapes = ESCAPES.iter().rev();
    escapes.fold(text.replace(LAST_SPACE, " "), |text, (own, escape)| {
        text.replace(escape, own)
    })
}

#[cfg(test)]
mod tests {
    use super::Field;

    #[test]
    fn a_line_gives_its_field_back() {
        let price = Field::data("020", " 1")
            .with('c', "$5 {dollar} \\ {space}")
            .with('$', "two\nlines ");
        let fixed = Field::control("008", "  a$b\\ ");

        assert_eq!(fixed.to_line(), "\\\\a{dollar}b{bsol}\\");
        for field in [price, fixed] {
            assert_eq!(Field::from_line(&field.tag, &field.to_line()), field);
        }
    }
}
