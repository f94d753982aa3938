// The rules of a class, over either store: who is in a download, what their work changes, and what staff decide.

import type { Assignment } from '../assignment/assignment.js';
import type { StudentWork } from '../assignment/checked-work.js';
import { groupedBy } from '../input/grouped-by.js';
import { InputError, quote } from '../input/problems.js';
import type { GradebookEntry, Override } from './gradebook.js';
import { type ClassStore, isOverrideOlder, newRecord, type ReceivedWork, type StudentRecord } from './record.js';
import {
  byNameAndId,
  matchStudents,
  possibleNames,
  Roster,
  sharedNumbers,
  type Student,
  type StudentFromSite,
  studentKey,
} from './students.js';

export interface HandingIn extends Student {
  /** Null leaves it as it was. */
  late: boolean | null;
}

/** How to run and read a student's work. Null takes a thing away, and what is left out stays. */
export type Instructions = Partial<Pick<StudentRecord, 'command' | 'layout'>>;

/** A grade as staff last saw it: its total, and the work that it was for. */
export interface ShownGrade {
  maxScore: number;
  workDigest: string;
}

export class Course {
  constructor(private readonly store: ClassStore) {}

  /**
   * Gives each student's record, and starts one for those who are new.
   * @param site The kind of download that they are from. Null for one student whom staff named.
   */
  enrol(students: readonly HandingIn[], site: string | null): StudentRecord[] {
    // macOS encodes the accents in a folder's name differently from a keyboard.
    const named = students.map((one) => ({ ...one, student: one.student.normalize(), site }));
    const known = this.store.records(site === null ? named.flatMap(possibleNames) : undefined);
    // A number that several students share, such as the course's, is no id. It stays only to tell namesakes apart.
    const shared = sharedNumbers(named, site === null ? [] : known);
    const byName = groupedBy(named, ({ student }) => student);
    const newcomers = named.map((one) =>
      shared.has(one.id) && byName.get(one.student)!.length === 1 ? { ...one, id: null, sharedNumber: one.id } : one,
    );

    return matchStudents(known, newcomers).map((earlier, index) => {
      const one = newcomers[index]!;
      if (earlier === undefined && site === null && one.id === null) refuseNamesakes(one.student, known);
      const record = earlier ?? newRecord({ student: one.student, site });
      const identity = identityAfter({ ...record, id: shared.has(record.id) ? null : record.id }, one);
      const sharedNumber = one.sharedNumber ?? record.sharedNumber;
      return this.saved({ ...record, ...identity, sharedNumber, late: one.late ?? record.late });
    });
  }

  /**
   * Newer work replaces the earlier, and leaves what staff decided. A download with nothing new for a student does not
   * undo files that staff sent for them since, such as those that they took out of a .rar.
   */
  takeWork(record: StudentRecord, { intake, workDigest }: ReceivedWork, isDownload: boolean): StudentRecord {
    if (isDownload && workDigest === record.downloadDigest && workDigest !== record.workDigest) return record;
    const downloadDigest = isDownload ? workDigest : record.downloadDigest;
    return this.saved({ ...record, intake, workDigest, downloadDigest });
  }

  instruct(record: StudentRecord, { command = record.command, layout = record.layout }: Instructions): StudentRecord {
    return this.saved({ ...record, command, layout });
  }

  /**
   * Sets an override, or with null removes it. It keeps the total that its score was given under.
   * @param shown What staff were looking at. A new score with no total of its own is out of that total.
   */
  override(record: StudentRecord, given: Override | null, shown: ShownGrade): StudentRecord {
    const isSameScore = given !== null && given.score === record.override?.score;
    const override = given && {
      ...given,
      maxScore: given.maxScore ?? (isSameScore ? record.override!.maxScore : shown.maxScore),
    };
    return this.saved({ ...record, override, overrideDigest: shown.workDigest });
  }

  /** The student's row in the gradebook, from which their feedback and the summary are made too. */
  entryOf(record: StudentRecord): GradebookEntry {
    const { student, id, late, intake, override } = record;
    const { grade, notes, digest } = this.store.gradeOf(record);
    return {
      student,
      id,
      late,
      grade,
      notes: [...intake.notes, ...notes],
      override,
      isOverrideOlder: isOverrideOlder(record),
      digest,
    };
  }

  /** Of the whole class, or of these students, in order of name. */
  entries(records: readonly StudentRecord[] = this.store.records()): GradebookEntry[] {
    return records.map((record) => this.entryOf(record)).sort(byNameAndId);
  }

  private saved(record: StudentRecord): StudentRecord {
    this.store.save(record);
    return record;
  }
}

/** Only a download that gives an id may change a student's name. Staff may add or correct the id. */
function identityAfter(earlier: StudentFromSite, { student, id, site }: StudentFromSite): StudentFromSite {
  if (id !== null && site !== null) return { student, id, site };
  return { student: earlier.student, id: id ?? earlier.id, site: earlier.site };
}

function refuseNamesakes(name: string, known: readonly Student[]): void {
  const roster = new Roster(known);
  const found = roster.find(name);
  if (found.length < 2) return;
  const names = found.map((one) => quote(roster.nameFor(one))).join(', ');
  throw InputError.of('student', `Several students are called ${quote(name)}. Give one's id instead: ${names}.`);
}

/**
 * How to run and read one student's work. What staff set on their record wins over `students` in assignment.yaml.
 * @param roster Their class, in which an entry under a name that two students have is for neither.
 */
export function instructionsFor(
  one: Student & Instructions,
  { students }: Assignment,
  roster: Roster<Student> = new Roster([one]),
): Omit<StudentWork, 'files'> {
  const written = roster.entriesByStudent(students).get(studentKey(one));
  return { command: one.command ?? written?.command, layout: one.layout ?? written?.layout };
}
