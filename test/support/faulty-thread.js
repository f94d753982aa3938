// The real worker thread, except that it dies or hangs on a run whose label asks for that.

import Sqlite from 'better-sqlite3';
import { Piscina } from 'piscina';
import runTask from '../../dist/thread.js';

const db = new Sqlite(Piscina.workerData.databasePath);

export default function runFaultyTask(task) {
  if (task.name === 'simulateRun') {
    const { label, interruptions } = db
      .prepare('SELECT label, interruptions FROM runs WHERE id = ?')
      .get(task.input.runId);
    if (label === 'always dies' || (label === 'dies once' && interruptions === 0)) process.exit(7);
    if (label === 'hangs') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  }
  return runTask(task);
}
