-- Every contributor, with their roles and records
SELECT name, group_concat(DISTINCT role) AS roles, count(DISTINCT record) AS records
FROM contributors GROUP BY name ORDER BY records DESC, name
