// A class's scores as a course site imports them, filled into the instructor's own export where there is one.

import { type GradebookEntry, scoreOf, totalOf } from '../../course/gradebook.js';
import { labelOf, type Student } from '../../course/students.js';
import { scaled } from '../../grading/points.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { InputError, printable, quote } from '../../input/problems.js';
import type { Row, Table } from '../../input/read-table.js';
import { counted } from '../../report/wording.js';
import { type GradeColumn, GradeColumns } from './grade-column.js';
import { importableCsv, parseExport } from './gradebook-file.js';
import { GRADEBOOK_FORMS, type GradebookForm } from './gradebook-forms.js';
import { possibleValues } from './local-numbers.js';
import { matchPeople, peopleIn } from './match-rows.js';
import { type GradebookSite, SITE_TITLES } from './site-names.js';

export interface SiteGradebookOptions {
  /** The assignment's title, which finds its column or names a new one. */
  title: string;
  /** The assignment's total today, for a column with no points of its own. By default, the largest of the scores'. */
  maxScore?: number;
  /** The gradebook as the site exported it. */
  exported?: BundleFile;
  /** The title of the export's column to fill. */
  column?: string;
}

export interface SiteGradebook {
  csv: string;
  /** The students who have no row in the file. */
  unmatched: Student[];
  /** The names in the export's rows that no submission matched. Those rows are left as they were. */
  absent: string[];
  /** What was decided, such as which column was filled. */
  notes: string[];
}

/** The table to write, and whose score goes in each of its rows. */
interface Sheet {
  table: Table;
  entryByRow: Map<Row, GradebookEntry>;
  /** The rows of all students, with or without a submission. */
  studentRows: Row[];
  absent: string[];
}

/** A student who is excused, or to whom the work was not assigned. A score would undo that. */
const EXCUSED = /^(EX|Excused|Exempt(ed)?|N\/A)$/i;

/** Throws an InputError if the file is no site's export. */
export function siteOfExport(exported: BundleFile): GradebookSite {
  return parseExport(exported).site;
}

/** A student with no score keeps their cell as it was. Throws an InputError if the export cannot be used. */
export function siteGradebook(
  site: GradebookSite,
  entries: readonly GradebookEntry[],
  options: SiteGradebookOptions,
): SiteGradebook {
  const { exported } = options;
  const form = GRADEBOOK_FORMS[site];
  const sheet = exported === undefined ? minimalSheet(form, entries) : exportedSheet(site, exported, entries);
  const maxScore = options.maxScore ?? entries.reduce((most, entry) => Math.max(most, totalOf(entry)), 0);

  const columns = new GradeColumns(sheet.table, form, exported?.name ?? null);
  const title = options.column ?? options.title;
  const found = columns.find(title, options.column !== undefined && exported !== undefined);
  // All points are parsed now, so that a bad cell is reported before anyone has been graded.
  const points = new Map(sheet.studentRows.map((row) => [row, found && columns.pointsOf(found, row)]));
  if (!form.takesAnyLocale) useDecimalPoints(sheet.studentRows, columns);
  const column = found ?? columns.add(title, maxScore);
  // Semicolons go with decimal commas, unless the export's own numbers show otherwise.
  const takesComma = form.takesAnyLocale && sheet.table.delimiter === ';' && columns.decimalMark !== '.';

  const remarks: Remarks = { scaledTo: new Set(), hasNoPoints: false, needReview: new Set(), excused: [] };
  for (const [row, entry] of sheet.entryByRow) {
    const score = scoreOf(entry);
    if (EXCUSED.test(row.cells[column.index]!.trim())) remarks.excused.push(entry);
    else if (score === null) remarks.needReview.add(entry);
    else {
      const outOf = points.get(row) || maxScore;
      if (!points.get(row)) remarks.hasNoPoints = exported !== undefined;
      if (outOf !== totalOf(entry)) remarks.scaledTo.add(outOf);
      const text = String(scaled(score, totalOf(entry), outOf));
      row.cells[column.index] = takesComma ? text.replace('.', ',') : text;
    }
  }

  const firstNote = exported === undefined ? form.minimal.note : noteOnColumn(found, title, columns);
  const matched = new Set(sheet.entryByRow.values());
  return {
    csv: importableCsv(sheet.table, form),
    unmatched: entries.filter((entry) => !matched.has(entry)).map(({ student, id }) => ({ student, id })),
    absent: sheet.absent,
    notes: [...(firstNote === undefined ? [] : [firstNote]), ...notesOn(remarks, maxScore)],
  };
}

function minimalSheet({ minimal }: GradebookForm, entries: readonly GradebookEntry[]): Sheet {
  const [header, ...rows] = minimal.top.map((cells, index) => ({ line: index + 1, cells: [...cells] }));
  const entryByRow = new Map<Row, GradebookEntry>();
  for (const entry of entries) {
    const cells = minimal.rowOf({ student: printable(entry.student), id: entry.id && printable(entry.id) });
    if (cells === null) continue;
    rows.push({ line: rows.length + 2, cells });
    entryByRow.set(rows.at(-1)!, entry);
  }
  const table = { delimiter: ',', header: header!.cells, headerLine: 1, rows };
  return { table, entryByRow, studentRows: [...entryByRow.keys()], absent: [] };
}

function exportedSheet(site: GradebookSite, exported: BundleFile, entries: readonly GradebookEntry[]): Sheet {
  const { site: actual, table } = parseExport(exported);
  if (actual !== site) {
    const detail = `This is a ${SITE_TITLES[actual]} gradebook, not one of ${SITE_TITLES[site]}.`;
    throw InputError.of(exported.name, detail, table.headerLine);
  }
  const people = peopleIn(table, GRADEBOOK_FORMS[site]);
  const matches = matchPeople(entries, people, GRADEBOOK_FORMS[site]);
  return {
    table,
    entryByRow: new Map([...matches].map(([{ row }, entry]) => [row, entry])),
    studentRows: people.map(({ row }) => row),
    absent: people
      .filter((person) => !matches.has(person))
      .map(({ name, ids }) => printable(name || ids.find(Boolean)!)),
  };
}

/** A spreadsheet may have saved the other grades with decimal commas. An English site would import `7,5` as 7 or 75. */
function useDecimalPoints(rows: readonly Row[], columns: GradeColumns): void {
  if (columns.decimalMark === '.') return;
  for (const { cells } of rows)
    for (const { index } of columns.all) {
      const values = possibleValues(cells[index]!, columns.decimalMark);
      if (values.length === 1 && cells[index]!.includes(',')) cells[index] = String(values[0]);
    }
}

function noteOnColumn(found: GradeColumn | null, title: string, columns: GradeColumns): string {
  if (found !== null) return `The scores are in the column ${quote(found.heading)}.`;
  const advice = columns.list() === '' ? '' : ` To fill one that is there, name it: ${columns.list()}.`;
  return `No grade column is called ${quote(title)}, so one was added.${advice}`;
}

/** What happened to scores on their way into the column. */
interface Remarks {
  scaledTo: Set<number>;
  hasNoPoints: boolean;
  needReview: Set<Student>;
  excused: Student[];
}

function notesOn({ scaledTo, hasNoPoints, needReview, excused }: Remarks, maxScore: number): string[] {
  const notes: string[] = [];
  if (scaledTo.size > 0) notes.push(`Scores were scaled to the column's ${[...scaledTo].join(' or ')} points.`);
  if (hasNoPoints) notes.push(`The column has no points of its own, so its scores are out of ${maxScore}.`);
  if (needReview.size > 0)
    notes.push(`It has no new score for ${counted(needReview.size, 'student')} whose work needs review.`);
  if (excused.length > 0)
    notes.push(`The export marks these as excused, so their cells were kept: ${excused.map(labelOf).join(', ')}.`);
  return notes;
}
