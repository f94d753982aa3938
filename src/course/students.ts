// Telling students apart, and finding them by what staff call them.

import { groupedBy } from '../input/grouped-by.js';
import { printable } from '../input/problems.js';

/** Namesakes share a name, and differ in id. */
export interface Student {
  student: string;
  id: string | null;
}

const MAX_STEM_BYTES = 200;

export const studentKey = ({ student, id }: Student): string => JSON.stringify([student, id]);

/** For a message. */
export function labelOf({ student, id }: Student): string {
  return printable(id === null || id === student ? student : `${student} (${id})`);
}

const joined = ({ student, id }: Student): string => (id === null ? student : `${student}_${id}`);

/** Finds students by id, or else by `name_id`, or else by name. macOS spells accents apart, which does not matter. */
export class Roll<One extends Student> {
  private readonly indexes: Map<string | undefined, One[]>[];

  constructor(students: readonly One[]) {
    this.indexes = [({ id }: Student) => id, joined, ({ student }: Student) => student].map((nameOf) =>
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

  /** What finds this student and no other. */
  nameFor(one: One): string {
    return one.id !== null && this.find(one.id).length === 1 ? one.id : joined(one);
  }
}

/** For each student, a file name without its extension: their name, or `name_id` for namesakes. Unique in any case. */
export function fileStems(students: readonly Student[]): string[] {
  const safe = (name: string): string =>
    Buffer.from(name.replace(/[/\\\0]|^\./g, '_') || '_').toString('utf8', 0, MAX_STEM_BYTES);
  const folded = (name: string): string => safe(name).normalize().toLowerCase();
  const namesakes = groupedBy(students, ({ student }) => folded(student));

  const taken = new Set<string>();
  return students.map((one) => {
    const first = safe(namesakes.get(folded(one.student))!.length === 1 ? one.student : joined(one));
    let stem = first;
    for (let number = 2; taken.has(stem.normalize().toLowerCase()); number++) stem = `${first}_${number}`;
    taken.add(stem.normalize().toLowerCase());
    return stem;
  });
}
