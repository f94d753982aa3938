import { boxed, left, right, text } from '../printing.js';
import { byEnd, clock, Ending, ending, M, memStat, pad, padEnd, percent, python, R, replaces, sections, stats, trace, words, zeros } from './parts.js';

export const SECOND = {
  'printf, with columns just as wide as their headings': {
    memStat: memStat(
      'Job Number Exit Type Job Size Frames Given Bytes Wasted String Size Fault Count Clean Swaps Dirty Swaps',
      (job) => left([11, 10, 9, 13, 13, 12, 12, 12, 1], [job.jobId, ending(job), ...stats(job)]),
      (m) => `>>> free list holds ${percent(m.freeShare, 1)}% of memory, jobs hold ${percent(m.usedShare, 1)}%`,
    ),
    trace: trace('Job Number Page Out Page In Page Frame Reference Bit Modified Bit', (row) =>
      right([10, 9, 8, 11, 14, 13], [row.jobId, row.victimPage ?? '', row.page, row.frame, ...(replaces(row) ? [R(row), M(row)] : [])]),
    ),
  },
  'printf, with a header every twenty rows and a page number': {
    memStat: memStat(
      null,
      (job, index) => [
        index % 5 === 0 ? [`\fOS SIMULATOR REPORT                     PAGE ${index / 5 + 1}`, 'JOB   BYTES  FRAMES  WASTE  REFS  FAULTS  REPLACED  DIRTY  CLEAN  HOW'] : null,
        left([6, 7, 8, 7, 6, 8, 10, 7, 7, 1], [job.jobId, job.size, job.frames, job.fragmentation, job.length, job.faults, job.clean + job.dirty, job.dirty, job.clean, job.isNormal ? 'EOF' : 'TRAP']),
      ],
      (m) => `      USED ${m.used}:${m.frames}  FREE ${m.free}:${m.frames}`,
    ),
    trace: trace(null, (row, index) => [
      index % 20 === 0 ? [`\fOS SIMULATOR TRACE                      PAGE ${index / 20 + 1}`, 'JOB   FRAME  WAS  NOW  STATUS'] : null,
      left([6, 7, 5, 5, 1], [row.jobId, row.frame, row.victimPage ?? '--', row.page, replaces(row) ? `${R(row) ? 'USED' : 'UNUSED'}/${M(row) ? 'DIRTY' : 'CLEAN'}` : '']),
    ]),
  },
  'printf, with the frame as an array’s index': {
    memStat: memStat(
      null,
      (job) => [`pcb[${job.jobId}].term = ${job.isNormal ? 'NORMAL' : 'ABNORMAL'}`, ['size', 'nframes', 'frag', 'reflen', 'faults', 'clean', 'dirty'].map((name, index) => `pcb[${job.jobId}].${name} = ${stats(job)[index]}`)],
      (m) => `nfree/NFRAMES = ${m.freeShare.toFixed(6)}, nused/NFRAMES = ${m.usedShare.toFixed(6)}`,
    ),
    trace: trace(null, (row) => `job ${row.jobId}: mem[${row.frame}] <- page ${row.page}${replaces(row) ? ` (was page ${row.victimPage}, ref=${R(row)}, mod=${M(row)})` : ''}`),
  },
  'printf, with a fault and its service on different lines': {
    memStat: memStat(
      ['Jobs that ended normally are marked with +, the others with !', '   job   size  frames  frag   refs  faults  clean  dirty'],
      (job) => `${job.isNormal ? '+' : '!'}${right([5, 7, 8, 6, 7, 8, 7, 7], [job.jobId, ...stats(job)])}`,
      (m) => `  memory map: ${'#'.repeat(Math.round(32 * m.usedShare)).padEnd(32, '.')} used ${m.usedShare.toFixed(3)} free ${m.freeShare.toFixed(3)}`,
    ),
    trace: trace(null, (row) => [
      `t=${row.time} FAULT job=${row.jobId} page=${row.page}`,
      replaces(row) ? `t=${row.time} EVICT job=${row.jobId} page=${row.victimPage} frame=${row.frame} class=${2 * R(row) + M(row)}` : null,
      row.victimModified ? `t=${row.time} WRITE job=${row.jobId} page=${row.victimPage}` : null,
      `t=${row.time} LOAD job=${row.jobId} page=${row.page} frame=${row.frame}`,
    ]),
  },
  'iostream, with boolalpha and scientific': {
    memStat: memStat(
      null,
      (job) => [`---- Job ${job.jobId} ----`, `Terminated normally? ${job.isNormal}`, `Size ${job.size} | Allocated ${job.frames} | Internal fragmentation ${job.fragmentation}`, `String length ${job.length} | Page faults ${job.faults}`, `Pages replaced: ${job.clean + job.dirty} (${job.dirty} dirty, ${job.clean} clean)`],
      (m) => `free ${m.freeShare.toExponential(3).replace('e-', 'e-0').replace('e+', 'e+0')} occupied ${m.usedShare.toExponential(3).replace('e-', 'e-0').replace('e+', 'e+0')}`,
    ),
    trace: trace('job  page  frame  replaced?  old page  referenced  modified', (row) =>
      left([5, 6, 7, 11, 10, 12, 1], [row.jobId, row.page, row.frame, replaces(row), row.victimPage ?? 0, row.victimReferenced ?? false, row.victimModified ?? false]),
    ),
  },
  'iostream, with a bitset and tabs that drift': {
    memStat: memStat(
      'Job ID\tTermination Status\tJob Size\t# Of Frames\tInternal Frag.\tRef. String Size\t# Of Faults\t# Clean\t# Dirty',
      (job) => `${job.jobId}\t${Ending(job)}\t\t${job.isNormal ? '\t' : ''}${job.size}\t\t${job.frames}\t\t${job.fragmentation}\t\t${job.length}\t\t\t${job.faults}\t\t${job.clean}\t${job.dirty}`,
      (m) => ['', `Free Frames / Total Frames\tAllocated Frames / Total Frames`, `${m.free} / ${m.frames}\t\t\t${m.used} / ${m.frames}`, ''],
    ),
    trace: trace('Job ID\tPlaced Page\tReplaced Page\tFrame #\tBits (RM)', (row) => `${row.jobId}\t${row.page}\t\t${row.victimPage ?? ''}\t\t${row.frame}\t${replaces(row) ? `${R(row)}${M(row)}` : ''}`),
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
        jobs.map((job, index) => (job.free === null ? null : left([6, 7, 6, 6, 7, 1], [index + 1, job.time ?? 900 * index, job.free, frames - job.free, percent(job.free / frames, 1), percent(1 - job.free / frames, 1)]))),
      ),
    trace: (rows) =>
      text(
        'Job  Page  Frame',
        rows.filter((row) => !replaces(row)).map((row) => left([5, 6, 1], [row.jobId, row.page, row.frame])),
        '',
        'Job  Old  New  Frame  Status',
        rows.filter(replaces).map((row) => left([5, 5, 5, 7, 1], [row.jobId, row.victimPage, row.page, row.frame, words(row)])),
      ),
  },
  'println, with friendly sentences': {
    memStat: memStat(
      'Welcome to my operating system! Here are the results:',
      (job) => [
        job.isNormal ? `Job number ${job.jobId} has completed successfully.` : `Uh oh! Job number ${job.jobId} tried to use a page it does not own and was stopped.`,
        `The size of the job is ${job.size} and the number of frames it got is ${job.frames}.`,
        `The internal fragmentation is ${job.fragmentation} and the length of the reference string is ${job.length}.`,
        `There were ${job.faults} page faults. Of the pages replaced, ${job.clean} were clean and ${job.dirty} were dirty.`,
      ],
      (m) => `Right now ${percent(m.freeShare)} percent of the frames are free and ${percent(m.usedShare)} percent are taken.`,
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
      (job) => `PCB(jobId=${job.jobId}, state=TERMINATED, error=${job.isNormal ? 'null' : 'INVALID_PAGE'}, jobSize=${job.size}, pageTable=PageTable(size=${job.pages}, maxFrames=${job.frames}), stats=Stats(fragmentation=${job.fragmentation}, referenceCount=${job.length}, pageFaults=${job.faults}, cleanEvictions=${job.clean}, dirtyEvictions=${job.dirty}))`,
      (m) => `FreeFrameTable(total=${m.frames}, free=${m.free}, allocated=${m.used})`,
    ),
    trace: trace(null, (row) => `PageEvent(jobId=${row.jobId}, type=${replaces(row) ? 'REPLACEMENT' : 'PLACEMENT'}, incoming=Page(number=${row.page}, referenced=false, modified=false), outgoing=${replaces(row) ? `Page(number=${row.victimPage}, referenced=${row.victimReferenced}, modified=${row.victimModified})` : 'null'}, frame=${row.frame})`),
  },
  'Gson, pretty, with everything in one object': {
    memStat: (jobs, { frames = 128 } = {}) =>
      JSON.stringify({
        jobs: jobs.map((job) => ({ id: job.jobId, normal: job.isNormal, size: job.size, frames: job.frames, fragmentation: job.fragmentation, length: job.length, faults: job.faults, replacements: { clean: job.clean, dirty: job.dirty } })),
        utilization: jobs.filter((job) => job.free !== null).map((job) => ({ free: job.free / frames, occupied: 1 - job.free / frames })),
      }, null, 2),
    trace: (rows) => JSON.stringify(Object.fromEntries([...new Set(rows.map(({ jobId }) => jobId))].map((jobId) => [`job${jobId}`, rows.filter((row) => row.jobId === jobId).map((row) => ({ page: row.page, frame: row.frame, victim: row.victimPage ?? undefined, status: replaces(row) ? words(row) : undefined }))])), null, 2),
  },
  'printf in Java, with a running total and a rule after each row': {
    memStat: (jobs, settings) =>
      memStat(
        boxed(10, ['Job', 'Result', 'Size (KB)', 'Size (B)', 'Frames', 'Frag', 'Frag %', 'Length', 'Faults', 'All faults', 'Clean', 'Dirty']),
        (job, index) => [boxed(10, [job.jobId, Ending(job), (job.size / 1024).toFixed(2), job.size, job.frames, job.fragmentation, percent(job.fragmentation / job.size), job.length, job.faults, jobs.slice(0, index + 1).reduce((sum, one) => sum + one.faults, 0), job.clean, job.dirty]), '='.repeat(150)],
        (m) => boxed(70, [`Percent Free: ${percent(m.freeShare)}`, `Percent Allocated: ${percent(m.usedShare)}`]),
      )(jobs, settings),
    trace: trace(boxed(12, ['Job', 'Page', 'Frame', 'Action', 'Status']), (row) => boxed(12, [row.jobId, row.page, row.frame, replaces(row) ? `Replaced ${row.victimPage}` : 'Placed', replaces(row) ? words(row) : ''])),
  },
  'print, with commas between its arguments': {
    memStat: memStat(
      null,
      (job) => [`${Ending(job)} Termination`, `Job ID Job Size Allocated Frames Internal Fragmentation Reference String Length Page Faults Clean Dirty`, [job.jobId, ...stats(job)].join(' ')],
      (m) => `Stats: ${m.freeShare} ${m.usedShare}`,
    ),
    trace: trace(null, (row) => (replaces(row) ? `${row.jobId} replaced ${row.victimPage} ${row.page} ${row.frame} ${words(row)}` : `${row.jobId} placed ${row.page} ${row.frame}`)),
  },
  'loguru, with a module and a line number': {
    memStat: memStat(
      null,
      (job, index) => `2024-04-26 ${clock(index)}.${zeros(index * 7, 3)} | ${job.isNormal ? 'SUCCESS ' : 'ERROR   '} | __main__:release:${job.isNormal ? 118 : 121} - job ${job.jobId} | ${job.size} B | ${job.frames} frames | frag ${job.fragmentation} B | ${job.length} refs | ${job.faults} faults | ${job.clean} clean / ${job.dirty} dirty`,
      (m) => `2024-04-26 14:03:11.200 | INFO     | __main__:stats:140 - free=${percent(m.freeShare, 1)}% used=${percent(m.usedShare, 1)}%`,
    ),
    trace: trace(null, (row, index) => `2024-04-26 ${clock(index)}.${zeros(index % 1000, 3)} | DEBUG    | pager:fault:${replaces(row) ? 77 : 64} - J${row.jobId} P${row.page} F${row.frame}${replaces(row) ? ` V${row.victimPage} R${R(row)} M${M(row)}` : ''}`),
  },
  'a dataclass with enums': {
    memStat: memStat(
      null,
      (job) => `Job(jid=${job.jobId}, nbytes=${job.size}, quota=${job.frames}, slack=${job.fragmentation}, nrefs=${job.length}, misses=${job.faults}, evictions=Counter({${[["'clean'", job.clean], ["'dirty'", job.dirty]].filter(([, count]) => count > 0).sort((a, b) => b[1] - a[1]).map((pair) => pair.join(': ')).join(', ')}}), exit=<Exit.${ending(job).toUpperCase()}: ${job.isNormal ? 1 : 2}>)`,
      (m) => `Usage(free=Fraction(${m.free}, ${m.frames}), used=Fraction(${m.used}, ${m.frames}))`,
    ),
    trace: trace(null, (row) => `Load(jid=${row.jobId}, page=${row.page}, frame=${row.frame}, victim=${row.victimPage ?? 'None'}, status=${replaces(row) ? `<Status.${['COLD_CLEAN', 'COLD_DIRTY', 'HOT_CLEAN', 'HOT_DIRTY'][2 * R(row) + M(row)]}: ${2 * R(row) + M(row)}>` : 'None'})`),
  },
  'numpy’s savetxt': {
    memStat: (jobs, { frames = 128 } = {}) =>
      text('# id normal size frames frag length faults clean dirty free occupied', jobs.map((job) => [job.jobId, Number(job.isNormal), ...stats(job), ...(job.free === null ? [NaN, NaN] : [job.free / frames, 1 - job.free / frames])].map((value) => (Number.isNaN(value) ? 'nan' : value.toFixed(4))).join(' '))),
    trace: trace('# job page victim frame referenced modified', (row) => [row.jobId, row.page, row.victimPage ?? -1, row.frame, R(row), M(row)].map((value) => value.toFixed(1)).join(' ')),
  },
  'a tree for each job': {
    memStat: memStat(
      null,
      (job) => [`Job ${zeros(job.jobId, 3)} [${job.isNormal ? ' OK ' : 'FAIL'}]`, `├── memory: ${job.size} B in ${job.frames} frames (${job.fragmentation} B wasted)`, `├── references: ${job.length}`, `└── faults: ${job.faults}`, `    ├── clean evictions: ${job.clean}`, `    └── dirty evictions: ${job.dirty}`],
      (m) => `Utilization ${percent(m.usedShare, 1)}% (${percent(m.freeShare, 1)}% free)`,
    ),
    trace: sections(
      (jobId) => `Job ${zeros(jobId, 3)}`,
      (row) => [`├── frame ${pad(row.frame, 3)}: ${padEnd(replaces(row) ? `page ${row.victimPage}` : 'empty', 8)} -> page ${row.page}${replaces(row) ? `  [referenced=${python(row.victimReferenced)} modified=${python(row.victimModified)}]` : ''}`, row.victimModified ? '│   └── written back' : null],
      byEnd,
    ),
  },
};
