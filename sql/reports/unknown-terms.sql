-- Terms that are in no vocabulary that the catalogue knows
SELECT field, value, source, count(DISTINCT record) AS records
FROM terms WHERE code IS NULL AND value != ''
GROUP BY field, value, source ORDER BY records DESC, field, value
