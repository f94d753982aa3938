// The grammars of the text formats that pagelab writes: the standard format, and its aligned columns.

import { DEFAULT_SETTINGS } from '../../machine/default-settings.js';
import { STANDARD_FIRST_LINES } from '../../report/standard-format.js';
import { writersOf } from '../../report/text-files.js';
import { JOB_STATISTICS } from '../records.js';

/** Each pattern is matched against a whole line, whose fields are parted by single spaces. */
export interface TextFormat {
  form: 'standard' | 'table';
  header: { memStat: string; trace: string };
  /** What says nothing, and is cut from a line before it is matched. */
  ignored: RegExp;
  /** Its groups are named for the fields of a `JobLine`, with `outcome`. */
  job: RegExp;
  snapshot: RegExp;
  traceRow: RegExp;
}

const whole = (name: string): string => String.raw`(?<${name}>\d{1,15})`;
const share = (name: string): string => String.raw`(?<${name}>0|0?\.\d{1,30}|1(?:\.0{1,30})?)`;
const line = (...fields: string[]): RegExp => new RegExp(`^${fields.join(' ')}$`);
const STATISTICS = JOB_STATISTICS.map(whole);

const STANDARD: TextFormat = {
  form: 'standard',
  header: STANDARD_FIRST_LINES,
  ignored: /#.*/,
  job: line('job', whole('jobId'), '(?<outcome>normal|abnormal|rejected)', ...STATISTICS),
  snapshot: line('snapshot', share('free'), share('occupied')),
  traceRow: line(
    whole('jobId'),
    whole('page'),
    whole('frame'),
    `(?:-1 0 0|${whole('victim')} (?:0|(?<referenced>1)) (?:0|(?<modified>1)))`,
  ),
};

const columnWriters = writersOf('columns', { largestJobId: 0, largestSize: 0 }, DEFAULT_SETTINGS);

const COLUMNS: TextFormat = {
  form: 'table',
  header: { memStat: columnWriters.memStat.header(), trace: columnWriters.trace.header().toString() },
  ignored: /^[- ]+$|^ +(illegal instruction|addressing error|memory fault|rejected as too large): .*/,
  job: line('(?<outcome>normal|abnormal) termination', whole('jobId'), ...STATISTICS),
  snapshot: line(
    String.raw`memory utilization after \d+ jobs?:`,
    String.raw`free ${whole('free')}/\d+ = ${share('freeShare')},`,
    String.raw`occupied ${whole('occupied')}/\d+ = ${share('occupiedShare')}`,
  ),
  traceRow: line(
    whole('jobId'),
    whole('page'),
    `(?:-|${whole('victim')})`,
    whole('frame'),
    '(?:-|(?:not referenced|(?<referenced>referenced)), (?:not modified|(?<modified>modified) dirty page written to disk))',
  ),
};

export const TEXT_FORMATS = [STANDARD, COLUMNS];
