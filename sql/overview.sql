-- The figures that `info` shows.
SELECT
    (SELECT count(revision) FROM record),
    (SELECT count(DISTINCT source) FROM origin JOIN record ON id = record WHERE record.revision NOT NULL),
    (SELECT count(DISTINCT record) FROM note),
    (SELECT count(DISTINCT record) FROM extension),
    (SELECT count(*) FROM change),
    (SELECT time FROM change ORDER BY id DESC),
    (SELECT summary FROM change ORDER BY id DESC),
    (SELECT user_version FROM pragma_user_version)
