-- The tables of a catalogue. They are private: programs read the views in views.sql.

-- Look-ups -----------------------------------------------------------------------------------------------------------

CREATE TABLE setting (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
) STRICT, WITHOUT ROWID;

-- Part of every OAI identifier, so that no two catalogues give out the same ones.
INSERT INTO setting VALUES ('identity', lower(hex(randomblob(6))));

CREATE TABLE element (
    number     TEXT PRIMARY KEY,
    parent     TEXT REFERENCES element,
    position   INTEGER NOT NULL,
    name       TEXT NOT NULL,
    label      TEXT NOT NULL,
    path       TEXT NOT NULL,
    datatype   TEXT NOT NULL,
    repeats    INTEGER NOT NULL,
    vocabulary TEXT REFERENCES vocabulary
) STRICT, WITHOUT ROWID;

-- `sources` and `elements` are JSON arrays. A loaded list takes the place of a built-in one with its name.
CREATE TABLE vocabulary (
    name          TEXT PRIMARY KEY,
    title         TEXT NOT NULL,
    origin        TEXT NOT NULL,
    sources       TEXT NOT NULL,
    elements      TEXT NOT NULL,
    is_whole      INTEGER NOT NULL,
    is_ordered    INTEGER NOT NULL,
    digits_narrow INTEGER NOT NULL,
    is_loaded     INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE term (
    id         INTEGER PRIMARY KEY,
    vocabulary TEXT NOT NULL REFERENCES vocabulary,
    code       TEXT NOT NULL,
    label      TEXT NOT NULL,
    uri        TEXT,
    definition TEXT,
    UNIQUE (vocabulary, code)
) STRICT;

CREATE TABLE label (
    term       INTEGER NOT NULL REFERENCES term,
    position   INTEGER NOT NULL,
    text       TEXT NOT NULL,
    language   TEXT,
    is_synonym INTEGER NOT NULL,
    key        TEXT NOT NULL,
    PRIMARY KEY (term, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE broader (
    term   INTEGER NOT NULL REFERENCES term,
    parent INTEGER NOT NULL REFERENCES term,
    PRIMARY KEY (term, parent)
) STRICT, WITHOUT ROWID;

-- Each is its TOML, as written.
CREATE TABLE profile (
    name      TEXT PRIMARY KEY,
    text      TEXT NOT NULL,
    is_loaded INTEGER NOT NULL
) STRICT;

-- A term as records spell it, right or wrong, and the term that it means, if any.
CREATE TABLE used_term (
    id      INTEGER PRIMARY KEY,
    element TEXT NOT NULL REFERENCES element,
    source  TEXT,
    value   TEXT NOT NULL,
    key     TEXT NOT NULL,
    term    INTEGER REFERENCES term
) STRICT;

CREATE INDEX used_term_by_key ON used_term (element, key);

-- A person or organisation, once for each vCard. The vCard is the value; the other columns are read from it.
CREATE TABLE agent (
    id           INTEGER PRIMARY KEY,
    hash         INTEGER NOT NULL,
    name         TEXT,
    organisation TEXT,
    email        TEXT,
    vcard        TEXT NOT NULL
) STRICT;

CREATE INDEX agent_by_hash ON agent (hash);

-- Records and their history ------------------------------------------------------------------------------------------

CREATE TABLE change (
    id      INTEGER PRIMARY KEY,
    time    TEXT NOT NULL,
    command TEXT NOT NULL,
    summary TEXT NOT NULL,
    undoes  INTEGER REFERENCES change
) STRICT;

-- A deleted record keeps its row, with no revision. `stamp` is its OAI-PMH datestamp, in Unix time.
CREATE TABLE record (
    id         INTEGER PRIMARY KEY,
    revision   TEXT,
    added_in   INTEGER NOT NULL REFERENCES change,
    changed_in INTEGER NOT NULL REFERENCES change,
    is_public  INTEGER NOT NULL,
    was_public INTEGER NOT NULL,
    stamp      INTEGER NOT NULL
) STRICT;

-- A record as it was before a change: packed as in src/model/packed.rs and deflated, or NULL if it was deleted.
-- Its notes and origins are JSON.
CREATE TABLE version (
    record      INTEGER NOT NULL REFERENCES record,
    replaced_in INTEGER NOT NULL REFERENCES change,
    revision    TEXT,
    notes       TEXT NOT NULL,
    origins     TEXT NOT NULL,
    content     BLOB,
    UNIQUE (record, replaced_in)
) STRICT;

CREATE INDEX version_by_change ON version (replaced_in, record);

-- A loaded vocabulary, a profile or a setting as it was before a change. `content` is NULL if there was none.
CREATE TABLE rule_version (
    kind        TEXT NOT NULL,
    name        TEXT NOT NULL,
    replaced_in INTEGER NOT NULL REFERENCES change,
    content     TEXT,
    UNIQUE (replaced_in, kind, name)
) STRICT;

CREATE TABLE source (
    id   INTEGER PRIMARY KEY,
    path TEXT NOT NULL UNIQUE
) STRICT;

CREATE TABLE origin (
    record         INTEGER NOT NULL REFERENCES record,
    position       INTEGER NOT NULL,
    change         INTEGER NOT NULL REFERENCES change,
    source         INTEGER REFERENCES source,
    line           INTEGER NOT NULL,
    oai_identifier TEXT,
    digest         BLOB NOT NULL,
    revision       TEXT NOT NULL,
    PRIMARY KEY (record, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE note (
    record   INTEGER NOT NULL REFERENCES record,
    position INTEGER NOT NULL,
    kind     TEXT NOT NULL,
    element  TEXT NOT NULL REFERENCES element,
    original TEXT NOT NULL,
    message  TEXT NOT NULL,
    PRIMARY KEY (record, position)
) STRICT, WITHOUT ROWID;

-- A server that is harvested. `since` is by its own clock. `token` and `started` are of a harvest that is unfinished.
CREATE TABLE provider (
    url      TEXT NOT NULL,
    set_spec TEXT NOT NULL,
    prefix   TEXT NOT NULL,
    since    TEXT,
    token    TEXT,
    started  TEXT,
    PRIMARY KEY (url, set_spec)
) STRICT, WITHOUT ROWID;

-- What `links` last found at a web address. `since` is when it first gave such an answer.
CREATE TABLE link (
    url     TEXT PRIMARY KEY,
    result  TEXT NOT NULL,
    status  TEXT NOT NULL,
    since   TEXT NOT NULL,
    checked TEXT NOT NULL
) STRICT, WITHOUT ROWID;

-- Hashes of whatever import recognises a record by. A hit is only a candidate.
CREATE TABLE fingerprint (
    hash   INTEGER NOT NULL,
    record INTEGER NOT NULL REFERENCES record,
    PRIMARY KEY (hash, record)
) STRICT, WITHOUT ROWID;

-- The content of records ---------------------------------------------------------------------------------------------
--
-- Each instance of an element is a node, numbered within its record in document order, and names its parent. The
-- record is node 0. A category such as General needs no row, since its children imply it.
--
-- A container's columns hold the first value of some of its children, whose nodes are the container's plus 1, 2 and
-- so on. Whatever else it holds (a second role, an entry in a second language) goes in the tables of values below.

CREATE TABLE identifier (
    record  INTEGER NOT NULL REFERENCES record,
    node    INTEGER NOT NULL,
    parent  INTEGER NOT NULL,
    element TEXT NOT NULL REFERENCES element,
    catalog TEXT,
    entry   TEXT,
    PRIMARY KEY (record, node)
) STRICT, WITHOUT ROWID;

CREATE TABLE contribution (
    record  INTEGER NOT NULL REFERENCES record,
    node    INTEGER NOT NULL,
    parent  INTEGER NOT NULL,
    element TEXT NOT NULL REFERENCES element,
    role    INTEGER REFERENCES used_term,
    date    TEXT,
    PRIMARY KEY (record, node)
) STRICT, WITHOUT ROWID;

CREATE TABLE relation (
    record INTEGER NOT NULL REFERENCES record,
    node   INTEGER NOT NULL,
    parent INTEGER NOT NULL,
    kind   INTEGER REFERENCES used_term,
    PRIMARY KEY (record, node)
) STRICT, WITHOUT ROWID;

CREATE TABLE annotation (
    record   INTEGER NOT NULL REFERENCES record,
    node     INTEGER NOT NULL,
    parent   INTEGER NOT NULL,
    date     TEXT,
    comment  TEXT,
    language TEXT,
    stars    TEXT,
    PRIMARY KEY (record, node)
) STRICT, WITHOUT ROWID;

CREATE TABLE classification (
    record  INTEGER NOT NULL REFERENCES record,
    node    INTEGER NOT NULL,
    parent  INTEGER NOT NULL,
    purpose INTEGER REFERENCES used_term,
    PRIMARY KEY (record, node)
) STRICT, WITHOUT ROWID;

CREATE TABLE taxon_path (
    record   INTEGER NOT NULL,
    node     INTEGER NOT NULL,
    parent   INTEGER NOT NULL,
    scheme   TEXT,
    language TEXT,
    PRIMARY KEY (record, node),
    FOREIGN KEY (record, parent) REFERENCES classification
) STRICT, WITHOUT ROWID;

CREATE TABLE taxon (
    record   INTEGER NOT NULL,
    node     INTEGER NOT NULL,
    parent   INTEGER NOT NULL,
    code     TEXT,
    entry    TEXT,
    language TEXT,
    PRIMARY KEY (record, node),
    FOREIGN KEY (record, parent) REFERENCES taxon_path
) STRICT, WITHOUT ROWID;

-- Any other node that has no value of its own, such as a requirement.
CREATE TABLE container (
    record  INTEGER NOT NULL REFERENCES record,
    node    INTEGER NOT NULL,
    parent  INTEGER NOT NULL,
    element TEXT NOT NULL REFERENCES element,
    PRIMARY KEY (record, node)
) STRICT, WITHOUT ROWID;

CREATE TABLE language_string (
    record   INTEGER NOT NULL REFERENCES record,
    node     INTEGER NOT NULL,
    position INTEGER NOT NULL,
    parent   INTEGER NOT NULL,
    element  TEXT NOT NULL REFERENCES element,
    language TEXT,
    text     TEXT NOT NULL,
    PRIMARY KEY (record, node, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE vocabulary_value (
    record    INTEGER NOT NULL REFERENCES record,
    node      INTEGER NOT NULL,
    position  INTEGER NOT NULL,
    parent    INTEGER NOT NULL,
    used_term INTEGER NOT NULL REFERENCES used_term,
    PRIMARY KEY (record, node, position)
) STRICT, WITHOUT ROWID;

-- Codes, addresses, dates and durations, as text, since a record may hold wrong ones.
CREATE TABLE plain_value (
    record   INTEGER NOT NULL REFERENCES record,
    node     INTEGER NOT NULL,
    position INTEGER NOT NULL,
    parent   INTEGER NOT NULL,
    element  TEXT NOT NULL REFERENCES element,
    text     TEXT NOT NULL,
    PRIMARY KEY (record, node, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE entity (
    record   INTEGER NOT NULL REFERENCES record,
    node     INTEGER NOT NULL,
    position INTEGER NOT NULL,
    parent   INTEGER NOT NULL,
    element  TEXT NOT NULL REFERENCES element,
    agent    INTEGER NOT NULL REFERENCES agent,
    PRIMARY KEY (record, node, position)
) STRICT, WITHOUT ROWID;

-- What the element table has no place for. `element` is that of the node which holds it.
CREATE TABLE extension (
    record          INTEGER NOT NULL REFERENCES record,
    node            INTEGER NOT NULL,
    position        INTEGER NOT NULL,
    element         TEXT NOT NULL REFERENCES element,
    kind            TEXT NOT NULL,
    anchor          TEXT NOT NULL,
    anchor_position INTEGER NOT NULL,
    namespace       TEXT NOT NULL,
    name            TEXT NOT NULL,
    content         TEXT NOT NULL,
    PRIMARY KEY (record, node, position)
) STRICT, WITHOUT ROWID;

-- Full text ----------------------------------------------------------------------------------------------------------

-- lomcat folds case and accents itself, so the tokenizer need only split at spaces.
CREATE VIRTUAL TABLE search USING fts5 (
    title, description, keyword, subject,
    content = '', tokenize = "ascii tokenchars '+#'"
);

-- A large buffer lets an import write few segments, and so merge few.
INSERT INTO search (search, rank) VALUES ('hashsize', 33554432);
