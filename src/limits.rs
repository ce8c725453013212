//! How much input may ask of us. Past a limit comes a refusal that names it.

const MIB: usize = 1 << 20;

pub(crate) const RECORD_BYTES: usize = 16 * MIB;
pub(crate) const RECORD_VALUES: usize = 100_000;
/// For a format that must be held whole.
pub(crate) const DOCUMENT_BYTES: usize = 256 * MIB;
pub(crate) const PAGE_BYTES: usize = 32 * MIB;
pub(crate) const RESPONSE_BYTES: usize = 256 * MIB;
pub(crate) const REQUEST_BYTES: usize = 64 << 10;
pub(crate) const PUBLIC_QUERY_CHARACTERS: usize = 1000;
pub(crate) const SHEET_CELLS: usize = 20_000_000;
pub(crate) const SHEET_COLUMNS: usize = 16_384;
pub(crate) const NESTING: usize = 128;
pub(crate) const NAMESPACES_IN_SCOPE: usize = 1024;
pub(crate) const ATTRIBUTES: usize = 1024;
pub(crate) const ENTITY_BYTES: usize = MIB;
pub(crate) const QUERY_NESTING: usize = 64;
pub(crate) const QUERY_CONDITIONS: usize = 500;
pub(crate) const ARCHIVE_ENTRIES: usize = 100_000;
pub(crate) const ARCHIVE_ENTRY_BYTES: usize = 256 * MIB;
pub(crate) const ARCHIVE_NESTING: usize = 2;

/// A limit in bytes, as messages give it.
pub(crate) fn in_mebibytes(bytes: usize) -> String {
    format!("{} MiB", bytes / MIB)
}

pub(crate) fn too_many_values() -> String {
    format!(
        "the record has more values than the limit of {}",
        crate::text::phrase::number(RECORD_VALUES as u64)
    )
}

pub(crate) fn too_large(thing: &str) -> String {
    format!(
        "the {thing} does not end within the limit of {}",
        in_mebibytes(RECORD_BYTES)
    )
}

pub(crate) fn too_many_cells() -> String {
    format!(
        "the sheet has more cells than the limit of {}",
        crate::text::phrase::number(SHEET_CELLS as u64)
    )
}
