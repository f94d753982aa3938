// Model-written output in the manner of Java programs.

import { boxed, left } from '../printing.js';
import {
  clock,
  Ending,
  ending,
  M,
  memStat,
  padEnd,
  percent,
  R,
  replaces,
  sections,
  stats,
  trace,
  words,
} from './parts.js';

const stamp = (index, method) => `Apr 26, 2017 ${clock(index).replace('14', '2')} PM phase2.MemManager ${method}`;
const german = (share) => percent(share).replace('.', ',');

export const JAVA_STYLES = {
  'java.util.logging, around a table': {
    memStat: memStat(
      [stamp(0, '<init>'), 'INFO: Job   Size    Frames  Frag  Length  Faults  Clean  Dirty  Termination'],
      (job, index) => [
        stamp(index, 'release'),
        `INFO: ${left([6, 8, 8, 6, 8, 8, 7, 7, 1], [job.jobId, ...stats(job), ending(job)])}`,
      ],
      (m) => [stamp(m.done, 'stats'), `INFO: free=${m.freeShare} occupied=${m.usedShare}`],
    ),
    trace: trace([stamp(0, '<init>'), 'INFO: Job   Placed  Replaced  Frame  Status'], (row, index) => [
      row.victimModified ? [stamp(index, 'writeBack'), 'WARNING: dirty page written to disk'] : null,
      stamp(index, 'pageFault'),
      `INFO: ${left([6, 8, 10, 7, 1], [row.jobId, row.page, row.victimPage ?? '-', row.frame, replaces(row) ? words(row) : '-'])}`,
    ]),
  },
  'log4j, with sentences': {
    memStat: memStat(
      '14:03:00.000 [main] INFO  os.phase2.Loader - Starting with 128 frames',
      (job, index) =>
        `${clock(index)}.120 [main] ${job.isNormal ? 'INFO ' : 'ERROR'} os.phase2.MemManager - Job ${job.jobId} terminated ${ending(job)}ly [size=${job.size}, allocatedFrames=${job.frames}, internalFragmentation=${job.fragmentation}, referenceStringLength=${job.length}, pageFaults=${job.faults}, cleanReplacements=${job.clean}, dirtyReplacements=${job.dirty}]`,
      (m) =>
        `14:03:09.500 [main] INFO  os.phase2.MemManager - Free ratio is ${m.freeShare}, occupied ratio is ${m.usedShare}`,
    ),
    trace: trace(
      null,
      (row, index) =>
        `${clock(index)}.007 [main] DEBUG os.phase2.PageFaultHandler - Job ${row.jobId}: ${replaces(row) ? `swapping page ${row.victimPage} out and page ${row.page} in at frame ${row.frame}, victim was ${words(row)}` : `loading page ${row.page} at frame ${row.frame}`}`,
    ),
  },
  'records, with Optional and an enum': {
    memStat: memStat(
      null,
      (job) =>
        `JobStats[id=${job.jobId}, termination=${ending(job).toUpperCase()}, size=${job.size}, frames=${job.frames}, fragmentation=${job.fragmentation}, length=${job.length}, faults=${job.faults}, clean=${job.clean}, dirty=${job.dirty}]`,
      (m) => `Utilization[free=${m.freeShare}, occupied=${m.usedShare}]`,
    ),
    trace: trace(
      null,
      (row) =>
        `TraceEntry[jobId=${row.jobId}, placed=${row.page}, replaced=${replaces(row) ? `Optional[${row.victimPage}]` : 'Optional.empty'}, frame=${row.frame}, status=${replaces(row) ? words(row).toUpperCase().replace(' AND', '').replaceAll(' ', '_') : 'NONE'}]`,
    ),
  },
  'String.format in a German locale': {
    memStat: memStat(
      left(Array(9).fill(12), ['Job', 'Termination', 'Size', 'Frames', 'Frag', 'Length', 'Faults', 'Clean', 'Dirty']),
      (job) =>
        left(Array(9).fill(12), [job.jobId, ending(job), ...stats(job).map((value) => value.toLocaleString('de-DE'))]),
      (m) => `Free: ${german(m.freeShare)} %   Occupied: ${german(m.usedShare)} %`,
    ),
    trace: trace('Job;Placed;Replaced;Frame;Referenced;Modified', (row) =>
      [
        row.jobId,
        row.page,
        row.victimPage ?? 'null',
        row.frame,
        row.victimReferenced ?? 'null',
        row.victimModified ?? 'null',
      ].join(';'),
    ),
  },
  'println, with an exception’s stack trace': {
    memStat: memStat(
      ['CS4323 Phase 2', 'Job ID\t\tSize\t\tFrames\t\tFrag\t\tLength\t\tFaults\t\tClean\t\tDirty\t\tTermination'],
      (job) => [
        job.isNormal
          ? null
          : [
              `phase2.AddressException: page ${job.badReference.slice(1)} is outside job ${job.jobId}`,
              '\tat phase2.CPU.execute(CPU.java:57)',
              '\tat phase2.SYSTEM.main(SYSTEM.java:112)',
            ],
        [job.jobId, ...stats(job), Ending(job)].join('\t\t'),
      ],
      (m) => [
        '',
        `Percentage of free frames: ${100 * m.freeShare}`,
        `Percentage of allocated frames: ${100 * m.usedShare}`,
        '',
      ],
    ),
    trace: trace('Job ID\t\tPlaced\t\tReplaced\t\tFrame\t\tStatus', (row) => [
      [row.jobId, row.page, row.victimPage ?? '', row.frame, replaces(row) ? words(row) : ''].join('\t\t'),
      row.victimModified
        ? `Page ${row.victimPage} of job ${row.jobId} in frame ${row.frame} is written to the disk`
        : null,
    ]),
  },
  'Arrays.toString': {
    memStat: memStat(
      '[id, size, frames, fragmentation, length, faults, clean, dirty]',
      (job) => `${Ending(job)} termination [${[job.jobId, ...stats(job)].join(', ')}]`,
      (m) => `[free, occupied] = [${m.freeShare}, ${m.usedShare}]`,
    ),
    trace: trace(
      '[job, placed, replaced, frame, referenced, modified]',
      (row) => `[${[row.jobId, row.page, row.victimPage ?? -1, row.frame, R(row), M(row)].join(', ')}]`,
    ),
  },
  'a HashMap, in its own order': {
    memStat: memStat(
      null,
      (job) =>
        `{dirty=${job.dirty}, frames=${job.frames}, size=${job.size}, normal=${job.isNormal}, length=${job.length}, id=${job.jobId}, clean=${job.clean}, faults=${job.faults}, frag=${job.fragmentation}}`,
      (m) => `{occupied=${m.usedShare}, free=${m.freeShare}}`,
    ),
    trace: trace(
      null,
      (row) =>
        `{${replaces(row) ? `referenced=${row.victimReferenced}, modified=${row.victimModified}, victim=${row.victimPage}, ` : ''}page=${row.page}, job=${row.jobId}, frame=${row.frame}}`,
    ),
  },
  'a box for each job, in two columns': {
    memStat: memStat(
      null,
      (job) => [
        `+${'-'.repeat(61)}+`,
        `| ${padEnd(`JOB ${job.jobId}: ${ending(job).toUpperCase()} TERMINATION`, 59)} |`,
        boxed(28, [`Size: ${job.size} bytes`, `Page faults: ${job.faults}`]),
        boxed(28, [`Frames: ${job.frames} of ${job.pages} pages`, `Clean replacements: ${job.clean}`]),
        boxed(28, [`Fragmentation: ${job.fragmentation} bytes`, `Dirty replacements: ${job.dirty}`]),
        boxed(28, [`References: ${job.length}`, `Hit ratio: ${(1 - job.faults / job.length).toFixed(3)}`]),
      ],
      (m) => [
        `Free     [${'#'.repeat(20 * m.freeShare).padEnd(20)}] ${percent(m.freeShare)}%`,
        `Occupied [${'#'.repeat(20 * m.usedShare).padEnd(20)}] ${percent(m.usedShare)}%`,
      ],
    ),
    trace: sections(
      (jobId) => `Process ${jobId}:`,
      (row, index) =>
        `  ${index + 1}) page ${row.page} => frame ${row.frame}${replaces(row) ? `, kicked out page ${row.victimPage} which was ${words(row)}` : ''}`,
    ),
  },
  'a table in which each job is two rows': {
    memStat: memStat(
      ['Job     Size      Frames    Fragmentation', '        Length    Faults    Clean     Dirty'],
      (job) => [
        left([8, 10, 10, 14, 1], [job.jobId, job.size, job.frames, job.fragmentation, `${ending(job)} termination`]),
        left([8, 10, 10, 10, 1], ['', job.length, job.faults, job.clean, job.dirty]),
      ],
      (m) => `Memory is ${percent(m.usedShare, 1)}% full and ${percent(m.freeShare, 1)}% empty`,
    ),
    trace: trace('Job   Operation     Page   Frame   Ref bit   Dirty bit', (row) => [
      replaces(row)
        ? left([6, 14, 7, 8, 10, 1], [row.jobId, 'SWAP OUT', row.victimPage, row.frame, R(row), M(row)])
        : null,
      left([6, 14, 7, 8, 10, 1], [row.jobId, 'SWAP IN', row.page, row.frame, 1, 0]),
    ]),
  },
  'a table with its job’s id only when it changes': {
    memStat: memStat(
      [
        'Normal terminations are marked N and abnormal terminations are marked A.',
        '',
        'T  Job#  Bytes  Frames  Int.Frag.  Str.Len.  P.Faults  Cl.Repl.  D.Repl.',
      ],
      (job) => left([3, 6, 7, 8, 11, 10, 10, 10, 1], [job.isNormal ? 'N' : 'A', job.jobId, ...stats(job)]),
      (m) =>
        `${m.free} frames (${percent(m.freeShare, 0)}%) are free; ${m.used} frames (${percent(m.usedShare, 0)}%) are allocated`,
    ),
    trace: trace('Job   Placed   Replaced   Frame   Status', (row, index, rows) =>
      left(
        [6, 9, 11, 8, 1],
        [
          rows[index - 1]?.jobId === row.jobId ? '' : row.jobId,
          row.page,
          row.victimPage ?? '',
          row.frame,
          replaces(row) ? words(row) : '',
        ],
      ),
    ),
  },
  XML: {
    memStat: memStat(
      '<?xml version="1.0" encoding="UTF-8"?>',
      (job) => [
        `<job id="${job.jobId}" termination="${ending(job)}">`,
        ['size', 'frames', 'fragmentation', 'length', 'faults', 'clean', 'dirty'].map(
          (tag, index) => `  <${tag}>${stats(job)[index]}</${tag}>`,
        ),
        '</job>',
      ],
      (m) => `<memory free="${m.freeShare}" occupied="${m.usedShare}"/>`,
    ),
    trace: trace(
      '<?xml version="1.0" encoding="UTF-8"?>',
      (row) =>
        `<fault job="${row.jobId}" page="${row.page}" frame="${row.frame}"${replaces(row) ? ` victim="${row.victimPage}" referenced="${row.victimReferenced}" modified="${row.victimModified}"` : ''}/>`,
    ),
  },
  'println, with friendly sentences': {
    memStat: memStat(
      'Welcome to my operating system! Here are the results:',
      (job) => [
        job.isNormal
          ? `Job number ${job.jobId} has completed successfully.`
          : `Uh oh! Job number ${job.jobId} tried to use a page it does not own and was stopped.`,
        `The size of the job is ${job.size} and the number of frames it got is ${job.frames}.`,
        `The internal fragmentation is ${job.fragmentation} and the length of the reference string is ${job.length}.`,
        `There were ${job.faults} page faults. Of the pages replaced, ${job.clean} were clean and ${job.dirty} were dirty.`,
      ],
      (m) =>
        `Right now ${percent(m.freeShare)} percent of the frames are free and ${percent(m.usedShare)} percent are taken.`,
    ),
    trace: trace(null, (row) =>
      replaces(row)
        ? `Frame ${row.frame} of job ${row.jobId} now holds page ${row.page} instead of page ${row.victimPage}, which was ${row.victimReferenced ? '' : 'never '}referenced ${R(row) === M(row) ? 'and' : 'but'} ${row.victimModified ? '' : 'never '}modified.`
        : `Frame ${row.frame} of job ${row.jobId} now holds page ${row.page}.`,
    ),
  },
  'Lombok’s toString, with nested objects': {
    memStat: memStat(
      null,
      (job) =>
        `PCB(jobId=${job.jobId}, state=TERMINATED, error=${job.isNormal ? 'null' : 'INVALID_PAGE'}, jobSize=${job.size}, pageTable=PageTable(size=${job.pages}, maxFrames=${job.frames}), stats=Stats(fragmentation=${job.fragmentation}, referenceCount=${job.length}, pageFaults=${job.faults}, cleanEvictions=${job.clean}, dirtyEvictions=${job.dirty}))`,
      (m) => `FreeFrameTable(total=${m.frames}, free=${m.free}, allocated=${m.used})`,
    ),
    trace: trace(
      null,
      (row) =>
        `PageEvent(jobId=${row.jobId}, type=${replaces(row) ? 'REPLACEMENT' : 'PLACEMENT'}, incoming=Page(number=${row.page}, referenced=false, modified=false), outgoing=${replaces(row) ? `Page(number=${row.victimPage}, referenced=${row.victimReferenced}, modified=${row.victimModified})` : 'null'}, frame=${row.frame})`,
    ),
  },
  'Gson, pretty, with everything in one object': {
    memStat: (jobs, { frames = 128 } = {}) =>
      JSON.stringify(
        {
          jobs: jobs.map((job) => ({
            id: job.jobId,
            normal: job.isNormal,
            size: job.size,
            frames: job.frames,
            fragmentation: job.fragmentation,
            length: job.length,
            faults: job.faults,
            replacements: { clean: job.clean, dirty: job.dirty },
          })),
          utilization: jobs
            .filter((job) => job.free !== null)
            .map((job) => ({ free: job.free / frames, occupied: 1 - job.free / frames })),
        },
        null,
        2,
      ),
    trace: (rows) =>
      JSON.stringify(
        Object.fromEntries(
          [...new Set(rows.map(({ jobId }) => jobId))].map((jobId) => [
            `job${String(jobId)}`,
            rows
              .filter((row) => row.jobId === jobId)
              .map((row) => ({
                page: row.page,
                frame: row.frame,
                victim: row.victimPage ?? undefined,
                status: replaces(row) ? words(row) : undefined,
              })),
          ]),
        ),
        null,
        2,
      ),
  },
  'printf in Java, with a running total and a rule after each row': {
    memStat: (jobs, settings) =>
      memStat(
        boxed(10, [
          'Job',
          'Result',
          'Size (KB)',
          'Size (B)',
          'Frames',
          'Frag',
          'Frag %',
          'Length',
          'Faults',
          'All faults',
          'Clean',
          'Dirty',
        ]),
        (job, index) => [
          boxed(10, [
            job.jobId,
            Ending(job),
            (job.size / 1024).toFixed(2),
            job.size,
            job.frames,
            job.fragmentation,
            percent(job.fragmentation / job.size),
            job.length,
            job.faults,
            jobs.slice(0, index + 1).reduce((sum, one) => sum + one.faults, 0),
            job.clean,
            job.dirty,
          ]),
          '='.repeat(150),
        ],
        (m) => boxed(70, [`Percent Free: ${percent(m.freeShare)}`, `Percent Allocated: ${percent(m.usedShare)}`]),
      )(jobs, settings),
    trace: trace(boxed(12, ['Job', 'Page', 'Frame', 'Action', 'Status']), (row) =>
      boxed(12, [
        row.jobId,
        row.page,
        row.frame,
        replaces(row) ? `Replaced ${row.victimPage}` : 'Placed',
        replaces(row) ? words(row) : '',
      ]),
    ),
  },
};
