// The `arrivals` file to its jobs and zero lines, in order.

import type { BundleFile } from '../../input/bundle-file.js';
import { toUtf8 } from '../../input/decode.js';
import { type Limits, pastLimit } from '../../input/limits.js';
import { contentLines, type Line, MAX_TITLE_LINES } from '../../input/lines.js';
import { type Findings, quote } from '../../input/problems.js';
import type { FileIndex } from '../file-index.js';
import { type ArrivalLine, readArrivalLine } from './arrival-line.js';
import { type Header, isArrivalsTitle, readHeader } from './header.js';

/** No arrival is this long, and splitting a longer line in every way would be slow. */
const MAX_LINE_BYTES = 1024;

export interface JobLine {
  line: number;
  jobId: number;
  sizeBytes: number;
  fileName: string;
}

/** Null stands for a zero line. Lines with errors are reported and left out. */
export function* readArrivalsFile(
  file: BundleFile,
  files: FileIndex,
  limits: Limits,
  findings: Findings,
): Generator<JobLine | null> {
  let count = 0;
  const lineOfJob = new Map<number, number>();
  const preamble = new Preamble(file.name, files, findings);

  for (const line of contentLines(toUtf8(file), MAX_LINE_BYTES)) {
    if (count === limits.arrivalLines) throw pastLimit('arrivalLines', limits, file.name, line.number);
    if (!findings.errors.hasRoomFor(file.name)) break;

    const arrival = line.isCut ? tooLong(line) : readArrivalLine(line.text, preamble.header);
    if (arrival.kind === 'unreadable') {
      const isAboveData = count === 0 && !line.isCut;
      if (!(isAboveData && preamble.takes(line))) findings.errors.add(file.name, line.number, arrival.detail);
    } else if (arrival.kind === 'no-arrival') {
      count++;
      yield null;
    } else {
      const { jobId, sizeBytes, fileName, warning } = arrival;
      const earlier = lineOfJob.get(jobId);
      if (earlier === undefined) lineOfJob.set(jobId, line.number);
      else
        findings.errors.add(
          file.name,
          line.number,
          `Job id ${jobId} is repeated from line ${earlier}. Give each job its own id.`,
        );
      if (warning !== undefined) findings.warnings.add(file.name, line.number, warning);
      count++;
      yield { line: line.number, jobId, sizeBytes, fileName };
    }
  }
}

function tooLong(line: Line): ArrivalLine {
  const detail = `${quote(line.text)} is longer than ${MAX_LINE_BYTES} bytes. Put each arrival on its own line.`;
  return { kind: 'unreadable', detail };
}

/** The titles and the header above the data. */
class Preamble {
  header: Header | null = null;
  private lines = 0;

  constructor(
    private readonly name: string,
    private readonly files: FileIndex,
    private readonly findings: Findings,
  ) {}

  /** Says whether the line belongs to the preamble, and has been dealt with. */
  takes({ number, text }: Line): boolean {
    if (this.lines++ >= MAX_TITLE_LINES) return false;
    const header = readHeader(text);
    if (header === 'unclear') {
      const detail = `The header ${quote(text)} does not say which column is which. Name them id, size and file.`;
      this.findings.errors.add(this.name, number, detail);
    } else if (header !== null) {
      this.header = header;
      const columns = header.columns.map((column) => column ?? '(ignored)').join(', ');
      this.findings.warnings.add(this.name, number, `Read ${quote(text)} as a header: the columns are ${columns}.`);
    } else if (isArrivalsTitle(text, this.files)) {
      this.findings.warnings.add(this.name, number, `Skipped ${quote(text)} as a title.`);
    } else {
      return false;
    }
    return true;
  }
}
