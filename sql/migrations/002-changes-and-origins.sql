-- Format 2. The steps that need Rust are listed with this file in src/store/migrate.rs.

-- Changes -----------------------------------------------------------------------------------------

-- The base URL of the server that a harvest read. It is no key, since a server can be forgotten.
ALTER TABLE change ADD COLUMN provider TEXT;

-- Format 1 recorded the server only in the wording of the command.
UPDATE change SET provider = substr(command, length('harvest ') + 1) WHERE command GLOB 'harvest *';

-- Whether an undo reversed only some of what the change that it `undoes` had done.
ALTER TABLE change ADD COLUMN undoes_part INTEGER NOT NULL DEFAULT FALSE;
