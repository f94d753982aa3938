// Strict parsers for the formats that pagelab defines. They infer nothing: a file with one line that departs from its
// format is not parsed here at all, and goes to the inferring reader.

import type { Settings } from '../../machine/settings.js';
import type { FileLayout } from '../layout-schema.js';
import type { ParsedFile } from '../parsed-file.js';
import { type PrintedFigure, snapshotOf } from '../printed-ratios.js';
import { JOB_STATISTICS, type JobLine, type MemStat, type TraceLine } from '../records.js';
import { numberedLines, type TextLine } from '../text/lines.js';
import { parseJsonMemStat, parseJsonTrace } from './json.js';
import { TEXT_FORMATS, type TextFormat } from './text-formats.js';

export function knownMemStat(text: string, settings: Settings): ParsedFile<MemStat> | undefined {
  for (const format of TEXT_FORMATS) {
    const records = parseMemStat(text, format, settings);
    if (records !== undefined) return parsedAs(format.form, records, records.jobs.length);
  }
  const records = parseJsonMemStat(text);
  return records && parsedAs('json', records, records.jobs.length);
}

export function knownTrace(text: string): ParsedFile<TraceLine[]> | undefined {
  for (const format of TEXT_FORMATS) {
    const rows = parseTrace(text, format);
    if (rows !== undefined) return parsedAs(format.form, rows, rows.length);
  }
  const rows = parseJsonTrace(text);
  return rows && parsedAs('json', rows, rows.length);
}

function parsedAs<Records>(form: FileLayout['form'], records: Records, rows: number): ParsedFile<Records> {
  return { records, layout: { form, columns: [], rows, unreadLines: 0 }, leftovers: null, fit: rows };
}

/** The lines that say something, with single spaces between their fields. */
function* linesIn(name: string, text: string, { ignored }: TextFormat): Generator<TextLine, undefined> {
  for (const { number, text: written } of numberedLines(name, text)) {
    const fields = written.replace(ignored, '').trim();
    if (fields !== '') yield { number, text: fields.replace(/[ \t]{2,}|\t/g, ' ') };
  }
}

/** Undefined unless the file starts with the header. */
function linesAfter(header: string, name: string, text: string, format: TextFormat): Iterable<TextLine> | undefined {
  const lines = linesIn(name, text, format);
  const hasHeader = [...linesIn(name, header, format)].every(({ text: due }) => lines.next().value?.text === due);
  return hasHeader ? lines : undefined;
}

function parseMemStat(text: string, format: TextFormat, settings: Settings): MemStat | undefined {
  const lines = linesAfter(format.header.memStat, 'mem_stat', text, format);
  if (lines === undefined) return undefined;
  const records: MemStat = { jobs: [], utilization: [] };
  for (const { number: line, text: fields } of lines) {
    const job = format.job.exec(fields)?.groups;
    const snapshot = format.snapshot.exec(fields)?.groups;
    if (job !== undefined) records.jobs.push(jobOf(line, job));
    else if (snapshot === undefined) return undefined;
    else records.utilization.push(snapshotOf(line, figuresOf(snapshot), true, settings));
  }
  return records;
}

function jobOf(line: number, fields: Record<string, string>): JobLine {
  const job: JobLine = { line, jobId: Number(fields.jobId), isNormal: fields.outcome === 'normal' };
  for (const statistic of JOB_STATISTICS) job[statistic] = Number(fields[statistic]);
  return job;
}

function figuresOf(fields: Record<string, string>): PrintedFigure[] {
  return Object.entries(fields).map(([name, text]) => ({ side: name.startsWith('free') ? 'free' : 'occupied', text }));
}

function parseTrace(text: string, format: TextFormat): TraceLine[] | undefined {
  const lines = linesAfter(format.header.trace, 'trace', text, format);
  if (lines === undefined) return undefined;
  const rows: TraceLine[] = [];
  for (const { number: line, text: written } of lines) {
    const fields = format.traceRow.exec(written)?.groups;
    if (fields === undefined) return undefined;
    const hasVictim = fields.victim !== undefined;
    rows.push({
      line,
      jobId: Number(fields.jobId),
      page: Number(fields.page),
      victim: hasVictim ? Number(fields.victim) : null,
      frame: Number(fields.frame),
      referenced: hasVictim ? fields.referenced !== undefined : undefined,
      modified: hasVictim ? fields.modified !== undefined : undefined,
    });
  }
  // The first row of any run fills a free frame. A victim of 0 there shows that the program writes 0 for "none".
  return rows[0]?.victim === 0 ? undefined : rows;
}
