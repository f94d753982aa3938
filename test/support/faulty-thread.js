// The real worker thread, except that it dies or hangs on a run whose label asks for that.

import Sqlite from 'better-sqlite3';
import { Piscina } from 'piscina';
import runTask from '../../dist/thread.js';

const db = new Sqlite(Piscina.workerData.databasePath);
const hang = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);

export default function runFaultyTask(task) {
  if (task.name === 'simulateRun') {
    const { label, deaths } = db
      .prepare('SELECT label, worker_deaths AS deaths FROM runs WHERE id = ?')
      .get(task.input.id);
    if (label === 'always dies' || (label === 'dies once' && deaths === 0)) process.exit(7);
    if (label === 'hangs') hang();
  }
  if (task.name === 'submit' && task.input.upload.labels.includes('hangs')) hang();
  return runTask(task);
}
