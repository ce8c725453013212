-- Keywords that are used together
SELECT one.keyword, other.keyword AS used_with, count(DISTINCT record) AS records
FROM keywords AS one JOIN keywords AS other USING (record)
WHERE one.keyword < other.keyword
GROUP BY 1, 2 HAVING records > 1 ORDER BY records DESC, 1, 2
