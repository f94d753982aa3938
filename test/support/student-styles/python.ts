// Model-written output in the manner of Python programs.

import { boxed, left, right, text } from '../printing.js';
import { clock, ending, M, memStat, percent, python, R, replaces, sections, stats, trace, words } from './parts.js';

const LABELS = ['size', 'frames', 'fragmentation', 'length', 'faults', 'clean', 'dirty'];

export const PYTHON_STYLES = {
  'logging’s default format': {
    memStat: memStat(
      'INFO:root:loaded 13 jobs from arrivals',
      (job) => [
        job.isNormal ? null : `ERROR:root:bad reference ${job.badReference}`,
        `INFO:root:job ${job.jobId} ${ending(job)} ${LABELS.map((label, index) => `${label} ${stats(job)[index]}`).join(' ')}`,
      ],
      (m) => `INFO:root:free ${m.freeShare} occupied ${m.usedShare}`,
    ),
    trace: trace(null, (row, index) => [
      `2017-04-26 ${clock(index)},${100 + (index % 900)} - pager - INFO - ${row.jobId} ${row.page} ${row.victimPage ?? 'None'} ${row.frame} ${replaces(row) ? words(row) : ''}`,
      row.victimModified ? `2017-04-26 ${clock(index)},${100 + (index % 900)} - disk - INFO - write back` : null,
    ]),
  },
  tuples: {
    memStat: memStat(
      "('id', 'status', 'size', 'frames', 'frag', 'length', 'faults', 'clean', 'dirty')",
      (job) => `(${job.jobId}, '${ending(job)}', ${stats(job).join(', ')})`,
      (m) => `('free', ${m.freeShare}, 'occupied', ${m.usedShare})`,
    ),
    trace: trace(
      "('job', 'page', 'frame', 'victim', 'status')",
      (row) =>
        `(${row.jobId}, ${row.page}, ${row.frame}, ${replaces(row) ? `${row.victimPage}, (${python(row.victimReferenced)}, ${python(row.victimModified)})` : 'None, None'})`,
    ),
  },
  pprint: {
    memStat: memStat(
      null,
      (job) =>
        `{'clean': ${job.clean},\n 'dirty': ${job.dirty},\n 'faults': ${job.faults},\n 'frag': ${job.fragmentation},\n 'frames': ${job.frames},\n 'job_id': ${job.jobId},\n 'ref_len': ${job.length},\n 'size': ${job.size},\n 'status': '${ending(job)}'}`,
      (m) => `{'free': ${m.freeShare}, 'used': ${m.usedShare}}`,
    ),
    trace: trace(
      null,
      (row) =>
        `{'frame': ${row.frame}, 'job': ${row.jobId}, 'page': ${row.page}, 'victim': ${replaces(row) ? `Page(number=${row.victimPage}, referenced=${python(row.victimReferenced)}, modified=${python(row.victimModified)})` : 'None'}}`,
    ),
  },
  'tabulate, as Markdown, with the snapshots in a second table': {
    memStat: (jobs, { frames = 128 } = {}) =>
      text(
        '## Jobs',
        boxed(13, ['job', 'termination', ...LABELS]),
        boxed(13, Array(9).fill(':-----------:')),
        jobs.map((job) => boxed(13, [job.jobId, ending(job), ...stats(job)])),
        '',
        '## Memory utilization (every 4th job)',
        boxed(13, ['after job', 'free', 'occupied']),
        jobs.map((job) =>
          job.free === null ? null : boxed(13, [job.jobId, job.free / frames, 1 - job.free / frames]),
        ),
      ),
    trace: trace(
      [boxed(10, ['job', 'loaded', 'evicted', 'frame', 'accessed', 'written']), boxed(10, Array(6).fill('---------:'))],
      (row) =>
        boxed(10, [
          row.jobId,
          row.page,
          row.victimPage ?? '',
          row.frame,
          ...(replaces(row) ? [python(row.victimReferenced), python(row.victimModified)] : ['', '']),
        ]),
    ),
  },
  'rich, with colours and emoji': {
    memStat: memStat(
      [
        '┏━━━━━━━━━┳━━━━━━━━━┓',
        boxed(8, ['Job', 'OK', 'Size', 'Frames', 'Frag', 'Refs', 'Faults', 'Clean', 'Dirty'], '┃'),
        '┡━━━━━━━━━╇━━━━━━━━━┩',
      ],
      (job) => boxed(8, [job.jobId, job.isNormal ? '✅' : '❌', ...stats(job)], '│'),
      (m) => `📊 \x1b[32mfree ${percent(m.freeShare, 1)}%\x1b[0m · \x1b[31mused ${percent(m.usedShare, 1)}%\x1b[0m`,
    ),
    trace: trace(null, (row) =>
      replaces(row)
        ? `🔁 job ${row.jobId} · frame ${row.frame} · page ${row.victimPage} → ${row.page} · ${words(row)}${row.victimModified ? ' 💾' : ''}`
        : `📥 job ${row.jobId} · frame ${row.frame} · page ${row.page}`,
    ),
  },
  YAML: {
    memStat: memStat(
      'jobs:',
      (job) => [
        `- clean: ${job.clean}`,
        `  dirty: ${job.dirty}`,
        `  faults: ${job.faults}`,
        `  fragmentation: ${job.fragmentation}`,
        `  frames: ${job.frames}`,
        `  id: ${job.jobId}`,
        `  length: ${job.length}`,
        `  size: ${job.size}`,
        `  termination: ${ending(job)}`,
      ],
      (m) => [`- free: ${m.freeShare}`, `  occupied: ${m.usedShare}`],
    ),
    trace: trace(null, (row) => [
      `- job: ${row.jobId}`,
      `  page: ${row.page}`,
      `  frame: ${row.frame}`,
      replaces(row)
        ? [
            '  victim:',
            `    page: ${row.victimPage}`,
            `    referenced: ${row.victimReferenced}`,
            `    modified: ${row.victimModified}`,
          ]
        : null,
    ]),
  },
  'csv.writer, with a first column for the kind of row': {
    memStat: memStat(
      ['type,job_id,outcome,size,frames,frag,length,faults,clean,dirty'],
      (job) => ['JOB', job.jobId, ending(job), ...stats(job)].join(),
      (m) => ['UTIL', m.freeShare, m.usedShare].join(),
    ),
    trace: trace('event,clock,job_id,page,frame,status', (row) => [
      replaces(row) ? ['evict', row.time, row.jobId, row.victimPage, row.frame, `R${R(row)}M${M(row)}`].join() : null,
      row.victimModified ? ['writeback', row.time, row.jobId, row.victimPage, row.frame, ''].join() : null,
      ['load', row.time, row.jobId, row.page, row.frame, ''].join(),
    ]),
  },
  'f-strings with =': {
    memStat: memStat(
      null,
      (job) =>
        `job.id=${job.jobId} job.ok=${python(job.isNormal)} job.size=${job.size} len(job.frames)=${job.frames} job.frag=${job.fragmentation} len(job.refs)=${job.length} job.faults=${job.faults} job.clean=${job.clean} job.dirty=${job.dirty}`,
      (m) => `len(free)/N=${m.freeShare} len(used)/N=${m.usedShare}`,
    ),
    trace: trace(
      null,
      (row) =>
        `job.id=${row.jobId} page=${row.page} frame=${row.frame}${replaces(row) ? ` victim.page=${row.victimPage} victim.r=${R(row)} victim.m=${M(row)}` : ''}`,
    ),
  },
  'a table, with the resident pages after each row': {
    memStat: memStat(
      right(Array(11).fill(10), [
        'job',
        'size',
        'frames',
        'frag',
        'length',
        'executed',
        'faults',
        'replaced',
        'clean',
        'dirty',
        'exit',
      ]),
      (job) =>
        right(Array(11).fill(10), [
          job.jobId,
          job.size,
          job.frames,
          job.fragmentation,
          job.length,
          job.isNormal ? job.length : 17,
          job.faults,
          job.clean + job.dirty,
          job.clean,
          job.dirty,
          ending(job),
        ]),
      (m) =>
        `after ${m.done} jobs -> free frames ${m.free}, used frames ${m.used}, total ${m.frames}, jobs in memory ${3 + (m.done % 5)}`,
    ),
    trace: trace('job  page  victim  frame  status                           resident', (row, index, rows) => {
      const held = new Map(
        rows
          .slice(0, index + 1)
          .filter(({ jobId }) => jobId === row.jobId)
          .map(({ frame, page }) => [frame, page]),
      );
      return left(
        [5, 6, 8, 7, 33, 1],
        [
          row.jobId,
          row.page,
          row.victimPage ?? '-',
          row.frame,
          replaces(row) ? words(row) : '-',
          `[${[...held.values()].join(', ')}]`,
        ],
      );
    }),
  },
  'a DataFrame for each job, and a transposed one': {
    memStat: memStat(
      null,
      (job) => [
        left([16, 1], ['job_id', job.jobId]),
        left([16, 1], ['termination', ending(job)]),
        LABELS.map((label, index) => left([16, 1], [label, stats(job)[index]])),
        `Name: ${job.jobId}, dtype: object`,
      ],
      (m) => ['       free  occupied', `0  ${m.freeShare.toFixed(6)}  ${m.usedShare.toFixed(6)}`],
    ),
    trace: sections(
      (jobId) => [`job_id = ${jobId}`, '    page  victim  frame    ref    mod'],
      (row, index) =>
        right(
          [2, 6, 8, 7, 7, 7],
          [
            index,
            row.page,
            replaces(row) ? `${row.victimPage}.0` : 'NaN',
            row.frame,
            ...(replaces(row) ? [python(row.victimReferenced), python(row.victimModified)] : ['NaN', 'NaN']),
          ],
        ),
    ),
  },
  Spanish: {
    memStat: memStat(
      'Trabajo  Estado    Tamaño  Marcos  Fragmentación  Longitud  Fallos  Limpias  Sucias',
      (job) => left([9, 10, 8, 8, 15, 10, 8, 9, 1], [job.jobId, job.isNormal ? 'normal' : 'anormal', ...stats(job)]),
      (m) => `Memoria libre: ${percent(m.freeShare)}%  ocupada: ${percent(m.usedShare)}%`,
    ),
    trace: trace('Trabajo  Entra  Sale  Marco  Estado', (row) =>
      left(
        [9, 7, 6, 7, 1],
        [
          row.jobId,
          row.page,
          row.victimPage ?? '-',
          row.frame,
          replaces(row)
            ? `${row.victimReferenced ? '' : 'no '}referenciada, ${row.victimModified ? '' : 'no '}modificada`
            : '-',
        ],
      ),
    ),
  },
};
