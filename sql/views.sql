-- The public SQL interface, described in docs/sql.md. Columns may be added, but never renamed or removed.
-- Nothing here may need more than stock SQLite 3.40.

-- Every value of every record.
CREATE VIEW fields (record, element, value, language, source, node) AS
          SELECT record, element, text, language, NULL, node FROM language_string
UNION ALL SELECT record, element, text, NULL, NULL, node FROM plain_value
UNION ALL SELECT record, element, vcard, NULL, NULL, node FROM entity JOIN agent ON agent.id = entity.agent
UNION ALL SELECT record, element, value, NULL, source, node FROM terms
UNION ALL SELECT record, element || '.1', catalog, NULL, NULL, node + 1 FROM identifier WHERE catalog NOT NULL
UNION ALL SELECT record, element || '.2', entry, NULL, NULL, node + 2 FROM identifier WHERE entry NOT NULL
UNION ALL SELECT record, element || '.3', date, NULL, NULL, node + 2 FROM contribution WHERE date NOT NULL
UNION ALL SELECT record, '8.2', date, NULL, NULL, node + 1 FROM annotation WHERE date NOT NULL
UNION ALL SELECT record, '8.3', comment, language, NULL, node + 2 FROM annotation WHERE comment NOT NULL
UNION ALL SELECT record, '8.4', stars, NULL, NULL, node + 3 FROM annotation WHERE stars NOT NULL
UNION ALL SELECT record, '9.2.1', scheme, language, NULL, node + 1 FROM taxon_path WHERE scheme NOT NULL
UNION ALL SELECT record, '9.2.2.1', code, NULL, NULL, node + 1 FROM taxon WHERE code NOT NULL
UNION ALL SELECT record, '9.2.2.2', entry, language, NULL, node + 2 FROM taxon WHERE entry NOT NULL;

-- Every vocabulary value, with the term that it means, if any.
CREATE VIEW terms (record, element, field, value, source, vocabulary, code, label, node) AS
SELECT use.record, used_term.element, element.name, used_term.value, used_term.source,
       term.vocabulary, term.code, term.label, use.node
FROM (
              SELECT record, node, used_term FROM vocabulary_value
    UNION ALL SELECT record, node + 1, role FROM contribution
    UNION ALL SELECT record, node + 1, kind FROM relation
    UNION ALL SELECT record, node + 1, purpose FROM classification
) AS use
JOIN used_term ON used_term.id = use.used_term
JOIN element ON element.number = used_term.element
LEFT JOIN term ON term.id = used_term.term;

-- The terms of every vocabulary, used or not. A term with several parents has a row for each.
CREATE VIEW vocabularies (vocabulary, code, label, parent, uri, definition) AS
SELECT term.vocabulary, term.code, term.label, above.code, term.uri, term.definition
FROM term LEFT JOIN broader ON broader.term = term.id LEFT JOIN term AS above ON above.id = broader.parent;

-- What each mapped value stands for. A term that is left out has no target.
CREATE VIEW mappings (field, value, vocabulary, target, label) AS
SELECT field, value, vocabulary, code, label FROM mapping;

CREATE VIEW keywords (record, keyword, language) AS
SELECT record, text, language FROM language_string WHERE element = '1.5';

-- The people and organisations behind each resource.
CREATE VIEW contributors (record, role, name, organisation, email, date, vcard) AS
SELECT entity.record, coalesce(term.code, used_term.value), agent.name, agent.organisation, agent.email,
       contribution.date, agent.vcard
FROM entity
JOIN agent ON agent.id = entity.agent
JOIN contribution ON contribution.record = entity.record AND contribution.node = entity.parent
LEFT JOIN used_term ON used_term.id = contribution.role
LEFT JOIN term ON term.id = used_term.term
WHERE entity.element = '2.3.2';

-- Every taxon, whatever the purpose of its classification. Those with one `path` form a path, broadest first.
CREATE VIEW subjects (record, purpose, scheme, code, label, language, path, depth) AS
SELECT taxon.record, coalesce(term.code, used_term.value), taxon_path.scheme, taxon.code, taxon.entry, taxon.language,
       taxon.parent,
       (SELECT count(*) FROM taxon AS above
        WHERE above.record = taxon.record AND above.node BETWEEN taxon.parent AND taxon.node)
FROM taxon
JOIN taxon_path ON taxon_path.record = taxon.record AND taxon_path.node = taxon.parent
JOIN classification ON classification.record = taxon.record AND classification.node = taxon_path.parent
LEFT JOIN used_term ON used_term.id = classification.purpose
LEFT JOIN term ON term.id = used_term.term;

CREATE VIEW extensions (record, element, kind, namespace, name, content) AS
SELECT record, element, kind, namespace, name, content FROM extension;

CREATE VIEW notes (record, element, kind, original, message) AS
SELECT record, element, kind, original, message FROM note;

CREATE VIEW links (record, location, result, status, since, checked) AS
SELECT record, url, result, status, since, checked FROM plain_value JOIN link ON url = text WHERE element = '4.3';

CREATE VIEW changes (change, time, command, summary, undoes) AS
SELECT id, time, command, summary, undoes FROM change;

CREATE VIEW elements (element, name, label, path, datatype, repeats, vocabulary) AS
SELECT number, name, label, path, datatype, repeats, vocabulary FROM element WHERE parent NOT NULL ORDER BY position;

-- One row for each record. Repeated values are joined by " | "; a string is given in its first language.
CREATE VIEW records AS
SELECT
    id,
    revision,
    (SELECT group_concat(text, ' | ') FROM language_string
     WHERE record = r.id AND element = '1.2' AND position = 0) AS title,
    (SELECT group_concat(text, ' | ') FROM language_string
     WHERE record = r.id AND element = '1.4' AND position = 0) AS description,
    (SELECT group_concat(text, ' | ') FROM language_string
     WHERE record = r.id AND element = '1.5' AND position = 0) AS keyword,
    (SELECT group_concat(text, ' | ') FROM plain_value WHERE record = r.id AND element = '1.3') AS language,
    (SELECT group_concat(entry, ' | ') FROM identifier WHERE record = r.id AND element = '1.1') AS identifier,
    (SELECT group_concat(text, ' | ') FROM plain_value WHERE record = r.id AND element = '4.3') AS location,
    (SELECT group_concat(text, ' | ') FROM plain_value WHERE record = r.id AND element = '4.1') AS format,
    (SELECT CAST(text AS INTEGER) FROM plain_value
     WHERE record = r.id AND element = '4.2' AND text NOT GLOB '*[^0-9]*') AS size,
    (SELECT group_concat(name, ' | ') FROM contributors WHERE record = r.id AND role = 'author') AS author,
    (SELECT group_concat(name, ' | ') FROM contributors WHERE record = r.id AND role = 'publisher') AS publisher,
    (SELECT group_concat(name, ' | ') FROM contributors WHERE record = r.id) AS contributor,
    (SELECT group_concat(date, ' | ') FROM contribution WHERE record = r.id AND element = '2.3') AS date,
    (SELECT group_concat(value, ' | ') FROM vocabulary_value CROSS JOIN used_term ON used_term.id = used_term
     WHERE record = r.id AND element = '2.2') AS status,
    (SELECT group_concat(value, ' | ') FROM vocabulary_value CROSS JOIN used_term ON used_term.id = used_term
     WHERE record = r.id AND element = '5.2') AS type,
    (SELECT group_concat(value, ' | ') FROM vocabulary_value CROSS JOIN used_term ON used_term.id = used_term
     WHERE record = r.id AND element = '5.5') AS audience,
    (SELECT group_concat(value, ' | ') FROM vocabulary_value CROSS JOIN used_term ON used_term.id = used_term
     WHERE record = r.id AND element = '5.6') AS context,
    (SELECT group_concat(text, ' | ') FROM language_string
     WHERE record = r.id AND element = '5.7' AND position = 0) AS age,
    (SELECT group_concat(text, ' | ') FROM plain_value WHERE record = r.id AND element = '5.9') AS time,
    (SELECT group_concat(value, ' | ') FROM vocabulary_value CROSS JOIN used_term ON used_term.id = used_term
     WHERE record = r.id AND element = '5.8') AS difficulty,
    (SELECT group_concat(value, ' | ') FROM vocabulary_value CROSS JOIN used_term ON used_term.id = used_term
     WHERE record = r.id AND element = '6.1') AS cost,
    (SELECT group_concat(text, ' | ') FROM language_string
     WHERE record = r.id AND element = '6.3' AND position = 0) AS rights,
    (SELECT group_concat(text, ' | ') FROM plain_value WHERE record = r.id AND element = '6.6') AS license,
    (SELECT group_concat(coalesce(label, code), ' | ') FROM subjects
     WHERE record = r.id AND purpose = 'discipline') AS subject,
    (SELECT group_concat(coalesce(label, code), ' | ') FROM subjects
     WHERE record = r.id AND purpose = 'educational level') AS level
FROM record AS r WHERE revision NOT NULL;
