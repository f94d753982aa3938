// What is stored, such as a run's input, read by the process that needs it so that it never passes through the one that serves HTTP.

import { Database } from '../../store/database.js';
import type { Run } from '../../store/runs.js';

export interface StoredRun extends Pick<Run, 'id' | 'key' | 'settings'> {
  databasePath: string;
}

export function readStored<Value>(
  { databasePath, key }: Pick<StoredRun, 'databasePath' | 'key'>,
  read: (db: Database, key: number) => Value,
): Value {
  const db = new Database(databasePath, { checkpoints: false });
  try {
    return db.read(() => read(db, key));
  } finally {
    db.close();
  }
}
