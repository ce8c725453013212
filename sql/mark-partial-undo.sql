-- Notes whether undo ?1, or every undo if that is NULL, touched less than the change that it undoes.
UPDATE change AS undo SET undoes_part =
    EXISTS (
              SELECT id FROM record WHERE added_in = undo.undoes
        UNION SELECT record FROM version WHERE replaced_in = undo.undoes
        EXCEPT SELECT record FROM version WHERE replaced_in = undo.id)
    OR EXISTS (
               SELECT kind, name FROM rule_version WHERE replaced_in = undo.undoes
        EXCEPT SELECT kind, name FROM rule_version WHERE replaced_in = undo.id)
WHERE undoes NOT NULL AND id = coalesce(?1, id)
