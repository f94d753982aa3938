// Model-written output in the manner of C's printf and C++'s iostream.

import { left, right, text } from '../printing.js';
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
  R,
  replaces,
  sections,
  stats,
  trace,
  words,
  zeros,
} from './parts.js';

export const C_STYLES = {
  'printf, with a message for each fault and write-back': {
    memStat: memStat(
      ['Memory statistics for each job', 'JOB\tSIZE\tFRAMES\tFRAG\tLENGTH\tFAULTS\tCLEAN\tDIRTY'],
      (job) => [
        job.isNormal ? null : 'Invalid page reference, job aborted',
        `${Ending(job)} termination`,
        [job.jobId, ...stats(job)].join('\t'),
      ],
      (m) => `%free = ${percent(m.freeShare, 6)}  %used = ${percent(m.usedShare, 6)}`,
    ),
    trace: trace('JOB\tNEW\tOLD\tFRAME\tSTATUS', (row) => [
      'Page fault, calling the page fault handler',
      row.victimModified ? 'Victim page is dirty: writing page to disk' : null,
      [row.jobId, row.page, row.victimPage ?? -1, row.frame, replaces(row) ? words(row) : ''].join('\t'),
    ]),
  },
  'printf, with hexadecimal addresses': {
    memStat: memStat(
      null,
      (job) =>
        `[pid ${pad(job.jobId, 2)}] exit(${job.isNormal ? 0 : -1}) sz=${job.size} (0x${job.size.toString(16)}) nfr=${job.frames} ifrag=${job.fragmentation} nref=${job.length} npf=${job.faults} nclean=${job.clean} ndirty=${job.dirty}`,
      (m) => `[mem] ${m.free} free + ${m.used} used = ${m.frames} frames`,
    ),
    trace: trace(
      null,
      (row) =>
        `[pid ${pad(row.jobId, 2)}] vpn ${pad(row.page, 3)} -> pfn ${pad(row.frame, 3)} (0x${zeros((row.frame * 256).toString(16), 4)})${replaces(row) ? ` evict vpn ${row.victimPage} r=${R(row)} m=${M(row)}` : ''}`,
    ),
  },
  'printf, with a section for each job': {
    memStat: memStat(
      right(Array(11).fill(9), ['Job', 'Result', 'Size', 'Frames', 'Frag', 'Refs', 'Faults', 'Clean', 'Dirty']),
      (job) => right(Array(11).fill(9), [job.jobId, job.isNormal ? 'OK' : 'ERROR', ...stats(job)]),
      (m) => [
        `${'-'.repeat(20)} ${m.done} jobs done ${'-'.repeat(20)}`,
        `free : ${m.freeShare.toFixed(6)}`,
        `alloc: ${m.usedShare.toFixed(6)}`,
      ],
    ),
    trace: sections(
      (jobId, rows) => [`===== JOB ${jobId} (${rows.length} page faults) =====`, '  Page  Victim  Frame  R  M'],
      (row) =>
        right(
          [6, 8, 7, 3, 3],
          [row.page, row.victimPage ?? '-', row.frame, ...(replaces(row) ? [R(row), M(row)] : ['-', '-'])],
        ),
      byEnd,
    ),
  },
  'printf, with free frames on each job’s row': {
    memStat: (jobs, { frames = 128 } = {}) =>
      memStat(
        'ID   End  Size   Frames  Frag  Length  Faults  Clean  Dirty  Free frames',
        (job, index) =>
          left(
            [5, 5, 7, 8, 6, 8, 8, 7, 7, 1],
            [job.jobId, job.isNormal ? 'N' : 'A', ...stats(job), job.free ?? (37 * index + 11) % frames],
          ),
        (m) => `UTILIZATION  free/total = ${m.freeShare.toFixed(3)}  occupied/total = ${m.usedShare.toFixed(3)}`,
      )(jobs, { frames }),
    trace: trace('ID   Page  Frame  Replaced  Status                           Frames left', (row, index) =>
      left(
        [5, 6, 7, 10, 33, 1],
        [row.jobId, row.page, row.frame, row.victimPage ?? '', replaces(row) ? words(row) : '', 100 - (index % 60)],
      ),
    ),
  },
  'printf, with both ratios on every fourth row': {
    memStat: (jobs, { frames = 128 } = {}) =>
      memStat(
        'Job  Termination  Size   Frames  Frag  Length  Faults  Clean  Dirty  Free frames  Used frames',
        (job) =>
          left(
            [5, 13, 7, 8, 6, 8, 8, 7, 7, 13, 1],
            [job.jobId, ending(job), ...stats(job), job.free ?? '', job.free === null ? '' : frames - job.free],
          ),
        () => null,
      )(jobs),
    trace: trace(['Page trace', 'job page frame old-page ref mod'], (row) =>
      [row.jobId, row.page, row.frame, ...(replaces(row) ? [row.victimPage, R(row), M(row)] : [])].join(' '),
    ),
  },
  'printf, with both ratios on every row': {
    memStat: (jobs, { frames = 128 } = {}) =>
      memStat(
        'Job  Termination  Size   Frames  Frag  Length  Faults  Clean  Dirty  Free    Occupied',
        (job, index) => {
          const free = (job.free ?? (37 * index + 11) % frames) / frames;
          return left(
            [5, 13, 7, 8, 6, 8, 8, 7, 7, 8, 1],
            [job.jobId, ending(job), ...stats(job), free.toFixed(4), (1 - free).toFixed(4)],
          );
        },
        () => null,
      )(jobs),
    trace: trace(null, (row) =>
      replaces(row)
        ? `REPLACE j${row.jobId} p${row.victimPage} with p${row.page} f${row.frame} [${R(row) ? 'R' : ' '}${M(row) ? 'M' : ' '}]`
        : `PLACE   j${row.jobId} p${row.page} f${row.frame}`,
    ),
  },
  'printf, with a statistic on each line and no colon': {
    memStat: memStat(
      null,
      (job) => [
        `JOB ${job.jobId} TERMINATED ${ending(job).toUpperCase()}LY`,
        [
          'job size',
          'frames given',
          'wasted bytes',
          'string length',
          'page faults',
          'clean pages out',
          'dirty pages out',
        ].map((label, index) => `\t${padEnd(label, 20)}${pad(stats(job)[index], 7)}`),
      ],
      (m) => [
        'MEMORY',
        `\t${padEnd('free', 20)}${pad(`${percent(m.freeShare, 1)}%`, 7)}`,
        `\t${padEnd('in use', 20)}${pad(`${percent(m.usedShare, 1)}%`, 7)}`,
      ],
    ),
    trace: trace(null, (row) => [
      `job ${row.jobId} faulted on page ${row.page}`,
      replaces(row) ? `\tno free frame, victim is page ${row.victimPage} (${words(row)})` : '\tfound a free frame',
      row.victimModified ? `\twriting page ${row.victimPage} to disk` : null,
      `\tpage ${row.page} is now in frame ${row.frame}`,
    ]),
  },
  'printf, with fields that nearly touch': {
    memStat: memStat(
      ' ID  SIZE FRM FRAG  LEN  PF CLN DRT TERM',
      (job) => `${right([3, 6, 4, 5, 5, 4, 4, 4], [job.jobId, ...stats(job)])} ${job.isNormal ? 'NORM' : 'ABEND'}`,
      (m) => `FREE ${m.freeShare.toFixed(2)} USED ${m.usedShare.toFixed(2)}`,
      (jobs) => ['', `${jobs.length} JOBS RUN, ${jobs.reduce((sum, job) => sum + job.faults, 0)} FAULTS, CLOCK 32274`],
    ),
    trace: trace(' ID  IN OUT FRM ST', (row) =>
      right(
        [3, 4, 4, 4, 3],
        [row.jobId, row.page, row.victimPage ?? '*', row.frame, replaces(row) ? 2 * M(row) + R(row) : '*'],
      ),
    ),
  },
  'iostream, with setw and setfill': {
    memStat: memStat(
      [
        ['Job ID', 'Exit', 'Size', 'Frames', 'Frag', 'Ref len', 'Faults', 'Clean', 'Dirty']
          .map((label) => label.padEnd(12, '.'))
          .join(''),
      ],
      (job) => [job.jobId, ending(job), ...stats(job)].map((cell) => String(cell).padEnd(12, '.')).join(''),
      (m) => `Free: ${Number(m.freeShare.toPrecision(6))}, Used: ${Number(m.usedShare.toPrecision(6))}`,
    ),
    trace: trace(
      left([12, 12, 12, 12, 12, 1], ['Job', 'Placed', 'Replaced', 'Frame', 'Referenced', 'Modified']),
      (row) =>
        left([12, 12, 12, 12, 12, 1], [row.jobId, row.page, row.victimPage ?? 4294967295, row.frame, R(row), M(row)]),
    ),
  },
  'iostream, with no spaces around its labels': {
    memStat: memStat(
      null,
      (job) =>
        `Job#${job.jobId}${job.isNormal ? 'Normal' : 'Abnormal'}Termination Size${job.size} Frames${job.frames} Frag${job.fragmentation} Length${job.length} Faults${job.faults} Clean${job.clean} Dirty${job.dirty}`,
      (m) => `Free${Number(percent(m.freeShare, 4))}% Occupied${Number(percent(m.usedShare, 4))}%`,
    ),
    trace: trace(
      null,
      (row) =>
        `Job#${row.jobId} Page#${row.page} Frame#${row.frame}${replaces(row) ? ` Replaced#${row.victimPage} Status:${row.victimReferenced ? '' : 'Not'}Referenced${row.victimModified ? '' : 'Not'}Modified` : ''}`,
    ),
  },
  'iostream, with an operator<< for each struct': {
    memStat: memStat(
      null,
      (job) =>
        `<Job id=${job.jobId} state=${job.isNormal ? 'DONE' : 'KILLED'} bytes=${job.size} frames=${job.frames} waste=${job.fragmentation} refs=${job.length} faults=${job.faults} replaced=(${job.clean} clean, ${job.dirty} dirty)>`,
      (m) => `<Memory free=${Number(m.freeShare.toPrecision(6))} busy=${Number(m.usedShare.toPrecision(6))}>`,
    ),
    trace: trace(
      null,
      (row) =>
        `<Fault job=${row.jobId} in=<Page ${row.page}> frame=${row.frame} out=${replaces(row) ? `<Page ${row.victimPage} r=${R(row)} m=${M(row)}>` : 'nullptr'}>`,
    ),
  },
  'spdlog, with a stamp on every line': {
    memStat: memStat(
      '[2017-04-26 14:03:00.001] [mem_stat] [info] job  status    size   frames  frag  length  faults  clean  dirty',
      (job, index) =>
        `[2017-04-26 ${clock(index)}.${zeros((index * 37) % 1000, 3)}] [mem_stat] [${job.isNormal ? 'info' : 'warning'}] ${left([5, 10, 7, 8, 6, 8, 8, 7, 1], [job.jobId, ending(job), ...stats(job)])}`,
      (m) =>
        `[2017-04-26 14:03:01.250] [mem_stat] [info] utilization: ${percent(m.usedShare, 1)}% used, ${percent(m.freeShare, 1)}% free`,
    ),
    trace: trace(
      '[2017-04-26 14:03:00.001] [trace] [info] job  page  victim  frame  status',
      (row, index) =>
        `[2017-04-26 ${clock(index)}.${zeros((index * 37) % 1000, 3)}] [trace] [info] ${left([5, 6, 8, 7, 1], [row.jobId, row.page, row.victimPage ?? '', row.frame, replaces(row) ? words(row) : ''])}`,
    ),
  },
  'iostream, with a job’s admission and a closing summary': {
    memStat: memStat(
      null,
      (job) => [
        `Job ${job.jobId} admitted: size ${job.size}, frames ${job.frames}, fragmentation ${job.fragmentation}`,
        `Job ${job.jobId + 0} ended ${ending(job)}ly: size ${job.size}, frames ${job.frames}, fragmentation ${job.fragmentation}, length ${job.length}, faults ${job.faults}, clean ${job.clean}, dirty ${job.dirty}`,
      ],
      (m) => `Memory: free ${m.free}/${m.frames}, occupied ${m.used}/${m.frames}`,
      (jobs) => [
        '',
        'SUMMARY',
        'Job   Faults   Clean   Dirty',
        jobs
          .toSorted((a, b) => a.jobId - b.jobId)
          .map((job) => left([6, 9, 8, 1], [job.jobId, job.faults, job.clean, job.dirty])),
      ],
    ),
    trace: trace('Job | Page | Frame | Victim | Status', (row, index, rows) => [
      rows[index - 1]?.jobId === row.jobId ? null : `-- context switch to job ${row.jobId} at time ${row.time} --`,
      [row.jobId, row.page, row.frame, row.victimPage ?? 'free frame', replaces(row) ? words(row) : 'n/a'].join(' | '),
    ]),
  },
  'printf, with the two bits in a cell and the disk in another': {
    memStat: memStat(
      ['Job  Size (B / pages)  Frames  Frag  Refs  Faults (rate)  Clean  Dirty  Status'],
      (job) =>
        left(
          [5, 18, 8, 6, 6, 15, 7, 7, 1],
          [
            job.jobId,
            `${job.size} / ${job.pages}`,
            job.frames,
            job.fragmentation,
            job.length,
            `${job.faults} (${percent(job.faults / job.length, 1)}%)`,
            job.clean,
            job.dirty,
            job.isNormal ? 'Normal' : `Abnormal (${job.badReference})`,
          ],
        ),
      (m) => `Occupied vs. free: ${percent(m.usedShare)}% vs. ${percent(m.freeShare)}%`,
    ),
    trace: trace('Job  Ref     Page  Frame  Victim (R,M)  Disk', (row) =>
      left(
        [5, 8, 6, 7, 14, 1],
        [
          row.jobId,
          `p${row.page}`,
          row.page,
          row.frame,
          replaces(row) ? `${row.victimPage} (${R(row)},${M(row)})` : '',
          row.victimModified ? 'write + read' : 'read',
        ],
      ),
    ),
  },
  'printf, with columns just as wide as their headings': {
    memStat: memStat(
      'Job Number Exit Type Job Size Frames Given Bytes Wasted String Size Fault Count Clean Swaps Dirty Swaps',
      (job) => left([11, 10, 9, 13, 13, 12, 12, 12, 1], [job.jobId, ending(job), ...stats(job)]),
      (m) => `>>> free list holds ${percent(m.freeShare, 1)}% of memory, jobs hold ${percent(m.usedShare, 1)}%`,
    ),
    trace: trace('Job Number Page Out Page In Page Frame Reference Bit Modified Bit', (row) =>
      right(
        [10, 9, 8, 11, 14, 13],
        [row.jobId, row.victimPage ?? '', row.page, row.frame, ...(replaces(row) ? [R(row), M(row)] : [])],
      ),
    ),
  },
  'printf, with a header every twenty rows and a page number': {
    memStat: memStat(
      null,
      (job, index) => [
        index % 5 === 0
          ? [
              `\fOS SIMULATOR REPORT                     PAGE ${index / 5 + 1}`,
              'JOB   BYTES  FRAMES  WASTE  REFS  FAULTS  REPLACED  DIRTY  CLEAN  HOW',
            ]
          : null,
        left(
          [6, 7, 8, 7, 6, 8, 10, 7, 7, 1],
          [
            job.jobId,
            job.size,
            job.frames,
            job.fragmentation,
            job.length,
            job.faults,
            job.clean + job.dirty,
            job.dirty,
            job.clean,
            job.isNormal ? 'EOF' : 'TRAP',
          ],
        ),
      ],
      (m) => `      USED ${m.used}:${m.frames}  FREE ${m.free}:${m.frames}`,
    ),
    trace: trace(null, (row, index) => [
      index % 20 === 0
        ? [`\fOS SIMULATOR TRACE                      PAGE ${index / 20 + 1}`, 'JOB   FRAME  WAS  NOW  STATUS']
        : null,
      left(
        [6, 7, 5, 5, 1],
        [
          row.jobId,
          row.frame,
          row.victimPage ?? '--',
          row.page,
          replaces(row) ? `${R(row) ? 'USED' : 'UNUSED'}/${M(row) ? 'DIRTY' : 'CLEAN'}` : '',
        ],
      ),
    ]),
  },
  'printf, with the frame as an array’s index': {
    memStat: memStat(
      null,
      (job) => [
        `pcb[${job.jobId}].term = ${job.isNormal ? 'NORMAL' : 'ABNORMAL'}`,
        ['size', 'nframes', 'frag', 'reflen', 'faults', 'clean', 'dirty'].map(
          (name, index) => `pcb[${job.jobId}].${name} = ${stats(job)[index]}`,
        ),
      ],
      (m) => `nfree/NFRAMES = ${m.freeShare.toFixed(6)}, nused/NFRAMES = ${m.usedShare.toFixed(6)}`,
    ),
    trace: trace(
      null,
      (row) =>
        `job ${row.jobId}: mem[${row.frame}] <- page ${row.page}${replaces(row) ? ` (was page ${row.victimPage}, ref=${R(row)}, mod=${M(row)})` : ''}`,
    ),
  },
  'printf, with a fault and its service on different lines': {
    memStat: memStat(
      [
        'Jobs that ended normally are marked with +, the others with !',
        '   job   size  frames  frag   refs  faults  clean  dirty',
      ],
      (job) => `${job.isNormal ? '+' : '!'}${right([5, 7, 8, 6, 7, 8, 7, 7], [job.jobId, ...stats(job)])}`,
      (m) =>
        `  memory map: ${'#'.repeat(Math.round(32 * m.usedShare)).padEnd(32, '.')} used ${m.usedShare.toFixed(3)} free ${m.freeShare.toFixed(3)}`,
    ),
    trace: trace(null, (row) => [
      `t=${row.time} FAULT job=${row.jobId} page=${row.page}`,
      replaces(row)
        ? `t=${row.time} EVICT job=${row.jobId} page=${row.victimPage} frame=${row.frame} class=${2 * R(row) + M(row)}`
        : null,
      row.victimModified ? `t=${row.time} WRITE job=${row.jobId} page=${row.victimPage}` : null,
      `t=${row.time} LOAD job=${row.jobId} page=${row.page} frame=${row.frame}`,
    ]),
  },
  'iostream, with boolalpha and scientific': {
    memStat: memStat(
      null,
      (job) => [
        `---- Job ${job.jobId} ----`,
        `Terminated normally? ${job.isNormal}`,
        `Size ${job.size} | Allocated ${job.frames} | Internal fragmentation ${job.fragmentation}`,
        `String length ${job.length} | Page faults ${job.faults}`,
        `Pages replaced: ${job.clean + job.dirty} (${job.dirty} dirty, ${job.clean} clean)`,
      ],
      (m) =>
        `free ${m.freeShare.toExponential(3).replace('e-', 'e-0').replace('e+', 'e+0')} occupied ${m.usedShare.toExponential(3).replace('e-', 'e-0').replace('e+', 'e+0')}`,
    ),
    trace: trace('job  page  frame  replaced?  old page  referenced  modified', (row) =>
      left(
        [5, 6, 7, 11, 10, 12, 1],
        [
          row.jobId,
          row.page,
          row.frame,
          replaces(row),
          row.victimPage ?? 0,
          row.victimReferenced ?? false,
          row.victimModified ?? false,
        ],
      ),
    ),
  },
  'iostream, with a bitset and tabs that drift': {
    memStat: memStat(
      'Job ID\tTermination Status\tJob Size\t# Of Frames\tInternal Frag.\tRef. String Size\t# Of Faults\t# Clean\t# Dirty',
      (job) =>
        `${job.jobId}\t${Ending(job)}\t\t${job.isNormal ? '\t' : ''}${job.size}\t\t${job.frames}\t\t${job.fragmentation}\t\t${job.length}\t\t\t${job.faults}\t\t${job.clean}\t${job.dirty}`,
      (m) => [
        '',
        `Free Frames / Total Frames\tAllocated Frames / Total Frames`,
        `${m.free} / ${m.frames}\t\t\t${m.used} / ${m.frames}`,
        '',
      ],
    ),
    trace: trace(
      'Job ID\tPlaced Page\tReplaced Page\tFrame #\tBits (RM)',
      (row) =>
        `${row.jobId}\t${row.page}\t\t${row.victimPage ?? ''}\t\t${row.frame}\t${replaces(row) ? `${R(row)}${M(row)}` : ''}`,
    ),
  },
  'iostream, with placements and replacements in two tables': {
    memStat: (jobs, { frames = 128 } = {}) =>
      text(
        'NORMAL TERMINATIONS',
        'Job  Size   Frames  Frag  Length  Faults  Clean  Dirty',
        jobs.filter((job) => job.isNormal).map((job) => left([5, 7, 8, 6, 8, 8, 7, 1], [job.jobId, ...stats(job)])),
        'ABNORMAL TERMINATIONS',
        'Job  Size   Frames  Frag  Length  Faults  Clean  Dirty',
        jobs.filter((job) => !job.isNormal).map((job) => left([5, 7, 8, 6, 8, 8, 7, 1], [job.jobId, ...stats(job)])),
        'MEMORY',
        'Jobs  Clock  Free  Used  Free%  Used%',
        jobs.map((job, index) =>
          job.free === null
            ? null
            : left(
                [6, 7, 6, 6, 7, 1],
                [
                  index + 1,
                  job.time ?? 900 * index,
                  job.free,
                  frames - job.free,
                  percent(job.free / frames, 1),
                  percent(1 - job.free / frames, 1),
                ],
              ),
        ),
      ),
    trace: (rows) =>
      text(
        'Job  Page  Frame',
        rows.filter((row) => !replaces(row)).map((row) => left([5, 6, 1], [row.jobId, row.page, row.frame])),
        '',
        'Job  Old  New  Frame  Status',
        rows
          .filter(replaces)
          .map((row) => left([5, 5, 5, 7, 1], [row.jobId, row.victimPage, row.page, row.frame, words(row)])),
      ),
  },
};
