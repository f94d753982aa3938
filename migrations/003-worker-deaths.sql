-- Deaths of a run's worker are counted apart from those of its server, which stay in interruptions.

ALTER TABLE runs ADD COLUMN worker_deaths INTEGER NOT NULL DEFAULT 0;
