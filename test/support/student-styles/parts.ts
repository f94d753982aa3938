// What the styles share. A style has a printer for each file, which gets the records and the machine's settings.

import { text } from '../printing.js';

export const pad = (value, width) => String(value).padStart(width);
export const padEnd = (value, width) => String(value).padEnd(width);
export const zeros = (value, width) => String(value).padStart(width, '0');
export const percent = (share, decimals = 2) => (100 * share).toFixed(decimals);
export const python = (flag) => (flag ? 'True' : 'False');
export const ending = (job) => (job.isNormal ? 'normal' : 'abnormal');
export const Ending = (job) => (job.isNormal ? 'Normal' : 'Abnormal');
export const replaces = (row) => row.victimPage !== null;
export const R = (row) => Number(row.victimReferenced);
export const M = (row) => Number(row.victimModified);
export const words = (row) =>
  `${row.victimReferenced ? '' : 'not '}referenced and ${row.victimModified ? '' : 'not '}modified`;
export const stats = (job) => [job.size, job.frames, job.fragmentation, job.length, job.faults, job.clean, job.dirty];
export const clock = (index) => `14:${zeros(3 + Math.floor(index / 600), 2)}:${zeros(Math.floor(index / 10) % 60, 2)}`;

/** A mem_stat printer. `snapshot` gets the counts and shares of frames, after each job that is due one. */
export const memStat =
  (head, job, snapshot, tail = (_jobs): unknown => null) =>
  (jobs, { frames = 128 } = {}) =>
    text(
      head,
      jobs.map((one, index) => {
        const [free, used] = [one.free, frames - one.free];
        const memory = { free, used, frames, freeShare: free / frames, usedShare: used / frames, done: index + 1 };
        return [job(one, index), one.free === null ? null : snapshot(memory)];
      }),
      tail(jobs),
    );

export const trace =
  (head, row, tail = (_rows): unknown => null) =>
  (rows) =>
    text(head, rows.map(row), tail(rows));

/** A trace with a section for each job, in the order of the given key. */
export const sections =
  (title, row, keyOf = (jobId, _rows) => jobId) =>
  (rows) =>
    text(
      [...new Set(rows.map(({ jobId }) => jobId))]
        .sort((a, b) => keyOf(a, rows) - keyOf(b, rows))
        .map((jobId) => {
          const own = rows.filter((one) => one.jobId === jobId);
          return [title(jobId, own), own.map(row), ''];
        }),
    );
export const byEnd = (jobId, rows) => rows.findLastIndex((row) => row.jobId === jobId);
