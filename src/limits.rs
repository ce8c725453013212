//! How much input may ask of us. Past a limit comes a refusal that names it.

use crate::text::phrase;

const MIB: usize = 1 << 20;

// Records and files.
pub(crate) const RECORD_BYTES: usize = 16 * MIB;
pub(crate) const RECORD_VALUES: usize = 100_000;
/// The size of a file whose format must be held whole.
pub(crate) const DOCUMENT_BYTES: usize = 256 * MIB;
pub(crate) const PAGE_BYTES: usize = 32 * MIB;
/// The size of a logo, or of a site's words.
pub(crate) const SETTING_FILE_BYTES: usize = MIB;

// The network.
pub(crate) const RESPONSE_BYTES: usize = 256 * MIB;
pub(crate) const REQUEST_BYTES: usize = 64 << 10;
pub(crate) const PUBLIC_QUERY_CHARACTERS: usize = 1000;

// The desk.
/// A form holds a whole record, in which each byte may take three.
pub(crate) const FORM_BYTES: usize = 4 * RECORD_BYTES;
pub(crate) const UPLOAD_BYTES: usize = 512 * MIB;
pub(crate) const UPLOAD_FILES: usize = 2000;

// Sheets.
pub(crate) const SHEET_CELLS: usize = 20_000_000;
pub(crate) const SHEET_COLUMNS: usize = 16_384;

// Markup.
pub(crate) const NESTING: usize = 128;
pub(crate) const NAMESPACES_IN_SCOPE: usize = 1024;
pub(crate) const ATTRIBUTES: usize = 1024;
pub(crate) const ENTITY_BYTES: usize = MIB;

// Queries.
pub(crate) const QUERY_NESTING: usize = 64;
pub(crate) const QUERY_CONDITIONS: usize = 500;

// Archives.
pub(crate) const ARCHIVE_ENTRIES: usize = 100_000;
pub(crate) const ARCHIVE_ENTRY_BYTES: usize = 256 * MIB;
pub(crate) const ARCHIVE_NESTING: usize = 2;

// Resources that are described.
pub(crate) const RESOURCE_SECONDS: u64 = 20;
pub(crate) const PDF_BYTES: usize = 128 * MIB;
pub(crate) const PDF_STREAM_BYTES: usize = 4 * MIB;
pub(crate) const PDF_VALUES: usize = 2_000_000;

/// A limit in bytes, as messages give it.
pub(crate) fn in_mebibytes(bytes: usize) -> String {
    format!("{} MiB", bytes / MIB)
}

pub(crate) fn too_many_values() -> String {
    let limit = phrase::number(RECORD_VALUES as u64);
    format!("the record has more values than the limit of {limit}")
}

pub(crate) fn too_large(thing: &str) -> String {
    let limit = in_mebibytes(RECORD_BYTES);
    format!("the {thing} does not end within the limit of {limit}")
}

pub(crate) fn too_many_entries() -> String {
    let limit = phrase::number(ARCHIVE_ENTRIES as u64);
    format!("the archive has more entries than the limit of {limit}")
}

pub(crate) fn too_many_pdf_values() -> String {
    let limit = phrase::number(PDF_VALUES as u64);
    format!("it is made of more values than the limit of {limit}")
}

pub(crate) fn too_many_cells() -> String {
    let limit = phrase::number(SHEET_CELLS as u64);
    format!("the sheet has more cells than the limit of {limit}")
}
