// Ways in which students print the same results. Any mem_stat layout goes with any trace layout.

const right = (widths, cells) => cells.map((cell, index) => String(cell).padStart(widths[index])).join('');
const left = (widths, cells) => cells.map((cell, index) => String(cell).padEnd(widths[index])).join('');
const boxed = (width, cells, bar = '|') =>
  `${bar} ${cells.map((cell) => String(cell).padEnd(width)).join(` ${bar} `)} ${bar}`;
const text = (...lines) =>
  `${lines
    .flat(3)
    .filter((line) => line !== null)
    .join('\n')}\n`;

const stats = (job) => [
  job.jobId,
  job.size,
  job.frames,
  job.fragmentation,
  job.length,
  job.faults,
  job.clean,
  job.dirty,
];
const ending = (job) => (job.isNormal ? 'normal' : 'abnormal');
/** The job's snapshot, if it has one, from the free and the occupied ratio. */
const snapshot = (job, print) => (job.free === null ? null : print(job.free / 128, 1 - job.free / 128));
const eights = Array(12).fill(8);

export const MEM_STAT_LAYOUTS = {
  plain: (jobs) =>
    text(
      'Job ID   Job Size   Frames   Int. Frag.   Ref. Length   Page Faults   Clean   Dirty   Termination',
      jobs.map((job) => [
        left([9, 11, 9, 13, 14, 14, 8, 8, 1], [...stats(job), ending(job)]),
        snapshot(job, (free, used) => `Memory utilization: free ${free.toFixed(3)}, occupied ${used.toFixed(3)}`),
      ]),
    ),

  'CSV in another order, with ratio columns': (jobs) =>
    text(
      'dirty_replaced,clean_replaced,page_faults,"job id",size_bytes,ref_len,internal_frag,frames_allocated,abnormal,free_ratio,used_ratio',
      jobs.map((job) => {
        const cells = [
          job.dirty,
          job.clean,
          job.faults,
          job.jobId,
          job.size,
          job.length,
          job.fragmentation,
          job.frames,
          Number(!job.isNormal),
        ];
        return `${cells.join()},${snapshot(job, (free, used) => `${free},${used}`) ?? ','}`;
      }),
    ),

  'tabs that do not line up, and percentages': (jobs) =>
    text(
      'CS 4323 Phase II, run on 4/27/2017 at 10:15:02',
      'Status\t\tID\tSize (bytes)\tAllocated Frames\tFragmentation\tReference String Length\tFaults\tClean Pages Replaced\tDirty Pages Replaced',
      jobs.map((job) => [
        [ending(job).toUpperCase(), ...stats(job)].join('\t'),
        snapshot(
          job,
          (free, used) =>
            `*** Free frames: ${(100 * free).toFixed(1)}%\tAllocated frames: ${(100 * used).toFixed(1)}% ***`,
        ),
      ]),
    ),

  'single spaces and abbreviations': (jobs) =>
    text(
      'Job Size Frms Frag Len PF Cln Drty Term',
      jobs.map((job) => [
        `${stats(job).join(' ')} ${job.isNormal ? 'N' : 'A'}`,
        snapshot(job, () => `FF=${job.free}/128 AF=${128 - job.free}/128`),
      ]),
    ),

  'a boxed header of two lines, with the snapshot before its job': (jobs) =>
    text(
      '+-----------+',
      boxed(9, ['Job', 'Job', 'Page', 'Internal', 'String', 'Page', 'Clean', 'Dirty', 'Normal']),
      boxed(9, ['number', 'size', 'frames', 'frag', 'length', 'faults', 'swaps', 'swaps', 'end?']),
      jobs.map((job) => [
        '+-----------+',
        snapshot(job, (free, used) => `| Free/Total = ${free.toFixed(2)} | Allocated/Total = ${used.toFixed(2)} |`),
        boxed(9, [...stats(job), job.isNormal ? 'Y' : 'N']),
      ]),
    ),

  'a spanning header, extra columns and a total': (jobs) =>
    text(
      '                                                           Replacements',
      right(eights, ['Job', 'Clock', 'Bytes', 'Pages', 'Frames', 'Waste', 'Clean', 'Dirty', 'Refs', 'Faults', 'Exit']),
      jobs.map((job, index) => [
        right(eights, [
          job.jobId,
          900 * index,
          job.size.toLocaleString('en-US'),
          Math.ceil(job.size / 256),
          job.frames,
          job.fragmentation,
          job.clean,
          job.dirty,
          job.length,
          job.faults,
          job.isNormal ? 0 : 1,
        ]),
        snapshot(
          job,
          () => `After ${index + 1} jobs: ${job.free} of 128 frames free, ${128 - job.free} of 128 frames occupied`,
        ),
      ]),
      right(eights, ['Total', 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]),
    ),

  'a message and a header for each job, and small tables of ratios': (jobs) =>
    text(
      jobs.map((job) => [
        job.isNormal
          ? '--- Normal Termination ---'
          : `--- Abnormal Termination: invalid reference ${job.badReference} ---`,
        'JobID  JobSize  NumFrames  IntFrag  RefLength  PageFaults  CleanRepl  DirtyRepl',
        left([7, 9, 11, 9, 11, 12, 11, 1], stats(job)),
        snapshot(job, (free, used) => [
          '',
          'Free Frames    Allocated Frames',
          left([15, 1], [free.toFixed(4), used.toFixed(4)]),
        ]),
      ]),
    ),

  'messages after their rows, in a drawn box': (jobs) =>
    text(
      boxed(11, ['PID', 'Size', '# Frames', 'Frag', '# Refs', '# Faults', 'Clean/Dirty'], '│'),
      '├─────────────┼─────────────┤',
      jobs.map((job) => [
        boxed(11, [...stats(job).slice(0, 6), `${job.clean}/${job.dirty}`], '│'),
        `terminated ${ending(job)}ly`,
        snapshot(
          job,
          (free, used) => `free: ${free.toFixed(3).replace('.', ',')}; used: ${used.toFixed(3).replace('.', ',')}`,
        ),
      ]),
    ),

  "blocks in the handout's words": (jobs) =>
    text(
      jobs.map((job) => [
        `${ending(job).toUpperCase()} TERMINATION`,
        `Job ID: ${job.jobId}`,
        `Job size: ${job.size} bytes`,
        `Number of allocated page frames: ${job.frames}`,
        `Internal fragmentation: ${job.fragmentation} bytes`,
        `Length of the reference string for this job: ${job.length}`,
        `Total number of page faults: ${job.faults}`,
        `Number of clean pages replaced: ${job.clean}`,
        `Number of dirty pages replaced: ${job.dirty}`,
        '',
        snapshot(job, (free, used) => [
          'MEMORY UTILIZATION',
          `Free frames / total frames: ${free}`,
          `Allocated frames / total frames: ${used}`,
        ]),
      ]),
    ),

  'dotted blocks under a sentence, with a summary': (jobs) =>
    text(
      jobs.map((job) => [
        job.isNormal
          ? `Job ${job.jobId} terminated normally`
          : `Job ${job.jobId} terminated abnormally (memory fault on page ${job.badReference.slice(1)})`,
        [
          'Size (bytes)',
          'Frames',
          'Fragmentation',
          'References',
          'Page faults',
          'Clean replacements',
          'Dirty replacements',
        ].map((label, index) => `    ${label.padEnd(24, '.')} ${stats(job)[index + 1]}`),
        snapshot(
          job,
          (free, used) =>
            `Memory: ${job.free}/128 (${(100 * free).toFixed(2)}%) free, ${128 - job.free}/128 (${(100 * used).toFixed(2)}%) occupied`,
        ),
      ]),
      'Normal terminations: 20',
      'Total page faults: 1234',
    ),

  'key=value lines': (jobs) =>
    text(
      jobs.map((job) => [
        `normal=${job.isNormal} job=${job.jobId} size=${job.size} frames=${job.frames} frag=${job.fragmentation} refs=${job.length} faults=${job.faults} clean=${job.clean} dirty=${job.dirty}`,
        snapshot(job, (free, used) => `[stats] free=${free.toFixed(3)} allocated=${used.toFixed(3)}`),
      ]),
    ),

  'blocks that end in their status': (jobs) =>
    text(
      jobs.map((job) => [
        `== Job #${job.jobId} ==`,
        `Size: ${job.size}    Frames allotted: ${job.frames}    Frag: ${job.fragmentation}`,
        `Ref string size: ${job.length}    Faults: ${job.faults}    Replacements: ${job.clean} clean, ${job.dirty} dirty`,
        `Status: ${job.isNormal ? 'Normal' : 'Abnormal'}`,
        snapshot(job, () => ['Total frames: 128', `Free frames: ${job.free}`, `Allocated frames: ${128 - job.free}`]),
      ]),
    ),

  sentences: (jobs) =>
    text(
      jobs.map((job) => [
        `${ending(job)} termination of job ${job.jobId}: ${job.size} bytes, ${job.frames} frames, ${job.fragmentation} bytes wasted, ${job.length} references, ${job.faults} faults, ${job.clean} clean and ${job.dirty} dirty replacements.`,
        snapshot(
          job,
          (free, used) => `Memory utilization: ${Math.round(100 * free)}% free, ${Math.round(100 * used)}% occupied`,
        ),
      ]),
    ),
};

const replaces = (row) => row.victimPage !== null;
const words = (row) => `${row.victimReferenced ? '' : 'not '}referenced, ${row.victimModified ? '' : 'not '}modified`;
const bits = (row) => [Number(row.victimReferenced), Number(row.victimModified)];
const code = (row, between) => `${row.victimReferenced ? 'R' : 'NR'}${between}${row.victimModified ? 'M' : 'NM'}`;

export const TRACE_LAYOUTS = {
  plain: (trace) =>
    text(
      'Job ID   Placed Page   Replaced Page   Frame #   Page Status',
      trace.map((row) =>
        left(
          [9, 14, 16, 10, 1],
          [row.jobId, row.page, row.victimPage ?? '-', row.frame, replaces(row) ? words(row) : 'n/a'],
        ),
      ),
    ),

  'CSV in another order, with a comma in its status': (trace) =>
    text(
      'frame,victim,job,page,status',
      trace.map((row) => [row.frame, row.victimPage, row.jobId, row.page, replaces(row) ? words(row) : ''].join()),
    ),

  'tabs with blank cells and two bits': (trace) =>
    text(
      'Job\tPage In\tPage Out\tFrame\tR\tM',
      trace.map((row) =>
        [row.jobId, row.page, row.victimPage, row.frame, ...(replaces(row) ? bits(row) : ['', ''])].join('\t'),
      ),
    ),

  'single spaces, with cells left out': (trace) =>
    text(
      'Job Page Replaced Page Placed Frame Status',
      trace.map((row) =>
        [row.jobId, row.victimPage, row.page, row.frame, replaces(row) ? code(row, '') : null]
          .filter((cell) => cell !== null)
          .join(' '),
      ),
    ),

  'blank cells, a clock, and lines for write-backs': (trace) =>
    text(
      right(eights, ['', '', 'New', 'Old', '', 'Ref', 'Dirty']),
      right(eights, ['Time', 'Job', 'Page', 'Page', 'Frame', 'Bit', 'Bit']),
      trace.map((row, index) => [
        row.victimModified
          ? `   *** Job ${row.jobId}: dirty page ${row.victimPage} written to disk from frame ${row.frame}`
          : null,
        right(eights, [
          12 * index,
          row.jobId,
          row.page,
          row.victimPage ?? '',
          row.frame,
          ...(replaces(row) ? bits(row).map((bit) => (bit ? 'yes' : 'no')) : []),
        ]),
      ]),
    ),

  'two lines for a replacement, under one page column': (trace) =>
    text(
      'JOB  ACTION      PAGE  FRAME  STATUS',
      trace.map((row) => [
        replaces(row)
          ? left(
              [5, 12, 6, 7, 1],
              [
                row.jobId,
                'REPLACED',
                row.victimPage,
                row.frame,
                words(row).replace(',', row.victimModified ? ' and' : ' but'),
              ],
            )
          : null,
        row.victimModified ? left([5, 12, 6, 7], [row.jobId, 'WRITE-BACK', row.victimPage, row.frame]) : null,
        left([5, 12, 6, 7], [row.jobId, 'PLACED', row.page, row.frame]),
      ]),
    ),

  'two lines, the new page first, under two page columns': (trace) =>
    text(
      boxed(8, ['Job', 'Loaded', 'Evicted', 'Frame', 'Ref/Mod']),
      trace.map((row) => [
        boxed(8, [row.jobId, row.page, '', row.frame, '0/0']),
        replaces(row) ? boxed(8, [row.jobId, '', row.victimPage, row.frame, bits(row).join('/')]) : null,
      ]),
    ),

  "the handout's four columns, with no word for the event": (trace) =>
    text(
      'jobid   placed/replaced page   frame#   page status',
      trace.map((row) => [
        replaces(row) ? left([8, 23, 9, 1], [row.jobId, row.victimPage, row.frame, code(row, '/')]) : null,
        left([8, 23, 9], [row.jobId, row.page, row.frame]),
      ]),
    ),

  'one line that names only the new page, with frames from 1': (trace) =>
    text(
      'Job   Event        Page   Frame   Victim status',
      trace.map((row) =>
        left(
          [6, 13, 7, 8, 1],
          [
            row.jobId,
            replaces(row) ? 'replacement' : 'placement',
            row.page,
            row.frame + 1,
            replaces(row) ? `R=${bits(row)[0]} M=${bits(row)[1]}` : '--',
          ],
        ),
      ),
    ),

  'tagged numbers, -1 for none, class numbers and a repeated header': (trace) =>
    text(
      trace.map((row, index) => [
        index % 50 === 0 ? ['', '#;Process;Incoming;Outgoing;Frm;Class'] : null,
        [
          index + 1,
          `J${row.jobId}`,
          `P${row.page}`,
          replaces(row) ? `P${row.victimPage}` : -1,
          `F${row.frame}`,
          replaces(row) ? 2 * bits(row)[0] + bits(row)[1] : -1,
        ].join(';'),
      ]),
    ),

  'letters for set bits only': (trace) =>
    text(
      right(eights, ['job', 'in', 'out', 'frame', 'bits']),
      trace.map((row) =>
        right(eights, [
          row.jobId,
          row.page,
          row.victimPage ?? 'none',
          row.frame,
          `${row.victimReferenced ? 'R' : '-'}${row.victimModified ? 'M' : '-'}`,
        ]),
      ),
    ),

  sentences: (trace) =>
    text(
      trace.map((row) => [
        replaces(row)
          ? `Job ${row.jobId}: page ${row.victimPage} (${words(row)}) replaced by page ${row.page} in frame ${row.frame}`
          : `Job ${row.jobId}: page ${row.page} placed in frame ${row.frame}`,
        row.victimModified ? `    page ${row.victimPage} was dirty and has been written back to disk` : null,
      ]),
    ),

  'two sentences for a replacement': (trace) =>
    text(
      trace.map((row, index) => [
        replaces(row)
          ? `[t=${index}] job ${row.jobId} evicted page ${row.victimPage} from frame ${row.frame} (${row.victimReferenced ? 'referenced' : 'unreferenced'}, ${row.victimModified ? 'dirty' : 'clean'})`
          : null,
        `[t=${index}] job ${row.jobId} loaded page ${row.page} into frame ${row.frame}`,
      ]),
    ),

  'key=value lines': (trace) =>
    text(
      trace.map(
        (row) =>
          `job=${row.jobId} placed=${row.page} replaced=${row.victimPage ?? 'none'} frame=${row.frame}${replaces(row) ? ` ref=${row.victimReferenced} mod=${row.victimModified}` : ''}`,
      ),
    ),

  blocks: (trace) =>
    text(
      trace.map((row) => [
        `Job ID: ${row.jobId}`,
        `Page placed: ${row.page}`,
        replaces(row) ? `Page replaced: ${row.victimPage}` : null,
        `Frame number: ${row.frame}`,
        replaces(row) ? `Page status: ${words(row)}` : null,
        '----------',
      ]),
    ),
};

export function printed({ jobs, trace }, memStatLayout = 'plain', traceLayout = 'plain') {
  return {
    memStat: Buffer.from(MEM_STAT_LAYOUTS[memStatLayout](jobs)),
    trace: Buffer.from(TRACE_LAYOUTS[traceLayout](trace)),
  };
}

/** What a grade took off, and why: empty for full marks. */
export const complaintsOf = (grade) => [
  ...grade.errors.map(({ detail }) => detail),
  ...grade.checks
    .filter(({ score, maxScore }) => score < maxScore)
    .map(({ id, feedback }) => `${id}: ${feedback.slice(0, 300)}`),
  ...grade.diagnoses.map(({ id }) => id),
];
export const mistakesOf = (grade) => grade.diagnoses.map(({ id }) => id).toSorted();
export const scoreOf = (grade, id) => grade.checks.find((check) => check.id === id).score;
