-- Format 2. The steps that need Rust are listed with this file in src/store/migrate.rs.

-- Changes -----------------------------------------------------------------------------------------

-- The base URL of the server that a harvest read. It is no key, since a server can be forgotten.
ALTER TABLE change ADD COLUMN provider TEXT;

-- Format 1 recorded the server only in the wording of the command.
UPDATE change SET provider = substr(command, length('harvest ') + 1) WHERE command GLOB 'harvest *';

-- Whether an undo reversed only some of what the change that it `undoes` had done.
ALTER TABLE change ADD COLUMN undoes_part INTEGER NOT NULL DEFAULT FALSE;

-- Search ------------------------------------------------------------------------------------------

-- Names, types, identifiers, whole titles and languages, as src/store/name_index.rs writes them.
CREATE VIRTUAL TABLE search_name USING fts5 (
    tokens,
    content = '', detail = none, columnsize = 0, tokenize = "ascii tokenchars '+#'"
);

INSERT INTO search_name (search_name, rank) VALUES ('hashsize', 8388608);

-- The words of the two full-text tables, and the places where each stands. These hold no rows.
CREATE VIRTUAL TABLE search_word USING fts5vocab (search, row);
CREATE VIRTUAL TABLE search_place USING fts5vocab (search, instance);
CREATE VIRTUAL TABLE search_name_word USING fts5vocab (search_name, row);
CREATE VIRTUAL TABLE search_name_place USING fts5vocab (search_name, instance);

CREATE INDEX label_by_key ON label (key);

-- Mappings ----------------------------------------------------------------------------------------

-- What a value of a field stands for. `key` is the value in lower case, with single spaces. A class
-- has a row for each of its targets, and a term that is left out has one row with no `code`. The
-- target is held whole, and is no key, since its vocabulary can be removed.
CREATE TABLE mapping (
    field      TEXT NOT NULL,
    key        TEXT NOT NULL,
    position   INTEGER NOT NULL,
    value      TEXT NOT NULL,
    vocabulary TEXT,
    source     TEXT,
    code       TEXT,
    label      TEXT,
    PRIMARY KEY (field, key, position)
) STRICT, WITHOUT ROWID;

-- The concepts of other lists that a loaded vocabulary says that a term matches.
CREATE TABLE term_match (
    term     INTEGER NOT NULL REFERENCES term,
    position INTEGER NOT NULL,
    address  TEXT NOT NULL,
    is_exact INTEGER NOT NULL,
    PRIMARY KEY (term, position)
) STRICT, WITHOUT ROWID;

-- Origins -----------------------------------------------------------------------------------------

-- A record as a source gave it, if the record itself never was so because it had been edited here.
-- It is the base for the next merge, and is packed and deflated as in `version`.
CREATE TABLE source_version (
    record   INTEGER NOT NULL REFERENCES record,
    revision TEXT NOT NULL,
    content  BLOB NOT NULL,
    UNIQUE (record, revision)
) STRICT;

-- An origin that an earlier release made. Today's readers may give another record for the same
-- input. `path` is empty for standard input, and `read_at` is in Unix time.
CREATE TABLE earlier_origin (
    path    TEXT NOT NULL,
    record  INTEGER NOT NULL REFERENCES record,
    digest  BLOB NOT NULL,
    read_at INTEGER NOT NULL,
    PRIMARY KEY (path, record, digest)
) STRICT, WITHOUT ROWID;

-- An OAI identifier finds its record however it is read.
INSERT OR IGNORE INTO earlier_origin
SELECT coalesce(path, ''), record, digest, unixepoch(time)
FROM origin JOIN change ON change.id = origin.change LEFT JOIN source ON source.id = origin.source
WHERE oai_identifier IS NULL;

-- What a file gave when it was last read, so that it need not be parsed while its bytes are the same.
-- `content` is their digest, and `digest_sum` the sum of its records' digests. A row is a fact about
-- those bytes, so `undo` leaves it. A migration must empty the table if a reader has changed.
CREATE TABLE whole_file (
    path       TEXT PRIMARY KEY,
    content    BLOB NOT NULL,
    records    INTEGER NOT NULL,
    digest_sum BLOB NOT NULL
) STRICT, WITHOUT ROWID;

-- Progress ----------------------------------------------------------------------------------------

-- The figures of each quality report that was written to a file. `query` chose its records, and is
-- empty for them all. These are no numbered change, so `undo` leaves them.
CREATE TABLE measurement (
    id         INTEGER PRIMARY KEY,
    profile    TEXT NOT NULL,
    query      TEXT NOT NULL,
    day        TEXT NOT NULL,
    records    INTEGER NOT NULL,
    conforming INTEGER NOT NULL,
    score      INTEGER NOT NULL
) STRICT;
