-- Address ?1 has just given result ?2 and status ?3. Unless ?4, the visit did not get as far as the
-- address, and does not undo what is known.
INSERT INTO link VALUES (?1, ?2, ?3, date(), date())
ON CONFLICT DO UPDATE SET
    result  = iif(?2 = 'failed' AND result IN ('failed', 'broken'), 'broken', ?2),
    since   = iif(?2 = replace(result, 'broken', 'failed'), since, date()),
    status  = ?3,
    checked = date()
WHERE ?4
