-- The rules that change ?1 replaced: as each was before, whether a later change replaced it too, and as it was then.
SELECT own.kind, own.name, own.content, next.replaced_in NOT NULL, next.content
FROM rule_version AS own
LEFT JOIN rule_version AS next ON (next.kind, next.name, next.replaced_in) = (
    own.kind, own.name,
    (SELECT min(replaced_in) FROM rule_version WHERE kind = own.kind AND name = own.name AND replaced_in > ?1))
WHERE own.replaced_in = ?1
