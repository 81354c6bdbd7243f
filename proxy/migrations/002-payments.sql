-- Each payment notification as it arrived. Times are microseconds since 1970.
CREATE TABLE notifications (
  id          INTEGER PRIMARY KEY,
  digest      TEXT NOT NULL UNIQUE,
  received_at INTEGER NOT NULL,
  verdict     TEXT CHECK (verdict IN ('VERIFIED', 'INVALID')),
  attempts    INTEGER NOT NULL DEFAULT 0,
  next_try_at INTEGER NOT NULL DEFAULT 0,
  size        INTEGER NOT NULL,
  raw         BLOB NOT NULL
) STRICT;
CREATE INDEX notifications_waiting ON notifications (next_try_at, id, size) WHERE verdict IS NULL;
CREATE INDEX notifications_invalid ON notifications (id) WHERE verdict = 'INVALID';

-- What verified notifications said, once each. The id is the cursor, so it is never reused.
CREATE TABLE events (
  id           INTEGER PRIMARY KEY AUTOINCREMENT,
  identity     TEXT NOT NULL UNIQUE,
  notification INTEGER NOT NULL REFERENCES notifications,
  -- The subscription, or else the transaction, that ties events together.
  reference    TEXT,
  received_at  INTEGER NOT NULL,
  body         TEXT NOT NULL
) STRICT;
CREATE INDEX events_by_reference ON events (reference);

-- The buttons that payments are checked against. One that is replaced is kept, because a
-- subscription or a pending payment that began under it goes on at its price.
CREATE TABLE items (
  id          INTEGER PRIMARY KEY,
  item_number TEXT NOT NULL,
  -- The hosted button or payment link, or '' for a button that PayPal does not keep.
  source      TEXT NOT NULL,
  button      TEXT NOT NULL,
  terms       TEXT NOT NULL,
  retired_at  INTEGER
) STRICT;
CREATE INDEX items_by_number ON items (item_number);
CREATE INDEX items_by_source ON items (source);
