// The names of students' feedback files. They must be valid, and distinct, on Windows, macOS and Linux.

import { groupedBy } from '../input/grouped-by.js';
import { nameWithId, type Student } from './students.js';

/** Leaves room for the folder within the 260 characters that Windows allows a path. */
const MAX_STEM_BYTES = 120;
/** What Windows forbids, and a leading dot, which would hide the file. */
const UNSAFE_CHARACTER = /[<>:"/\\|?*\p{Cc}]|^[. ]|[. ]$/gu;
/** Windows keeps these names for devices, whatever extension follows. */
const DEVICE_NAME = /^(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[\d¹²³])(?= *(\.|$))/i;

function safeName(name: string): string {
  const short = Buffer.from(name || '_').toString('utf8', 0, MAX_STEM_BYTES);
  return short.replace(UNSAFE_CHARACTER, '_').replace(DEVICE_NAME, '$&_');
}

/** Windows and macOS take two names that differ only in case for one file. */
const folded = (name: string): string => name.normalize().toLowerCase();

/** For each student, a file name without its extension: their name, or `name_id` for namesakes. */
export function fileStems(students: readonly Student[]): string[] {
  const namesakes = groupedBy(students, ({ student }) => folded(safeName(student)));
  const taken = new Set<string>();
  return students.map((one) => {
    const isAlone = namesakes.get(folded(safeName(one.student)))!.length === 1;
    const wanted = safeName(isAlone ? one.student : nameWithId(one));
    let stem = wanted;
    for (let number = 2; taken.has(folded(stem)); number++) stem = `${wanted}_${number}`;
    taken.add(folded(stem));
    return stem;
  });
}
