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
