// The usual cases about jobs together: memory, the loader, the scheduler, and a run of the course's size.
//
// A job whose place in the order of ending is judged ends with a fault, so that the trace shows that order too.

import { generateBundle } from '../../bundle/generator/generate.js';
import { NO_ARRIVAL } from '../../machine/workload.js';
import { type CaseDesign, type Draft, PAGE, type CaseBuilder, tangle, touching } from './case-builder.js';

const filling = (frames: number): string => touching('p', 0, frames);
const faulting = (times: number): string =>
  Array.from({ length: times }, (_, index) => `p${'abc'[index % 3]}`).join(' ');

/** Any fifteen of them fit in memory together, so that the loader's mistakes stay in the loader's cases. */
const WHOLE_PAGES = [14, 22, 9, 31, 18, 45, 12, 27, 16, 38, 24, 11, 33, 20, 52, 15, 29, 10, 26, 19, 17, 21];
const [WHOLE_BAD_JOBS, WHOLE_ZERO_LINES, WHOLE_FULL_JOB] = [[1, 11, 17], [4, 10, 13, 18], 7];

function wholeRun(builder: CaseBuilder): Draft {
  return WHOLE_PAGES.flatMap((pages, index) => {
    const sizeBytes = index === WHOLE_FULL_JOB ? pages * PAGE : builder.sizeOf(pages);
    const length = 250 + ((index * 7) % 10) * 45;
    const [, file] = generateBundle({
      seed: `${builder.seed} ${index}`.slice(-200),
      jobs: 1,
      zeroLines: 0,
      errors: 0,
      minSize: sizeBytes,
      maxSize: sizeBytes,
      minLength: length,
      maxLength: length + 40,
    });
    const references = file!.bytes.toString().trimEnd().split('\n');
    const bad = WHOLE_BAD_JOBS.indexOf(index);
    if (bad >= 0) references[length >> 1] = `p${pages + bad * builder.between(2, 6)}`;
    return [{ sizeBytes, references }, ...(WHOLE_ZERO_LINES.includes(index) ? [NO_ARRIVAL] : [])];
  });
}

const WHOLE_RULE = 'On an input like the course data, both files are right from start to end.';

export const SYSTEM_CASES: CaseDesign[] = [
  {
    id: 'frames-in-use',
    topic: 'memory',
    rule: 'Jobs share memory, and each frame holds one page. After every fourth job, mem_stat gives the share of frames that are free and that are occupied.',
    draft: (builder) =>
      [9, 13, 6, 14, 10, 7, 13, 9, 11, 6, 14, 10].map((pages, index) =>
        builder.job(
          pages,
          `${filling(Math.ceil(pages / 4))} ${tangle(`in use ${index}`, 5, 6 + ((index * 5) % 12) * 4)}`,
        ),
      ),
  },
  {
    id: 'frames-come-back',
    topic: 'memory',
    rule: 'When a job ends, normally or not, all its frames go back to the free frame table for later jobs.',
    visibility: 'hidden',
    // Fourteen stay, and six pass through the frames that are left.
    draft: (builder) => [
      ...Array.from({ length: 14 }, (_, index) => builder.job(32, `${filling(8)} r0*${110 + 3 * index} p8`)),
      ...Array.from({ length: 6 }, (_, index) => builder.job(56, `${filling(14)} ${index % 3 === 1 ? 'p60' : 'p14'}`)),
    ],
  },
  {
    id: 'fifteen-jobs',
    topic: 'loader',
    rule: 'Fifteen jobs may be in memory at once, and no more. So here job 15 starts with the others, and job 16 waits until one has ended.',
    endFirst: [15],
    draft: (builder) => [
      ...builder.jobs(14, 4, 'ra*60 pb'),
      builder.job(4, 'ra*25 pb'),
      ...builder.jobs(2, 4, 'ra*2 pb'),
    ],
  },
  {
    id: 'job-queue',
    topic: 'loader',
    rule: 'A job whose share of frames is not free waits in the job queue, and the loader goes on to later jobs. A whole share is free again when its job ends. So here job 1 ends at once, jobs 2 to 5 fit, job 6 waits, job 7 passes it, and all end.',
    endFirst: [1, 7, 5],
    draft: (builder) => [
      // Its end gives every loader a second pass, free of the first one's limit on bytes.
      builder.job(4, 'pa pb'),
      ...builder.jobs(3, 100, `${filling(25)} r0*120 p25`),
      builder.job(100, `${filling(25)} r0*30 p25`),
      builder.job(120, 'ra*8 pb'),
      builder.job(8, 'ra*22 pb pc'),
      builder.job(120, `${filling(30)} r0*20 p30`),
      builder.job(128, `${filling(32)} r127*20 p32`),
      ...builder.jobs(4, 128, 'ra*20 pb'),
    ],
  },
  {
    id: 'zero-lines',
    topic: 'loader',
    rule: 'The line "0 0" means that nothing arrives just then. The jobs after it still run, down to the last.',
    visibility: 'hidden',
    draft: (builder) =>
      [1, 2, 0, 3, 0, 0, 4, 5, 0, 6].map((job) =>
        job === 0 ? NO_ARRIVAL : builder.job(8, `pa rb pa*${builder.between(4, 9)} pc`),
      ),
  },
  {
    id: 'io-blocks',
    topic: 'scheduler',
    rule: 'An r or a w blocks its job for 12 units, and other jobs run meanwhile. So here the job that only computes ends first, though it is the longest.',
    endFirst: [2],
    draft: (builder) => [builder.job(4, 'ra*20 pb'), builder.job(4, 'pa*60 pb'), builder.job(4, 'wa*20 pb')],
  },
  {
    id: 'moving-down',
    topic: 'scheduler',
    rule: 'A new job starts in the first subqueue. One that uses up its turns moves down, and one that does I/O stays where it is. So here job 10 stays first, job 11 stays third, and the rest sink below both.',
    endFirst: [10, 11],
    draft: (builder) => [
      ...builder.jobs(9, 4, 'pa*280 pb'),
      builder.job(4, 'ra*112 pb'),
      builder.job(4, 'pa*60 ra*32 pb'),
      builder.job(4, 'pa*280 pb'),
    ],
  },
  {
    id: 'moving-up',
    topic: 'scheduler',
    rule: 'A job that asks for I/O from the last subqueue moves to the first. So here job 10 sinks with the others, then passes them.',
    endFirst: [10],
    draft: (builder) => [
      ...builder.jobs(9, 4, 'pa*330 pb'),
      builder.job(4, 'pa*135 ra*50 pb'),
      builder.job(4, 'pa*330 pb'),
    ],
  },
  {
    id: 'quanta-and-turns',
    topic: 'scheduler',
    rule: 'The quanta are 10, 16, 24 and 40, with 3, 5 and 6 turns, and a page fault blocks its job. So here job 1 needs about 90 quanta, while jobs 2 and 3 get one fault further in each.',
    endFirst: [2, 1],
    draft: (builder) => [
      builder.job(4, `${'pa*150 ra '.repeat(5)}pa*150 pb`),
      builder.job(4, faulting(80)),
      builder.job(4, faulting(109)),
    ],
  },
  {
    id: 'short-job-first',
    topic: 'scheduler',
    rule: 'A job leaves the CPU when its quantum ends, and the first subqueue is served first. So here a short job ends before a long one that came earlier.',
    visibility: 'hidden',
    endFirst: [2],
    draft: (builder) => [builder.job(4, 'pa*400 pb'), builder.job(4, 'pa*20 pb'), builder.job(4, 'pa*400 pb')],
  },
  { id: 'whole-run', topic: 'whole', rule: WHOLE_RULE, draft: wholeRun },
  { id: 'second-run', topic: 'whole', rule: WHOLE_RULE, visibility: 'hidden', draft: wholeRun },
];
