-- The other labels of each term that has a label with the key ?1. Lists of codes are left out,
-- since someone who asks for "French" does not mean every text with "fr" or "français" in it.
SELECT DISTINCT other.text
FROM label
JOIN term ON term.id = label.term
JOIN label AS other ON other.term = label.term AND other.key != label.key
WHERE label.key = ?1 AND vocabulary NOT IN ('languages', 'countries', 'currencies', 'media-types')
LIMIT 40
