// Matches students to the rows of a site's gradebook. A match in doubt is no match: a score must never go to another.

import type { Student } from '../../course/students.js';
import { groupedBy } from '../../input/grouped-by.js';
import type { Table } from '../../input/read-table.js';
import type { GradebookForm } from './gradebook-forms.js';

export type Row = Table['rows'][number];

export interface Person {
  row: Row;
  name: string;
  /** One for each of the form's `ids`, or empty. */
  ids: string[];
}

export function peopleIn({ header, rows }: Table, form: GradebookForm): Person[] {
  const cellsUnder = (patterns: RegExp[]): ((row: Row) => string[]) => {
    const columns = patterns.map((pattern) => header.findIndex((title) => pattern.test(title.trim())));
    return ({ cells }) => columns.map((column) => cells[column]?.trim() ?? '');
  };
  const [idsOf, namesOf] = [
    cellsUnder(form.ids),
    cellsUnder([/^(Student|Full name)$/i, /^First ?name$/i, /^Last ?name$/i]),
  ];
  return rows
    .map((row) => ({
      row,
      name: namesOf(row).join(' ').trim(),
      ids: idsOf(row).map((id) => id.replace(form.idPrefix ?? '', '')),
    }))
    .filter(({ name, ids }) => form.maxRow?.test(name) !== true && (name !== '' || ids.some((id) => id !== '')));
}

const wordsOf = (name: string): string[] =>
  name
    .normalize('NFD')
    .replace(/[\p{M}'’]/gu, '')
    .toLowerCase()
    .match(/[\p{L}\d]+/gu) ?? [];

/** `Lee, Ann` is `Ann Lee`, and Canvas's `leeann`. */
const NAME_FORMS = [
  (name: string): string => wordsOf(name).sort().join(' '),
  (name: string): string => wordsOf(name).join(''),
];

export function matchPeople<One extends Student>(
  students: readonly One[],
  people: Person[],
  form: GradebookForm,
): Map<One, Person> {
  const matches = new Map<One, Person>();
  const taken = new Set<Person>();
  /** Only a value that is one student's and one row's makes a match. */
  const pair = (
    mayMatch: (one: One, person: Person) => boolean,
    ofStudent: (one: One) => string,
    ofPerson: (person: Person) => string,
  ): void => {
    const rows = groupedBy(people, ofPerson);
    for (const [value, [one, namesake]] of groupedBy(students, ofStudent)) {
      const [person, other] = rows.get(value) ?? [];
      if (value === '' || person === undefined || namesake !== undefined || other !== undefined) continue;
      if (matches.has(one!) || taken.has(person) || !mayMatch(one!, person)) continue;
      matches.set(one!, person);
      taken.add(person);
    }
  };
  // Ids of two kinds may be equal by chance, so the names must then have a word in common.
  const mayShareId = ({ student, id }: One, { name }: Person): boolean =>
    form.knowsDownloadIds ||
    id === null ||
    id === student ||
    name === '' ||
    wordsOf(student).some((word) => wordsOf(name).includes(word));
  const byIds = (): void => {
    for (const column of form.ids.keys())
      pair(
        mayShareId,
        ({ student, id }) => (id ?? student).toLowerCase(),
        ({ ids }) => ids[column]!.toLowerCase(),
      );
  };
  const byNames = (mayMatch: (one: One) => boolean): void => {
    for (const formOf of NAME_FORMS)
      pair(
        mayMatch,
        ({ student }) => formOf(student),
        ({ name }) => formOf(name),
      );
  };

  if (!form.knowsDownloadIds) byNames(() => true);
  byIds();
  // Where the export knows the download's ids, one that it lacks is someone else, whatever their name.
  const knowsIds = [...matches.keys()].some(({ id }) => id !== null);
  byNames(({ id }) => id === null || !knowsIds);
  return matches;
}
