-- The licences and terms of use that records state
SELECT coalesce(license, rights, '(none)') AS terms, count(*) AS records
FROM records GROUP BY 1 ORDER BY records DESC, terms
