// The standard format's rows, loosely. A file that departs from the format goes to the inferring reader, which takes
// the rows that match these patterns as the format defines them, and infers the rest.

import { STANDARD_FIRST_LINES } from '../../report/standard-format.js';
import { JOB_STATISTICS } from '../records.js';
import type { LinePattern } from '../text/given-layout.js';

export interface NearStandard {
  firstLine: string;
  patterns: LinePattern[];
  /** Whether a text has a row that only this format is likely to have. */
  isIn(text: string): boolean;
}

const WHOLE = String.raw`(\d+)`;
const FIGURE = String.raw`(\d*[.,]?\d+(?:e-?\d+)?(?: ?%|/\d+)?)`;
const BIT = '([01]|-1?|true|false)';
/** Any remark may follow a row, but no further number. */
const row = (...fields: string[]): RegExp =>
  new RegExp(String.raw`^\s*${fields.join(String.raw`[\s,;|]+`)}(?![\d.]|[\s,;|]*-?\d)`, 'i');

const JOB_ROW = row('job', WHOLE, '(normal|abnormal|rejected)', ...JOB_STATISTICS.map(() => WHOLE));

export const NEAR_STANDARD: Record<'memStat' | 'trace', NearStandard> = {
  memStat: {
    firstLine: STANDARD_FIRST_LINES.memStat,
    patterns: [
      { pattern: JOB_ROW, fields: ['jobId', 'outcome', ...JOB_STATISTICS] },
      { pattern: row('snapshot', FIGURE, FIGURE), fields: ['free', 'occupied'] },
    ],
    isIn: (text) => /^job[ \t,]+\d+[ \t,]+(ab)?normal[ \t,]+\d/im.test(text),
  },
  trace: {
    firstLine: STANDARD_FIRST_LINES.trace,
    patterns: [
      {
        pattern: row(WHOLE, WHOLE, WHOLE, String.raw`(-?\d+|-|none|null)`, BIT, BIT),
        fields: ['jobId', 'placed', 'frame', 'replaced', 'referenced', 'modified'],
      },
    ],
    isIn: (text) => text.includes(STANDARD_FIRST_LINES.trace) || /^\d+ \d+ \d+ -1 0 0\r?$/m.test(text),
  },
};
