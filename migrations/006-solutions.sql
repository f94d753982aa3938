-- Earlier terms' and public solutions, with which an assignment's submissions are compared. They are never graded.

CREATE TABLE solutions (
  key            INTEGER PRIMARY KEY AUTOINCREMENT,
  id             TEXT NOT NULL UNIQUE,
  assignment_key INTEGER NOT NULL REFERENCES assignments ON DELETE CASCADE,
  name           TEXT NOT NULL,
  work_digest    TEXT NOT NULL,
  UNIQUE (assignment_key, name, work_digest)
) STRICT;

-- Only the source files, with archives opened.
CREATE TABLE solution_files (
  solution_key INTEGER NOT NULL REFERENCES solutions ON DELETE CASCADE,
  position     INTEGER NOT NULL,
  name         TEXT NOT NULL,
  size         INTEGER NOT NULL,
  deflated     BLOB NOT NULL,
  PRIMARY KEY (solution_key, position)
) STRICT;
