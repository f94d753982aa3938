// A workload written back in the handout's own format, which is all that a student's program need read.

import type { BundleFile } from '../input/bundle-file.js';
import type { ReferenceString } from '../machine/reference-string.js';
import { NO_ARRIVAL, type Workload } from '../machine/workload.js';
import { ARRIVALS } from './read-bundle.js';

const PLAIN_NAME = /^[a-z\d][\w-]{0,40}$/i;

/** Every name is safe as a path and as one word. One that was not is replaced. */
export function cleanFiles(workload: Workload): BundleFile[] {
  const names = new Map<ReferenceString, string>();
  const taken = new Set([ARRIVALS]);
  const lines = workload.arrivals.map((job) => {
    if (job === NO_ARRIVAL) return '0 0\n';
    if (!names.has(job.references)) {
      let name = job.file;
      for (let number = 1; !PLAIN_NAME.test(name) || taken.has(name.toLowerCase()); number++)
        name = `jb${job.jobId}-${number}`;
      names.set(job.references, name);
      taken.add(name.toLowerCase());
    }
    return `${job.jobId} ${job.sizeBytes} ${names.get(job.references)}\n`;
  });
  // An oversize page number is cut short in its text, and any digits keep it out of range.
  const textOf = (references: ReferenceString): string =>
    Array.from({ length: references.length }, (_, index) => `${references.textAt(index).replace('...', '')}\n`).join(
      '',
    );
  return [
    { name: ARRIVALS, bytes: Buffer.from(lines.join('')) },
    ...[...names].map(([references, name]) => ({ name, bytes: Buffer.from(textOf(references)) })),
  ];
}
