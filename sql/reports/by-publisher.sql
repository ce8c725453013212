-- Records for each publisher, and how many have a description and keywords
SELECT name AS publisher, count(DISTINCT id) AS records,
       count(DISTINCT id) FILTER (WHERE description NOT NULL) AS described,
       count(DISTINCT id) FILTER (WHERE keyword NOT NULL) AS with_keywords
FROM contributors JOIN records ON id = record
WHERE role = 'publisher'
GROUP BY name ORDER BY records DESC, name
