-- Which kinds of resource there are for whom
SELECT type.value AS type, audience.value AS audience, count(DISTINCT record) AS records
FROM terms AS type JOIN terms AS audience USING (record)
WHERE type.field = 'type' AND audience.field = 'audience'
GROUP BY 1, 2 ORDER BY 1, 2
