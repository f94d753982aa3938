// Matches students to the rows of a site's gradebook. A match in doubt is no match: a score must never go to another.

import type { Student } from '../../course/students.js';
import { groupedBy } from '../../input/grouped-by.js';
import type { Row, Table } from '../../input/read-table.js';
import { columnMatching, type GradebookForm } from './gradebook-forms.js';

/** A student's row in the export. */
export interface Person {
  row: Row;
  name: string;
  /** One for each of the form's `idColumns`. It is empty where the export lacks the column. */
  ids: string[];
  /** Empty unless the work was handed in by teams. */
  team: string;
}

/** Moodle's name for every student under blind marking. */
const BLIND_NAME = /\bParticipant$/i;

export function peopleIn({ header, rows }: Table, form: GradebookForm): Person[] {
  const cellsUnder = (headings: (RegExp | undefined)[]): ((row: Row) => string[]) => {
    const columns = headings.map((heading) => columnMatching(header, heading));
    return ({ cells }) => columns.map((column) => cells[column]?.trim() ?? '');
  };
  const namesIn = cellsUnder(form.nameColumns);
  const idsIn = cellsUnder(form.idColumns);
  const teamIn = cellsUnder([form.teamColumn]);
  return rows
    .map((row) => ({
      row,
      name: namesIn(row).filter(Boolean).join(' '),
      ids: idsIn(row).map((id) => id.replace(form.idPrefix ?? '', '')),
      team: teamIn(row)[0]!,
    }))
    .filter(({ name, ids }) => form.pointsRow?.test(name) !== true && (name !== '' || ids.some(Boolean)));
}

/** Whose work each row gets. A team's work goes to every member. */
export function matchPeople<One extends Student>(
  students: readonly One[],
  people: Person[],
  form: GradebookForm,
): Map<Person, One> {
  const matches = new Map<Person, One>();
  const matched = new Set<One>();
  const match = (person: Person, one: One): void => {
    matches.set(person, one);
    matched.add(one);
  };

  const teams = groupedBy(people, ({ team }) => joinedWords(team));
  for (const [name, [one, namesake]] of groupedBy(students, ({ student }) => joinedWords(student)))
    if (name !== '' && namesake === undefined) for (const member of teams.get(name) ?? []) match(member, one);

  /** Pairs the students and rows that give the same key, where exactly one of each gives it. */
  const matchBy = (
    keyOfStudent: (one: One) => string,
    keyOfPerson: (person: Person) => string,
    mayMatch: (one: One, person: Person) => boolean,
  ): void => {
    const rows = groupedBy(people, keyOfPerson);
    for (const [key, [one, namesake]] of groupedBy(students, keyOfStudent)) {
      const [person, otherPerson] = rows.get(key) ?? [];
      if (key === '' || person === undefined || namesake !== undefined || otherPerson !== undefined) continue;
      if (!matched.has(one) && !matches.has(person) && mayMatch(one, person)) match(person, one);
    }
  };
  const matchById = (idOf: (one: One) => string, mayMatch: (one: One, person: Person) => boolean): void => {
    for (const column of form.idColumns.keys())
      matchBy(
        (one) => idOf(one).toLowerCase(),
        ({ ids }) => ids[column]!.toLowerCase(),
        mayMatch,
      );
  };
  const matchByName = (nameOf: (one: One) => string, mayMatch: (one: One) => boolean): void => {
    for (const keyOf of [sortedWords, joinedWords])
      matchBy(
        (one) => keyOf(nameOf(one)),
        ({ name }) => keyOf(name),
        mayMatch,
      );
  };

  // Brightspace may put an id in the name, as in `N0123456 - Ann Lee` or `alee Ann Lee`.
  matchById(({ student }) => idInName(student), namesAgree);
  const exportKnowsIdsInNames = [...matched].some(({ student }) => idInName(student) !== '');
  for (const column of form.idColumns.keys())
    matchBy(
      ({ student }) => sortedWords(student),
      ({ name, ids }) => ids[column]! && sortedWords(`${name} ${ids[column]}`),
      () => true,
    );

  // An id that the export lacks, though it has the other students', is someone else's, whatever the name.
  const bareName = ({ student }: One): string => student.replace(idInName(student), '');
  const hasNoUnknownId = ({ student }: One): boolean => !exportKnowsIdsInNames || idInName(student) === '';
  if (form.downloadId === 'not-exported') matchByName(bareName, hasNoUnknownId);
  matchById(
    ({ student, id }) => id ?? student,
    (one, person) => form.downloadId === 'student' || namesAgree(one, person),
  );
  const exportKnowsIds = [...matched].some(({ id }) => id !== null);
  matchByName(bareName, (one) => hasNoUnknownId(one) && (one.id === null || !exportKnowsIds));
  return matches;
}

/** Two kinds of id, such as a team's and a student's, may be equal by chance. Only the names can tell. */
function namesAgree({ student, id }: Student, { name, team }: Person): boolean {
  // Older releases of Moodle give a folder for each member of a team, named `Team-Full Name`.
  if (team !== '') return joinedWords(student) === joinedWords(`${team} ${name}`) || BLIND_NAME.test(student);
  const isOnlyAnId = student === (id ?? student) && !/\s/.test(student);
  if (isOnlyAnId || name === '' || BLIND_NAME.test(student)) return true;
  const words = wordsOf(name);
  const sharesAWord = wordsOf(student).some((word) => word.length > 1 && words.includes(word));
  return sharesAWord || sortedWords(student) === sortedWords(name);
}

/** A word of the name that has at least three digits, or empty. A name of one word is left whole. */
function idInName(name: string): string {
  const words = name.match(/[\p{L}\d]+/gu) ?? [];
  return (words.length > 1 && words.find((word) => /\d{3}/.test(word))) || '';
}

/** In lower case, without accents or apostrophes. */
function wordsOf(name: string): string[] {
  return (
    name
      .normalize('NFD')
      .replace(/[\p{M}'’]/gu, '')
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? []
  );
}

/** The same for `Lee, Ann` and `Ann Lee`. */
function sortedWords(name: string): string {
  return wordsOf(name).sort().join(' ');
}

/** The same for `Lee, Ann` and Canvas's `leeann`. */
function joinedWords(name: string): string {
  return wordsOf(name).join('');
}
