// Simulates a workload and gives both text files, in pieces or whole.

import { DEFAULT_SETTINGS } from '../machine/default-settings.js';
import type { Settings } from '../machine/settings.js';
import { type Batch, simulateInBatches } from '../machine/simulate.js';
import { jobsOf, type Workload } from '../machine/workload.js';
import { extentsOf } from './extents.js';
import { MemStatText } from './mem-stat.js';
import { TraceText } from './trace.js';

export interface TextFiles {
  memStat: string;
  trace: string;
}

interface Piece extends Pick<Batch, 'summary'> {
  memStat: string;
  trace: Buffer;
}

/** The first piece is the headers, and the last has the summary. */
export function* textFilePieces(workload: Workload, settings: Settings): Generator<Piece> {
  const extents = extentsOf(jobsOf(workload));
  const memStat = new MemStatText(extents, settings);
  const trace = new TraceText(extents, settings.frames);
  yield { memStat: memStat.header(), trace: trace.header(), summary: null };
  for (const batch of simulateInBatches(workload, settings)) {
    yield {
      memStat: memStat.lines(batch.reports, batch.snapshots),
      trace: trace.lines(batch.trace),
      summary: batch.summary,
    };
  }
}

export function textFiles(workload: Workload, settings: Settings = DEFAULT_SETTINGS): TextFiles {
  const pieces = [...textFilePieces(workload, settings)];
  return {
    memStat: pieces.map((piece) => piece.memStat).join(''),
    trace: Buffer.concat(pieces.map((piece) => piece.trace)).toString(),
  };
}
