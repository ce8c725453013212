-- Records by the year of their earliest contribution
SELECT year, count(*) AS records
FROM (SELECT min(substr(value, 1, 4)) AS year FROM fields
      WHERE element = '2.3.3' AND value GLOB '[12][0-9][0-9][0-9]*' GROUP BY record)
GROUP BY year ORDER BY year
