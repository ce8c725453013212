-- What import tidied, repaired or doubted, with an example of each
SELECT kind, name AS field, count(*) AS notes, min(original) AS example
FROM notes LEFT JOIN elements USING (element)
GROUP BY kind, name ORDER BY notes DESC, kind, field
