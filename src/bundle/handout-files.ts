// Writes a bundle in the plain format of the 2017 handout, the only one that a student's program must be able to read.

import { asBuffer, type BundleFile } from '../input/bundle-file.js';
import type { ReferenceString } from '../machine/reference-string.js';
import { jobsOf, NO_ARRIVAL, type Workload } from '../machine/workload.js';
import { FileIndex } from './file-index.js';
import { ARRIVALS } from './read-bundle.js';

const PLAIN_NAME = /^[a-z\d][\w-]{0,40}$/i;

/** A job whose references are words such as `w8`. */
export interface WrittenJob {
  jobId: number;
  sizeBytes: number;
  file: string;
  references: string[];
}
export type WrittenInput = (WrittenJob | typeof NO_ARRIVAL)[];

/** The workload as words. A file name that is not safe as a path, or is not one word, is replaced. */
export function writtenInputOf(workload: Workload): WrittenInput {
  const strings = new Map<ReferenceString, Pick<WrittenJob, 'file' | 'references'>>();
  const taken = new Set([ARRIVALS]);
  return workload.arrivals.map((job) => {
    if (job === NO_ARRIVAL) return NO_ARRIVAL;
    const { jobId, sizeBytes, references: string } = job;
    if (!strings.has(string)) {
      let { file } = job;
      for (let number = 1; !PLAIN_NAME.test(file) || taken.has(file.toLowerCase()); number++)
        file = `jb${jobId}-${number}`;
      taken.add(file.toLowerCase());
      // An oversize page number is cut short in its text, and any digits keep it out of range.
      const references = Array.from({ length: string.length }, (_, index) => string.textAt(index).replace('...', ''));
      strings.set(string, { file, references });
    }
    return { jobId, sizeBytes, ...strings.get(string)! };
  });
}

/** Numbers the jobs from 1, since a program may count on that, and names their files as the 2017 course did. */
export function numbered(jobs: (Pick<WrittenJob, 'sizeBytes' | 'references'> | typeof NO_ARRIVAL)[]): WrittenInput {
  let jobId = 0;
  return jobs.map((job) =>
    job === NO_ARRIVAL ? job : { ...job, jobId: ++jobId, file: `jb${String(jobId).padStart(2, '0')}` },
  );
}

/** `arrivals` is spaced as the 2017 course's was, since some programs read fixed columns. */
export function filesOf(input: WrittenInput): BundleFile[] {
  const lines = input.map((job) =>
    job === NO_ARRIVAL ? '0   0' : `${String(job.jobId).padEnd(3)} ${job.sizeBytes}   ${job.file}`,
  );
  const strings = new Map(input.flatMap((job) => (job === NO_ARRIVAL ? [] : [[job.file, job.references]])));
  return [[ARRIVALS, lines] as const, ...strings].map(([name, text]) => ({
    name,
    bytes: Buffer.from(text.length === 0 ? '' : `${text.join('\n')}\n`),
  }));
}

/** Returns the files unchanged if they are all in the plain format already. Otherwise it writes them all again. */
export function handoutFiles(files: readonly BundleFile[], workload: Workload): BundleFile[] {
  const index = new FileIndex(files);
  const names = [...new Set(jobsOf(workload).map(({ file }) => file))];
  const kept = [ARRIVALS, ...names].map((name) => ({ name, bytes: index.find(name).file?.bytes ?? new Uint8Array() }));
  const [arrivals, ...strings] = kept.map(({ bytes }) => asBuffer(bytes).toString('latin1'));
  const words = workload.arrivals.map((job) =>
    job === NO_ARRIVAL ? '0 0' : `${job.jobId} ${job.sizeBytes} ${job.file}`,
  );
  const isInFormat =
    names.every((name) => PLAIN_NAME.test(name) && name !== ARRIVALS && index.find(name).file !== null) &&
    arrivals!
      .replace(/[ \t]+/g, ' ')
      .replace(/^ | $/gm, '')
      .replace(/\n$/, '') === words.join('\n') &&
    strings.every((text) => !/(^|\n)(?![a-z]-?\d+(\n|$)|$)/.test(text));
  return isInFormat ? kept : filesOf(writtenInputOf(workload));
}
