-- Grades of students' output against a run's bundle. The students' files themselves are not kept.

CREATE TABLE grades (
  key        INTEGER PRIMARY KEY AUTOINCREMENT,
  id         TEXT NOT NULL UNIQUE,
  run_key    INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  label      TEXT,
  created_at INTEGER NOT NULL,
  grade      TEXT NOT NULL -- JSON
) STRICT;

CREATE INDEX grades_by_run ON grades (run_key);
