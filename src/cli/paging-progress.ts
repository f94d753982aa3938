// The progress bar of a long trace. It is drawn only on a terminal.

import { fstatSync } from 'node:fs';
import type { Trials } from '../machine/paging/experiment.js';
import { type Progress, SHORT_REFERENCES } from '../report/paging/totals.js';
import { counted } from '../report/wording.js';
import type { OpenTrace } from './paging-input.js';
import { ProgressBar } from './progress-bar.js';

const STANDARD_ERROR = 2;
const REDRAW_MS = 100;

export class PagingProgress implements Progress {
  // Setting up `process.stderr` is slow, so a pipe or a file is ruled out first.
  private readonly bar =
    fstatSync(STANDARD_ERROR).isCharacterDevice() && process.stderr.isTTY ? new ProgressBar() : null;
  /** The share of the work that is done while the trace is read. opt does the rest, since it needs the whole trace. */
  private readonly readingShare: number;
  private references = 0;
  private drawnAt = 0;

  constructor(
    private readonly trace: OpenTrace,
    private readonly trials: Trials,
  ) {
    this.readingShare = trials.policies.includes('opt') ? trials.policies.length / (trials.policies.length + 1) : 1;
  }

  read(references: number): void {
    this.references = references;
    this.draw(this.readingShare * Math.min(1, this.trace.shareRead() ?? 0));
  }

  finished(results: number): void {
    const { policies, frames } = this.trials;
    const optDone = Math.min(1, Math.max(0, results / frames.length - policies.indexOf('opt')));
    this.draw(this.readingShare + (1 - this.readingShare) * optDone, results === policies.length * frames.length);
  }

  end(): void {
    if (this.drawnAt > 0) this.bar?.finish();
  }

  private draw(share: number, isLast = false): void {
    if (this.bar === null || this.references <= SHORT_REFERENCES) return;
    if (!isLast && Date.now() - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = Date.now();
    this.bar.show(share, counted(this.references, 'reference'));
  }
}
