-- Runs, which are also the queue, with their input and their results. Times of day are Unix milliseconds.

CREATE TABLE runs (
  key              INTEGER PRIMARY KEY AUTOINCREMENT,
  id               TEXT NOT NULL UNIQUE,
  status           TEXT NOT NULL CHECK (status IN ('queued', 'running', 'succeeded', 'failed', 'cancelled')),
  label            TEXT,
  settings         TEXT NOT NULL,    -- JSON: every effective setting
  warnings         TEXT NOT NULL,    -- JSON
  summary          TEXT,             -- JSON, once it has succeeded
  error            TEXT,             -- the cause, once it has failed
  references_total INTEGER NOT NULL,
  created_at       INTEGER NOT NULL,
  queued_at        INTEGER NOT NULL, -- an interrupted run goes to the back of the queue
  started_at       INTEGER,
  finished_at      INTEGER,
  interruptions    INTEGER NOT NULL DEFAULT 0,
  idempotency_key  TEXT,
  request_digest   TEXT              -- tells a retry from another request with the same key
) STRICT;

CREATE INDEX runs_by_status ON runs (status);
CREATE INDEX runs_by_label ON runs (label) WHERE label IS NOT NULL;
CREATE INDEX runs_in_queue ON runs (queued_at) WHERE status = 'queued';
CREATE INDEX runs_by_finish ON runs (finished_at) WHERE finished_at IS NOT NULL;
CREATE UNIQUE INDEX runs_by_idempotency_key ON runs (idempotency_key) WHERE idempotency_key IS NOT NULL;

CREATE TABLE input_files (
  run_key  INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  position INTEGER NOT NULL,
  name     TEXT NOT NULL,
  bytes    BLOB NOT NULL,
  PRIMARY KEY (run_key, position)
) STRICT;

-- One try at simulating a run. Results belong to the attempt, so two tries never mix their rows.
-- An attempt whose run_key is null is abandoned: it can store nothing more, and its rows await purging.
CREATE TABLE attempts (
  key              INTEGER PRIMARY KEY AUTOINCREMENT,
  run_key          INTEGER UNIQUE REFERENCES runs ON DELETE SET NULL,
  lease_expires_at INTEGER NOT NULL,
  references_done  INTEGER NOT NULL DEFAULT 0
) STRICT;

-- The result tables declare no foreign key: they are purged in short transactions, never by one long cascade.

CREATE TABLE jobs (
  attempt_key         INTEGER NOT NULL,
  position            INTEGER NOT NULL, -- the order of reporting, from 1
  job_id              INTEGER NOT NULL,
  file                TEXT NOT NULL,
  outcome             TEXT NOT NULL,
  reason              TEXT,
  size_bytes          INTEGER NOT NULL,
  pages               INTEGER NOT NULL,
  frames_allotted     INTEGER NOT NULL,
  frames_used         INTEGER NOT NULL,
  fragmentation_bytes INTEGER NOT NULL,
  reference_count     INTEGER NOT NULL,
  references_executed INTEGER NOT NULL,
  page_faults         INTEGER NOT NULL,
  clean_replacements  INTEGER NOT NULL,
  dirty_replacements  INTEGER NOT NULL,
  admitted_at         INTEGER,
  finished_at         INTEGER NOT NULL,
  dispatches          INTEGER NOT NULL,
  offending_reference TEXT,
  PRIMARY KEY (attempt_key, position)
) STRICT, WITHOUT ROWID;

CREATE TABLE trace_rows (
  attempt_key       INTEGER NOT NULL,
  seq               INTEGER NOT NULL,
  time              INTEGER NOT NULL,
  job_id            INTEGER NOT NULL,
  reference         INTEGER NOT NULL,
  page              INTEGER NOT NULL,
  frame             INTEGER NOT NULL,
  victim_page       INTEGER,
  victim_referenced INTEGER,
  victim_modified   INTEGER,
  PRIMARY KEY (attempt_key, seq)
) STRICT, WITHOUT ROWID;

CREATE TABLE snapshots (
  attempt_key     INTEGER NOT NULL,
  delivered       INTEGER NOT NULL,
  time            INTEGER NOT NULL,
  free_frames     INTEGER NOT NULL,
  occupied_frames INTEGER NOT NULL,
  reserved_frames INTEGER NOT NULL,
  free_ratio      REAL NOT NULL,
  occupied_ratio  REAL NOT NULL,
  PRIMARY KEY (attempt_key, delivered)
) STRICT, WITHOUT ROWID;
