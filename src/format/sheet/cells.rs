//! The words that show what kind of value a cell holds, from `crosswalks/sheet-cells.toml`.

use std::sync::LazyLock;

use serde::Deserialize;

pub(super) static WORDS: LazyLock<CellWords> = LazyLock::new(|| {
    toml::from_str(include_str!(
        "../../../vocabularies/crosswalks/sheet-cells.toml"
    ))
    .expect("the file is well formed")
});

/// The file, which explains its keys.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct CellWords {
    placeholders: Vec<String>,
    errors: Vec<String>,
    pub(super) truths: AnyCase,
    pub(super) answers: AnyCase,
    pub(super) sums: AnyCase,
    pub(super) file_endings: AnyCase,
    pub(super) image_endings: AnyCase,
    pub(super) site_endings: AnyCase,
}

/// Words whose letter case does not matter.
#[derive(Deserialize)]
pub(super) struct AnyCase(Vec<String>);

impl AnyCase {
    pub(super) fn has(&self, text: &str) -> bool {
        self.0.iter().any(|word| word.eq_ignore_ascii_case(text))
    }
}

/// Whether a cell stands for no value, as `n/a` does.
pub(super) fn is_placeholder(text: &str) -> bool {
    WORDS.placeholders.iter().any(|known| known == text)
}

/// Whether a cell holds what a spreadsheet shows for a formula that failed.
pub(super) fn is_error(text: &str) -> bool {
    text.starts_with('#') && WORDS.errors.iter().any(|known| known == text)
}
