-- Assignments, and students' submissions to them, which are also a queue. Times of day are Unix milliseconds.

CREATE TABLE assignments (
  key             INTEGER PRIMARY KEY AUTOINCREMENT,
  id              TEXT NOT NULL UNIQUE,
  revision        INTEGER NOT NULL DEFAULT 1, -- rises whenever its files are replaced
  outline         TEXT NOT NULL,              -- JSON: what is needed of it without reading its files
  digest          TEXT NOT NULL,              -- the same for two that grade alike
  practice_key    TEXT NOT NULL,
  practice_digest TEXT NOT NULL UNIQUE,       -- looked up in place of the key, whose timing would give the key away
  created_at      INTEGER NOT NULL,
  updated_at      INTEGER NOT NULL,
  regraded_at     INTEGER
) STRICT;

CREATE TABLE assignment_files (
  assignment_key INTEGER NOT NULL REFERENCES assignments ON DELETE CASCADE,
  position       INTEGER NOT NULL,
  name           TEXT NOT NULL,
  size           INTEGER NOT NULL,
  deflated       BLOB NOT NULL,
  PRIMARY KEY (assignment_key, position)
) STRICT;

-- One for each student. Newer work replaces its files and its grade, and leaves what staff set.
CREATE TABLE submissions (
  key              INTEGER PRIMARY KEY AUTOINCREMENT,
  id               TEXT NOT NULL UNIQUE,
  assignment_key   INTEGER NOT NULL REFERENCES assignments ON DELETE CASCADE,
  student          TEXT NOT NULL,
  student_id       TEXT,
  site             TEXT,             -- the course site whose download gave the id
  late             INTEGER NOT NULL,
  work_digest      TEXT NOT NULL,
  download_digest  TEXT,             -- of their work in the last download, which staff may since have replaced
  intake           TEXT NOT NULL,    -- JSON: the notes and problems from finding it in a download
  status           TEXT NOT NULL CHECK (status IN ('queued', 'running', 'succeeded', 'failed')),
  error            TEXT,             -- the cause, once it has failed
  verdict          TEXT,             -- JSON: the little of its last grade that a list shows
  graded_digest    TEXT,             -- the assignment's digest at that grade
  override         TEXT,             -- JSON
  override_digest  TEXT,             -- the work's digest when the override was made
  layout           TEXT,             -- JSON
  command          TEXT,
  created_at       INTEGER NOT NULL,
  submitted_at     INTEGER NOT NULL,
  queued_at        INTEGER NOT NULL,
  started_at       INTEGER,
  finished_at      INTEGER,
  interruptions    INTEGER NOT NULL DEFAULT 0,
  worker_deaths    INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE INDEX submissions_by_assignment ON submissions (assignment_key);
CREATE INDEX submissions_by_status ON submissions (status, assignment_key, graded_digest);
CREATE INDEX submissions_by_student ON submissions (assignment_key, student);
CREATE INDEX submissions_by_student_id ON submissions (assignment_key, student_id) WHERE student_id IS NOT NULL;
CREATE INDEX submissions_in_queue ON submissions (queued_at) WHERE status = 'queued';

-- The try at grading a submission that is under way. Only its holder may store a grade.
CREATE TABLE submission_attempts (
  key              INTEGER PRIMARY KEY AUTOINCREMENT,
  submission_key   INTEGER NOT NULL UNIQUE REFERENCES submissions ON DELETE CASCADE,
  lease_expires_at INTEGER NOT NULL
) STRICT;

-- As handed in, with archives unopened.
CREATE TABLE submission_files (
  submission_key INTEGER NOT NULL REFERENCES submissions ON DELETE CASCADE,
  position       INTEGER NOT NULL,
  name           TEXT NOT NULL,
  size           INTEGER NOT NULL,
  deflated       BLOB NOT NULL,
  PRIMARY KEY (submission_key, position)
) STRICT;

-- What the last grade was read from: the two files, or what a program wrote for each case.
CREATE TABLE submission_outputs (
  submission_key INTEGER NOT NULL REFERENCES submissions ON DELETE CASCADE,
  position       INTEGER NOT NULL,
  name           TEXT NOT NULL,
  size           INTEGER NOT NULL,
  deflated       BLOB NOT NULL,
  PRIMARY KEY (submission_key, position)
) STRICT;

CREATE TABLE submission_grades (
  submission_key INTEGER PRIMARY KEY REFERENCES submissions ON DELETE CASCADE,
  content_digest TEXT,          -- the same for two who handed in identical files, however packed
  notes          TEXT NOT NULL, -- JSON
  grade          TEXT NOT NULL  -- JSON
) STRICT;

-- The submissions in their assignment's last regrade. A score is the grader's own, and null unless it is final.
CREATE TABLE regraded_scores (
  submission_key INTEGER PRIMARY KEY REFERENCES submissions ON DELETE CASCADE,
  score_before   REAL,
  score_after    REAL,
  is_done        INTEGER NOT NULL DEFAULT 0
) STRICT;

-- Uploads of work that came with an Idempotency-Key.
CREATE TABLE upload_receipts (
  assignment_key  INTEGER NOT NULL REFERENCES assignments ON DELETE CASCADE,
  idempotency_key TEXT NOT NULL,
  request_digest  TEXT NOT NULL, -- tells a retry from another request with the same key
  submission_keys TEXT NOT NULL, -- JSON
  PRIMARY KEY (assignment_key, idempotency_key)
) STRICT;

-- JSON: how the two files of a grade against a run were chosen from among a student's.
ALTER TABLE grades ADD COLUMN notes TEXT NOT NULL DEFAULT '[]';
