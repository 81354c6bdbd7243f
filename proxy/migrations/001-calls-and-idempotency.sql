-- One row for each attempt to call PayPal. PayPal's support asks for the id and the timestamp.
CREATE TABLE calls (
  id             INTEGER PRIMARY KEY,
  made_at        TEXT NOT NULL,
  operation      TEXT NOT NULL,
  correlation_id TEXT,
  timestamp      TEXT,
  outcome        TEXT NOT NULL
) STRICT;

-- A row with no status is a write that has started, and may or may not have happened.
CREATE TABLE idempotency (
  key         TEXT PRIMARY KEY,
  fingerprint TEXT NOT NULL,
  started_at  INTEGER NOT NULL,
  progress    TEXT,
  status      INTEGER,
  body        BLOB
) STRICT;
