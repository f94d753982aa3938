// A class's scores as a course site imports them, filled into the instructor's own export where there is one.

import { stringify } from 'csv-stringify/sync';
import { forExcel, type GradebookEntry, scoreOf } from '../../course/gradebook.js';
import type { Student } from '../../course/students.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { InputError, printable, quote } from '../../input/problems.js';
import { numberIn, readTable, type Table } from '../../input/read-table.js';
import { counted } from '../../report/wording.js';
import { GRADEBOOK_FORMS, type GradebookForm } from './gradebook-forms.js';
import { matchPeople, type Person, peopleIn, type Row } from './match-rows.js';
import { type GradebookSite, SITE_TITLES } from './site-names.js';

export interface SiteGradebookOptions {
  /** The assignment's, which finds its column or names a new one. */
  title: string;
  /** The gradebook as the site exported it. */
  exported?: BundleFile;
  /** The title of the export's column to fill. */
  column?: string;
}

export interface SiteGradebook {
  csv: string;
  /** Students who have no row in it. */
  unmatched: Student[];
  /** The export's rows that no submission matched. They are left as they were. */
  absent: string[];
  /** What was decided, such as the column. */
  notes: string[];
}

const MAX_LISTED_COLUMNS = 12;

/** Throws an InputError if it is no site's. */
export function siteOfExport(exported: BundleFile): GradebookSite {
  const { header } = readTable(exported);
  const site = (Object.keys(GRADEBOOK_FORMS) as GradebookSite[]).find((name) => fits(header, GRADEBOOK_FORMS[name]));
  if (site !== undefined) return site;
  throw InputError.of(
    exported.name,
    'This is no gradebook that pagelab knows. Its first row needs Student and ID (Canvas), Identifier and Grade (Moodle), Username (Blackboard), or OrgDefinedId and End-of-Line Indicator (Brightspace).',
    1,
  );
}

const fits = (header: string[], { marks }: GradebookForm): boolean =>
  marks.every((mark) => header.some((title) => mark.test(title.trim())));

/** A student with no score leaves their cell as it was. Throws an InputError if the export cannot be used. */
export function siteGradebook(
  site: GradebookSite,
  entries: readonly GradebookEntry[],
  options: SiteGradebookOptions,
): SiteGradebook {
  const { exported } = options;
  const form = GRADEBOOK_FORMS[site];
  const table = exported === undefined ? bareTable(form, entries) : readTable(exported);
  if (exported !== undefined && !fits(table.header, form))
    throw InputError.of(
      exported.name,
      `This is a ${SITE_TITLES[siteOfExport(exported)]} gradebook, not one of ${SITE_TITLES[site]}.`,
      1,
    );

  const notes: string[] = [];
  const people = exported === undefined ? [] : peopleIn(table, form);
  const matches = exported === undefined ? inOrder(entries, table, form) : matchPeople(entries, people, form);
  const column = columnIn(table, form, options, entries[0]?.grade.maxScore ?? 0, notes);
  // Canvas, for one, reads a decimal comma where cells are parted by semicolons.
  const point = table.delimiter === ';' ? ',' : '.';
  const scales = new Set<number>();
  let unscaled: number | null = null;
  for (const [entry, { row }] of matches) {
    const [score, { maxScore }] = [scoreOf(entry), entry.grade];
    if (score === null) continue;
    const most = column.maxOf(row) || maxScore;
    if (exported !== undefined && column.maxOf(row) === null) unscaled = maxScore;
    if (most !== maxScore) scales.add(most);
    const scaled = most === maxScore || maxScore === 0 ? score : Math.round((100 * score * most) / maxScore) / 100;
    row.cells[column.index] = String(scaled).replace('.', point);
  }

  const blank = [...matches.keys()].filter((entry) => scoreOf(entry) === null).length;
  if (scales.size > 0) notes.push(`Scores were scaled to the column's ${[...scales].join(' or ')} points.`);
  if (unscaled !== null) notes.push(`The column's points are not given, so its scores are out of ${unscaled}.`);
  if (blank > 0) notes.push(`It has no new score for ${counted(blank, 'student')} whose work needs review.`);
  if (exported === undefined && !form.knowsDownloadIds)
    notes.push(
      `${SITE_TITLES[site]} imports by ids that its download lacks, so fill in its exported gradebook instead.`,
    );
  const matched = new Set(matches.values());
  return {
    csv: csvOf(table),
    unmatched: entries.filter((entry) => !matches.has(entry)).map(({ student, id }) => ({ student, id })),
    absent: people
      .filter((person) => !matched.has(person))
      .map(({ name, ids }) => printable(name || ids.find(Boolean)!)),
    notes,
  };
}

function bareTable(form: GradebookForm, students: readonly Student[]): Table {
  const plain = students.map(({ student, id }) => ({ student: printable(student), id: id && printable(id) }));
  const [header, ...rows] = form.bare(plain);
  return { delimiter: ',', header: header!, rows: rows.map((cells, index) => ({ line: index + 2, cells })) };
}

/** A bare table has its students' rows last, in their order. */
function inOrder(
  entries: readonly GradebookEntry[],
  { rows }: Table,
  form: GradebookForm,
): Map<GradebookEntry, Person> {
  const listed = entries.filter((entry) => form.bare([entry]).length > form.bare([]).length);
  return new Map(
    listed.map((entry, index) => [entry, { row: rows.at(index - listed.length)!, name: entry.student, ids: [] }]),
  );
}

interface Column {
  index: number;
  maxOf: (row: Row) => number | null;
}

/** The column of that title, or else the only one if it is empty, or else a new one. Other grades are never overwritten. */
function columnIn(
  table: Table,
  form: GradebookForm,
  options: SiteGradebookOptions,
  maxScore: number,
  notes: string[],
): Column {
  const { header, rows } = table;
  const maxRow = rows.find(({ cells }) => cells.some((cell) => form.maxRow?.test(cell.trim())));
  const maxColumn = header.findIndex((title) => form.maxColumn?.test(title.trim()));
  const items = header.flatMap((text, index) => {
    const match = form.item.exec(text.trim());
    return match === null
      ? []
      : { index, text: text.trim(), title: match.groups?.title ?? text, max: match.groups?.max };
  });
  const folded = (text: string): string => text.replace(/\s+/g, ' ').trim().toLowerCase();
  const wanted = options.column ?? options.title;
  const named = items.filter(({ text, title }) => [text, title].map(folded).includes(folded(wanted)));
  const isFree = ({ index }: { index: number }): boolean =>
    options.column === undefined && rows.every((row) => row === maxRow || numberIn(row.cells[index]!) === null);
  const item =
    named.length === 1 ? named[0] : items.find((one) => items.length === 1 && (form.newItem === null || isFree(one)));

  if (item !== undefined) {
    if (options.exported !== undefined) notes.push(`The scores are in the column ${quote(item.text)}.`);
    return {
      index: item.index,
      maxOf: (row) => numberIn(item.max ?? maxRow?.cells[item.index] ?? row.cells[maxColumn] ?? ''),
    };
  }
  if (options.exported !== undefined) {
    const known =
      items
        .slice(0, MAX_LISTED_COLUMNS)
        .map(({ text }) => quote(text))
        .join(', ') || 'none';
    const lack = `${named.length > 1 ? 'Several columns are' : 'No column is'} called ${quote(wanted)}`;
    if (options.column !== undefined || named.length > 1 || form.newItem === null)
      throw InputError.of(options.exported.name, `${lack}. Name one of its grade columns: ${known}.`, 1);
    notes.push(
      `${lack}, so one was added.${items.length === 0 ? '' : ` To fill one that is there, name it: ${known}.`}`,
    );
  }
  const last = header.findIndex((title) => form.lastColumn?.test(title.trim()));
  // Canvas's read-only totals follow its assignments.
  const index = last >= 0 ? last : (items.at(-1)?.index ?? header.length - 1) + 1;
  header.splice(index, 0, form.newItem!(printable(wanted), maxScore));
  for (const row of rows) row.cells.splice(index, 0, row === maxRow ? String(maxScore) : '');
  return { index, maxOf: () => null };
}

/** A site's own `-` and negative numbers must come back as they are. Anything else that could be a formula is text. */
function csvOf({ delimiter, header, rows }: Table): string {
  const inert = (cell: string): string => (/^[=+@\t\r-]/.test(cell) && !/^-[\d.,]*$/.test(cell) ? `'${cell}` : cell);
  const records = [header, ...rows.map(({ cells }) => cells)].map((cells) => cells.map(inert));
  return forExcel(stringify(records, { delimiter: delimiter === ';' ? ';' : ',', quoted_match: /[,;\t\r]/ }));
}
