-- Keywords that only one record has, which are often slips
SELECT min(keyword) AS keyword, min(record) AS record
FROM keywords GROUP BY lower(keyword) HAVING count(DISTINCT record) = 1 ORDER BY lower(keyword)
