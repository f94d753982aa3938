// Model-written output in the manner of Python programs.

import { boxed, left, right, text } from '../printing.js';
import {
  byEnd,
  clock,
  Ending,
  ending,
  M,
  memStat,
  pad,
  padEnd,
  percent,
  python,
  R,
  replaces,
  sections,
  stats,
  trace,
  words,
  zeros,
} from './parts.js';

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
  'print, with commas between its arguments': {
    memStat: memStat(
      null,
      (job) => [
        `${Ending(job)} Termination`,
        `Job ID Job Size Allocated Frames Internal Fragmentation Reference String Length Page Faults Clean Dirty`,
        [job.jobId, ...stats(job)].join(' '),
      ],
      (m) => `Stats: ${m.freeShare} ${m.usedShare}`,
    ),
    trace: trace(null, (row) =>
      replaces(row)
        ? `${row.jobId} replaced ${row.victimPage} ${row.page} ${row.frame} ${words(row)}`
        : `${row.jobId} placed ${row.page} ${row.frame}`,
    ),
  },
  'loguru, with a module and a line number': {
    memStat: memStat(
      null,
      (job, index) =>
        `2024-04-26 ${clock(index)}.${zeros(index * 7, 3)} | ${job.isNormal ? 'SUCCESS ' : 'ERROR   '} | __main__:release:${job.isNormal ? 118 : 121} - job ${job.jobId} | ${job.size} B | ${job.frames} frames | frag ${job.fragmentation} B | ${job.length} refs | ${job.faults} faults | ${job.clean} clean / ${job.dirty} dirty`,
      (m) =>
        `2024-04-26 14:03:11.200 | INFO     | __main__:stats:140 - free=${percent(m.freeShare, 1)}% used=${percent(m.usedShare, 1)}%`,
    ),
    trace: trace(
      null,
      (row, index) =>
        `2024-04-26 ${clock(index)}.${zeros(index % 1000, 3)} | DEBUG    | pager:fault:${replaces(row) ? 77 : 64} - J${row.jobId} P${row.page} F${row.frame}${replaces(row) ? ` V${row.victimPage} R${R(row)} M${M(row)}` : ''}`,
    ),
  },
  'a dataclass with enums': {
    memStat: memStat(
      null,
      (job) =>
        `Job(jid=${job.jobId}, nbytes=${job.size}, quota=${job.frames}, slack=${job.fragmentation}, nrefs=${job.length}, misses=${job.faults}, evictions=Counter({${[
          ["'clean'", job.clean],
          ["'dirty'", job.dirty],
        ]
          .filter(([, count]) => count > 0)
          .sort((a, b) => b[1] - a[1])
          .map((pair) => pair.join(': '))
          .join(', ')}}), exit=<Exit.${ending(job).toUpperCase()}: ${job.isNormal ? 1 : 2}>)`,
      (m) => `Usage(free=Fraction(${m.free}, ${m.frames}), used=Fraction(${m.used}, ${m.frames}))`,
    ),
    trace: trace(
      null,
      (row) =>
        `Load(jid=${row.jobId}, page=${row.page}, frame=${row.frame}, victim=${row.victimPage ?? 'None'}, status=${replaces(row) ? `<Status.${['COLD_CLEAN', 'COLD_DIRTY', 'HOT_CLEAN', 'HOT_DIRTY'][2 * R(row) + M(row)]}: ${2 * R(row) + M(row)}>` : 'None'})`,
    ),
  },
  'numpy’s savetxt': {
    memStat: (jobs, { frames = 128 } = {}) =>
      text(
        '# id normal size frames frag length faults clean dirty free occupied',
        jobs.map((job) =>
          [
            job.jobId,
            Number(job.isNormal),
            ...stats(job),
            ...(job.free === null ? [NaN, NaN] : [job.free / frames, 1 - job.free / frames]),
          ]
            .map((value) => (Number.isNaN(value) ? 'nan' : value.toFixed(4)))
            .join(' '),
        ),
      ),
    trace: trace('# job page victim frame referenced modified', (row) =>
      [row.jobId, row.page, row.victimPage ?? -1, row.frame, R(row), M(row)].map((value) => value.toFixed(1)).join(' '),
    ),
  },
  'a tree for each job': {
    memStat: memStat(
      null,
      (job) => [
        `Job ${zeros(job.jobId, 3)} [${job.isNormal ? ' OK ' : 'FAIL'}]`,
        `├── memory: ${job.size} B in ${job.frames} frames (${job.fragmentation} B wasted)`,
        `├── references: ${job.length}`,
        `└── faults: ${job.faults}`,
        `    ├── clean evictions: ${job.clean}`,
        `    └── dirty evictions: ${job.dirty}`,
      ],
      (m) => `Utilization ${percent(m.usedShare, 1)}% (${percent(m.freeShare, 1)}% free)`,
    ),
    trace: sections(
      (jobId) => `Job ${zeros(jobId, 3)}`,
      (row) => [
        `├── frame ${pad(row.frame, 3)}: ${padEnd(replaces(row) ? `page ${row.victimPage}` : 'empty', 8)} -> page ${row.page}${replaces(row) ? `  [referenced=${python(row.victimReferenced)} modified=${python(row.victimModified)}]` : ''}`,
        row.victimModified ? '│   └── written back' : null,
      ],
      byEnd,
    ),
  },
};
