// The results of the last search for similar programs, kept in one file, so that a regrade parses only what changed.

import { replaceFile } from '../../input/disk.js';
import { GRADER_DIGEST } from '../../version.js';
import { readIfThere } from './read-if-there.js';

interface Content {
  /** Another build may fingerprint programs in another way. */
  build: string;
  results: Record<string, unknown>;
}

export class KeptComparison {
  private readonly earlier: Content['results'];
  private readonly inUse: Content['results'] = {};

  /** @param startsAgain Whether to ignore what was kept. */
  constructor(
    private readonly path: string,
    startsAgain = false,
  ) {
    const content = startsAgain ? null : this.read();
    this.earlier = content?.build === GRADER_DIGEST ? content.results : {};
  }

  /** The value that was kept under this digest, or else `compute`'s. */
  async keep<Value>(digest: string, compute: () => Promise<Value>): Promise<Value> {
    const value = ((this.inUse[digest] ?? this.earlier[digest]) as Value | undefined) ?? (await compute());
    this.inUse[digest] = value;
    return value;
  }

  /** Keeps only what was asked for this time. */
  save(): void {
    replaceFile(this.path, JSON.stringify({ build: GRADER_DIGEST, results: this.inUse } satisfies Content));
  }

  /** Null if it is absent or damaged. */
  private read(): Content | null {
    try {
      return JSON.parse(readIfThere(this.path)?.toString() ?? 'null') as Content | null;
    } catch {
      return null;
    }
  }
}
