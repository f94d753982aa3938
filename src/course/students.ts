// Who a student is: finding them by what staff call them, and recognising them in a later download.

import { groupedBy } from '../input/grouped-by.js';
import { printable } from '../input/problems.js';

/** Namesakes share a name, and differ in id. */
export interface Student {
  student: string;
  id: string | null;
  /** A number in their files' names that is no id, because other students' have it too. */
  sharedNumber?: string | null;
}

export interface StudentFromSite extends Student {
  /** The kind of download that gave the id, such as `canvas` or `by-hand`. Null if staff gave it. */
  site: string | null;
}

export const studentKey = ({ student, id }: Student): string => JSON.stringify([student, id]);

export const nameWithId = ({ student, id }: Student): string => (id === null ? student : `${student}_${id}`);

/** The name as their files give it, such as `lee_4323`, by which staff may also call them. */
export const nameInFiles = (one: Student): string => nameWithId({ ...one, id: one.sharedNumber ?? one.id });

/** For a message. */
export function labelOf({ student, id }: Student): string {
  return printable(id === null || id === student ? student : `${student} (${id})`);
}

export function byNameAndId(a: Student, b: Student): number {
  return `${a.student}\0${a.id ?? ''}` < `${b.student}\0${b.id ?? ''}` ? -1 : 1;
}

/** Finds students by id, or else by `name_id`, or else by name, or else as their files name them. It ignores how accents are encoded. */
export class Roster<One extends Student> {
  private readonly indexes: Map<string | undefined, One[]>[];

  constructor(students: readonly One[]) {
    this.indexes = [({ id }: Student) => id, nameWithId, ({ student }: Student) => student, nameInFiles].map((nameOf) =>
      groupedBy(students, (one) => nameOf(one)?.normalize()),
    );
  }

  find(name: string): One[] {
    return this.indexes.map((index) => index.get(name.normalize())).find((found) => found !== undefined) ?? [];
  }

  only(name: string): One | undefined {
    const found = this.find(name);
    return found.length === 1 ? found[0] : undefined;
  }

  /** A name that finds this student and no other. */
  nameFor(one: One): string {
    return one.id !== null && this.find(one.id).length === 1 ? one.id : nameWithId(one);
  }

  /** Entries that staff wrote under students' names, by `studentKey`. One that could be for two students is for neither. */
  entriesByStudent<Entry extends object>(entries: Record<string, Entry>): Map<string, Entry> {
    const merged = new Map<string, Entry>();
    for (const [name, entry] of Object.entries(entries)) {
      const one = this.only(name);
      if (one !== undefined) merged.set(studentKey(one), { ...merged.get(studentKey(one)), ...entry });
    }
    return merged;
  }
}

/** Every name or id that an earlier record of this student could have: `lee_4021` could be lee's. */
export function possibleNames({ student, id }: Student): string[] {
  const starts = [...student.matchAll(/_/g)].map(({ index }) => student.slice(0, index));
  return [student, ...starts, id ?? student].flatMap((name) => [name.normalize(), name.normalize('NFD')]);
}

/** The numbers that several students have: in this download, or in an earlier one that had students whom this lacks. */
export function sharedNumbers(newcomers: readonly Student[], known: readonly Student[]): Set<string | null> {
  const names = new Set(newcomers.map(({ student }) => student));
  const absent = known.filter(({ student, id }) => id === null && !names.has(student));
  const numbers = [...newcomers.map(({ id }) => id), ...absent.map(({ sharedNumber }) => sharedNumber ?? null)];
  const repeated = [...groupedBy(numbers, (number) => number)].filter(
    ([number, all]) => number !== null && all.length > 1,
  );
  return new Set(repeated.map(([number]) => number));
}

/** The items whose key is not null, and is no other item's. */
function uniqueBy<Item>(items: readonly Item[], keyOf: (item: Item) => string | null): Map<string | null, Item> {
  const unique = [...groupedBy(items, keyOf)].filter(([key, group]) => key !== null && group.length === 1);
  return new Map(unique.map(([key, [item]]) => [key, item]));
}

/**
 * For each newcomer, the known student who is the same person. A wrong match would give one student another's work or
 * override, so a match in doubt is no match.
 */
export function matchStudents<Known extends StudentFromSite>(
  known: readonly Known[],
  newcomers: readonly StudentFromSite[],
): (Known | undefined)[] {
  const keyOf = (one: Student): string => studentKey({ student: one.student, id: one.id ?? one.sharedNumber ?? null });
  const [knownByKey, knownById] = [groupedBy(known, keyOf), uniqueBy(known, ({ id }) => id)];
  const [newById, newByName] = [uniqueBy(newcomers, ({ id }) => id), uniqueBy(newcomers, ({ student }) => student)];
  const roster = new Roster(known);
  const taken = new Set<Known>();

  const sameNameAndId = (one: StudentFromSite): Known | undefined =>
    knownByKey.get(keyOf(one))?.find((earlier) => !taken.has(earlier));
  // The student's name has changed, unless the earlier name is among the newcomers too, without an id.
  const sameId = (one: StudentFromSite): Known | undefined => {
    const earlier = newById.has(one.id) ? knownById.get(one.id) : undefined;
    if (earlier === undefined || newByName.get(earlier.student)?.id === null) return undefined;
    return haveComparableIds(earlier, one) ? earlier : undefined;
  };
  // Two different ids are two people, whatever their names.
  const sameName = (one: StudentFromSite): Known | undefined => {
    const earlier = newByName.has(one.student) ? roster.only(one.student) : undefined;
    return one.id === null || earlier?.id === null ? earlier : undefined;
  };

  const matches: (Known | undefined)[] = newcomers.map(() => undefined);
  for (const find of [sameNameAndId, sameId, sameName])
    newcomers.forEach((one, index) => {
      const earlier = matches[index] === undefined ? find(one) : undefined;
      if (earlier === undefined || taken.has(earlier)) return;
      matches[index] = earlier;
      taken.add(earlier);
    });
  return matches;
}

/** Two sites may give one id to two people, and a number in a file that was named by hand may be anything. */
function haveComparableIds({ site: first }: StudentFromSite, { site: second }: StudentFromSite): boolean {
  return first !== 'by-hand' && second !== 'by-hand' && (first === null || second === null || first === second);
}
