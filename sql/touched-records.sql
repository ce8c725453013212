-- The records that change ?1 touched, each with the last change to it if it is no longer as ?1 left it.
SELECT id, CASE WHEN changed_in > ?1 AND revision IS NOT (
    SELECT revision FROM version WHERE record = id AND replaced_in > ?1 ORDER BY replaced_in LIMIT 1
) THEN changed_in END
FROM record
WHERE added_in = ?1 OR id IN (SELECT record FROM version WHERE replaced_in = ?1)
ORDER BY id
