-- Keeps record ?1, whose content is ?3, as it was before change ?2. A change that touches it twice keeps the first.
INSERT OR IGNORE INTO version
SELECT id, ?2, revision,
    (SELECT json_group_array(json_array(kind, element, original, message) ORDER BY position)
     FROM note WHERE record = ?1),
    (SELECT json_group_array(json_array(path, line, oai_identifier, hex(digest), revision) ORDER BY position)
     FROM origin LEFT JOIN source ON source.id = source WHERE record = ?1),
    ?3
FROM record WHERE id = ?1
