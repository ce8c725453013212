-- The broadest subjects of each scheme
SELECT scheme, coalesce(label, code) AS subject, count(DISTINCT record) AS records
FROM subjects WHERE purpose = 'discipline' AND depth = 1
GROUP BY 1, 2 ORDER BY records DESC, subject
