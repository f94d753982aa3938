// A bundle's files to a validated workload, or to all of its problems at once.

import type { BundleFile } from '../input/bundle-file.js';
import { DEFAULT_LIMITS, type Limits, pastLimit } from '../input/limits.js';
import type { Problem } from '../input/problem-schema.js';
import { Findings, InputError } from '../input/problems.js';
import type { ReferenceString } from '../machine/reference-string.js';
import { type Arrival, type JobRequest, NO_ARRIVAL, type Workload } from '../machine/workload.js';
import { type JobLine, readArrivalsFile } from './arrivals/arrivals-file.js';
import { FileIndex, type Match } from './file-index.js';
import { readReferenceFile } from './reference-file.js';

export const ARRIVALS = 'arrivals';

export interface Bundle {
  workload: Workload;
  warnings: Problem[];
}

/**
 * Takes files as `gatherFiles` gives them. Throws an InputError with up to 50 problems.
 * @param findings What is already known to be wrong with the submission, to be reported in the same error.
 */
export function readBundle(
  files: readonly BundleFile[],
  limits: Limits = DEFAULT_LIMITS,
  findings = new Findings(),
): Bundle {
  const arrivals = findings.errors.attempt(() => readArrivals(files, limits, findings));
  if (arrivals === null || !findings.errors.isEmpty) throw new InputError(findings.errors.toArray());
  return { workload: { arrivals }, warnings: findings.warnings.toArray() };
}

function readArrivals(files: readonly BundleFile[], limits: Limits, findings: Findings): Arrival[] {
  const index = new FileIndex(files);
  const match = index.find(ARRIVALS);
  if (match.file === null) throw InputError.of(ARRIVALS, match.detail);

  const jobs = new JobFiles(match.file, index, limits, findings);
  const lines = readArrivalsFile(match.file, index, limits, findings);
  const arrivals = Array.from(lines, (line) => (line === null ? NO_ARRIVAL : jobs.requestFor(line)));
  if (findings.errors.isEmpty && arrivals.every((arrival) => arrival === NO_ARRIVAL)) {
    throw InputError.of(match.file.name, 'There are no jobs. Add a line such as "1 3709 jb01".');
  }

  for (const file of files) {
    if (!jobs.isUsed(file)) findings.warnings.add(file.name, null, 'No job names this file, so it was not read.');
  }
  return arrivals;
}

/** Reads each reference file once, however many jobs share it, and keeps the count of references in its limit. */
class JobFiles {
  private readonly matches = new Map<string, Match>();
  private readonly strings = new Map<BundleFile, ReferenceString | null>();
  private references = 0;

  constructor(
    private readonly arrivals: BundleFile,
    private readonly index: FileIndex,
    private readonly limits: Limits,
    private readonly findings: Findings,
  ) {}

  isUsed(file: BundleFile): boolean {
    return file === this.arrivals || this.strings.has(file);
  }

  /** Null after reporting an error. */
  requestFor({ line, jobId, sizeBytes, fileName }: JobLine): JobRequest | null {
    const match = this.matches.get(fileName) ?? this.index.find(fileName);
    this.matches.set(fileName, match);
    if (match.file === null) {
      this.findings.errors.add(this.arrivals.name, line, match.detail);
      return null;
    }
    const references = this.read(match.file, match.name);
    if (references === null) return null;
    this.references += references.length;
    if (this.references > this.limits.references) throw pastLimit('references', this.limits, this.arrivals.name, line);
    return { jobId, sizeBytes, file: match.name, references };
  }

  private read(file: BundleFile, stem: string): ReferenceString | null {
    if (!this.strings.has(file)) {
      const budget = this.limits.references - this.references;
      this.strings.set(
        file,
        this.findings.errors.attempt(() => readReferenceFile(file, stem, budget, this.findings)),
      );
    }
    return this.strings.get(file) ?? null;
  }
}
