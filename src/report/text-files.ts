// Simulates a workload and gives both text files, in pieces or whole.

import { DEFAULT_SETTINGS } from '../machine/default-settings.js';
import type { Settings } from '../machine/settings.js';
import { type Batch, simulateInBatches } from '../machine/simulate.js';
import { jobsOf, type Workload } from '../machine/workload.js';
import { type Extents, extentsOf } from './extents.js';
import { MemStatColumns, MemStatText } from './mem-stat.js';
import { STANDARD_MEM_STAT, STANDARD_TRACE, type TextFiles } from './standard-format.js';
import { TraceText } from './trace.js';

export type { TextFiles };

export const TEXT_FORMATS = ['columns', 'standard'] as const;
export type TextFormat = (typeof TEXT_FORMATS)[number];

interface Writers {
  memStat: MemStatText;
  trace: Pick<TraceText, 'header' | 'lines'>;
}

export function writersOf(format: TextFormat, extents: Extents, settings: Settings): Writers {
  if (format === 'standard') return { memStat: new MemStatText(STANDARD_MEM_STAT), trace: STANDARD_TRACE };
  return {
    memStat: new MemStatText(new MemStatColumns(extents, settings)),
    trace: new TraceText(extents, settings.frames),
  };
}

interface Piece extends Pick<Batch, 'summary'> {
  memStat: string;
  trace: Buffer;
}

/** The first piece is the headers, and the last has the summary. */
export function* textFilePieces(workload: Workload, settings: Settings, format: TextFormat): Generator<Piece> {
  const { memStat, trace } = writersOf(format, extentsOf(jobsOf(workload)), settings);
  yield { memStat: memStat.header(), trace: trace.header(), summary: null };
  for (const batch of simulateInBatches(workload, settings)) {
    yield {
      memStat: memStat.lines(batch.reports, batch.snapshots),
      trace: trace.lines(batch.trace),
      summary: batch.summary,
    };
  }
}

export function textFiles(
  workload: Workload,
  settings: Settings = DEFAULT_SETTINGS,
  format: TextFormat = 'columns',
): TextFiles {
  const pieces = [...textFilePieces(workload, settings, format)];
  return {
    memStat: pieces.map((piece) => piece.memStat).join(''),
    trace: Buffer.concat(pieces.map((piece) => piece.trace)).toString(),
  };
}
