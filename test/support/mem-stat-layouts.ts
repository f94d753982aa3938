// Ways in which students print mem_stat.

import { boxed, eights, left, right, text } from './printing.js';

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

  'numbered headings that name the bad page': (jobs) =>
    text(
      jobs.map((job, index) => [
        `${index + 1}. Job #${job.jobId} - ${ending(job)} termination${job.isNormal ? '' : ' (invalid page 77)'}`,
        `   It had ${job.size} bytes, ${job.frames} frames and lost ${job.fragmentation} bytes to fragmentation. Its ${job.length} references caused ${job.faults} page faults; ${job.clean} clean and ${job.dirty} dirty pages went.`,
        snapshot(
          job,
          (free, used) => `** memory: ${(100 * free).toFixed(1)}% free / ${(100 * used).toFixed(1)}% occupied **`,
        ),
      ]),
    ),

  'the outcome above each row': (jobs) =>
    text(
      '  Job ID    Size  Frames  Int. Frag  Ref Length  Page Faults   Clean   Dirty',
      jobs.map((job) => [
        job.isNormal ? 'Normal termination' : 'Abnormal termination (memory fault at page 77)',
        right([8, 8, 8, 11, 12, 13, 8, 8], stats(job)),
        snapshot(job, (free, used) => `Memory utilization: free ${free.toFixed(3)}, occupied ${used.toFixed(3)}`),
      ]),
    ),

  'the outcome in brackets, before the size': (jobs) =>
    text(
      jobs.map((job) => [
        `Job ${job.jobId} done (${ending(job)}): ${job.size} B, ${job.frames} frames, ${job.fragmentation} B frag, ${job.length} refs, ${job.faults} faults, ${job.clean} clean, ${job.dirty} dirty`,
        snapshot(job, (free, used) => `free ${free.toFixed(3)}, occupied ${used.toFixed(3)}`),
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
