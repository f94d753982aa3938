// A site's gradebook as a file: parsing the instructor's export, and writing a file that the site imports.

import { stringify } from 'csv-stringify/sync';
import { forExcel } from '../../course/gradebook.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { InputError, quote } from '../../input/problems.js';
import { readTable, type Table } from '../../input/read-table.js';
import { columnMatching, GRADEBOOK_FORMS, type GradebookForm } from './gradebook-forms.js';
import type { GradebookSite } from './site-names.js';

const NOT_AN_EXPORT =
  'This is no gradebook that pagelab knows. Its header needs, in English, Student and ID or LastName, FirstName and ID ' +
  '(Canvas), Identifier and Grade (Moodle), Username (Blackboard), or OrgDefinedId and End-of-Line Indicator (Brightspace).';
/** Staff wrote these columns, and the site imports them as text, so an apostrophe added there would reach students. */
const STAFF_COMMENTS = /^(Feedback comments|Feedback to Learner|Grading Notes)$/i;

function siteOfHeader(header: readonly string[]): GradebookSite | undefined {
  return (Object.keys(GRADEBOOK_FORMS) as GradebookSite[]).find((site) =>
    GRADEBOOK_FORMS[site].recognisedBy.every((heading) => columnMatching(header, heading) >= 0),
  );
}

/**
 * The export without what a spreadsheet or a person added and the site would refuse: a title, empty columns, and
 * changes to the spelling of its headings. Throws an InputError if it is no site's, or its cells have shifted.
 */
export function parseExport(file: BundleFile): { site: GradebookSite; table: Table } {
  const table = readTable(file, (cells) => siteOfHeader(cells) !== undefined);
  const site = siteOfHeader(table.header);
  if (site === undefined) throw InputError.of(file.name, NOT_AN_EXPORT, table.headerLine);

  for (const { line, cells } of table.rows) {
    const extra = cells.slice(table.header.length).find((cell) => cell.trim() !== '');
    if (extra === undefined) continue;
    const remedy = 'Put quotation marks around a cell that holds a delimiter, or export the gradebook again.';
    throw InputError.of(file.name, `This row has more cells than the header: ${quote(extra)}. ${remedy}`, line);
  }

  const used = [...table.header.keys()].filter(
    (column) => table.header[column]!.trim() !== '' || table.rows.some(({ cells }) => cells[column]!.trim() !== ''),
  );
  const respelled = (heading: string): string =>
    GRADEBOOK_FORMS[site].exactHeadings.find((exact) => exact.toLowerCase() === heading.toLowerCase()) ?? heading;
  const header = used.map((column) => respelled(table.header[column]!.trim()));
  const rows = table.rows.map(({ line, cells }) => ({ line, cells: used.map((column) => cells[column]!) }));
  return { site, table: { ...table, header, rows } };
}

/** The table as the site imports it, with any column that the import requires and the table lacks. */
export function importableCsv({ delimiter, header, rows }: Table, form: GradebookForm): string {
  const missing = Object.entries(form.requiredColumns ?? {}).filter(([heading]) => !header.includes(heading));
  const records = [
    [...header.map(asText), ...missing.map(([heading]) => heading)],
    ...rows.map(({ cells }) => [
      ...cells.map((cell, column) => (STAFF_COMMENTS.test(header[column]!) ? cell : asText(cell))),
      ...missing.map(([, value]) => value),
    ]),
  ];
  const keepsSemicolons = form.takesAnyLocale && delimiter === ';';
  return forExcel(stringify(records, { delimiter: keepsSemicolons ? ';' : ',', quoted_match: /[,;\t\r]/ }));
}

/** An apostrophe stops a spreadsheet from running a cell as a formula. A lone `-` and a negative number need none. */
function asText(cell: string): string {
  return /^[=+@\t\r-]/.test(cell) && !/^-[\d.,]*$/.test(cell) ? `'${cell}` : cell;
}
