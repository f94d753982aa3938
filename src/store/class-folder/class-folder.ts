// The folder that grade-class writes. A regrade keeps what staff put there, and clears out only its own stale files.

import { existsSync, mkdirSync, realpathSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Course } from '../../course/course.js';
import { fileStems } from '../../course/file-names.js';
import { forExcel, type GradebookEntry, gradebookRows, scoreOf } from '../../course/gradebook.js';
import type { StudentRecord } from '../../course/record.js';
import { changeLines } from '../../course/regrade.js';
import type { SimilarSummary } from '../../course/similar/schemas.js';
import { studentKey } from '../../course/students.js';
import type { ClassSummary } from '../../course/summary.js';
import { classSummaryText } from '../../course/summary-text.js';
import { onPath, replaceFile, saveFile } from '../../input/disk.js';
import type { FormatName } from '../../platforms/format-names.js';
import { csvLines } from '../../report/csv.js';
import { type EarlierGradebook, readEarlierGradebook } from './earlier-gradebook.js';
import { type FeedbackFolders, removeFeedback, writeFeedback } from './feedback-files.js';
import { FolderStore } from './folder-store.js';
import { handEdits, rowsByStudent, withAddedColumns } from './hand-edits.js';
import { readIfThere } from './read-if-there.js';
import { StaffDecisions } from './staff-decisions.js';

const STATE_FOLDER = '.pagelab';
const WRITTEN_NAME = /^((feedback|html|staff-feedback)\/|gradebook[\w.-]*\.csv$|summary\.(txt|json)$|students\.yaml$)/;

/** For `listFolder`: the output folder, this one or an earlier one, the assignment and solutions are no students. */
export function notStudents(
  submissions: string,
  out: string,
  assignment: string,
  solutions: readonly string[],
): (name: string) => boolean {
  const within = (path: string): string | null =>
    existsSync(path) && existsSync(submissions) ? relative(realpathSync(submissions), realpathSync(path)) : null;
  const outFolder = within(out);
  const others = [assignment.replace(/\/?[^/]*\{student\}.*/s, ''), ...solutions].map(within);
  return (name) =>
    [outFolder, ...others].includes(name.replace(/\/$/, '')) ||
    (outFolder === '' && WRITTEN_NAME.test(name)) ||
    (/^[^/]+\/$/.test(name) && existsSync(join(submissions, name, STATE_FOLDER, 'gradebook.csv')));
}

export class ClassFolder {
  readonly store: FolderStore;
  readonly course: Course;
  readonly decisions: StaffDecisions;
  readonly gradebook: string;
  readonly keptGrades: string;
  readonly keptComparison: string;
  /** A copy of the gradebook as it was written, against which edits are found. */
  private readonly writtenGradebook: string;
  /** The names that the students' feedback files were given. */
  private readonly stemList: string;

  /** Writes nothing. Throws an InputError if the gradebook was edited into something that cannot be read. */
  constructor(readonly path: string) {
    this.gradebook = join(path, 'gradebook.csv');
    this.keptGrades = join(path, STATE_FOLDER, 'grades');
    this.keptComparison = join(path, STATE_FOLDER, 'similar.json');
    this.writtenGradebook = join(path, STATE_FOLDER, 'gradebook.csv');
    this.stemList = join(path, STATE_FOLDER, 'files');
    gradebookAt(this.gradebook);
    this.store = new FolderStore(
      join(path, STATE_FOLDER, 'class.json'),
      gradebookAt(this.writtenGradebook)?.rows ?? [],
    );
    this.course = new Course(this.store);
    this.decisions = new StaffDecisions(join(path, 'students.yaml'), this.store, this.course);
  }

  make(): void {
    onPath(this.path, () => mkdirSync(this.path, { recursive: true }));
  }

  /** Moves edited scores and comments to students.yaml, and keeps a copy of the edited gradebook. Says what it did. */
  adoptEdits(graded: readonly StudentRecord[]): string[] {
    const [bytes, edited] = [readIfThere(this.gradebook), gradebookAt(this.gradebook)];
    if (bytes === null || edited === null || readIfThere(this.writtenGradebook)?.equals(bytes) === true) return [];

    const copyPath = (number: number): string => join(this.path, `gradebook.edited-${number}.csv`);
    let number = 1;
    while (readIfThere(copyPath(number))?.equals(bytes) === false) number++;
    saveFile(copyPath(number), bytes);
    const edits = handEdits(edited, gradebookAt(this.writtenGradebook), this.store.records());
    return [...this.decisions.adopt(edits, graded), `kept the earlier gradebook as ${copyPath(number)}`];
  }

  /** Says whose score changed, unless this is the first grading. */
  saveGradebook(entries: readonly GradebookEntry[]): string[] {
    const written = gradebookAt(this.writtenGradebook);
    const edited = gradebookAt(this.gradebook) ?? written;
    const byStudent = rowsByStudent(edited?.rows ?? [], this.store.records());
    const earlierRows = entries.map((entry) => byStudent.get(studentKey(entry)));
    const rows = gradebookRows(entries);
    const csv = forExcel(csvLines(edited === null ? rows : withAddedColumns(rows, earlierRows, edited, written)));
    this.store.write();
    replaceFile(this.gradebook, csv);
    replaceFile(this.writtenGradebook, csv);
    if (edited === null) return [];

    const stillHere = new Set(earlierRows);
    return changeLines([
      ...entries.map((entry, index) => ({ ...entry, before: earlierRows[index]?.score, after: scoreOf(entry) })),
      ...edited.rows.filter((row) => !stillHere.has(row)).map((row) => ({ ...row, before: row.score })),
    ]);
  }

  /** Returns the path of the text. */
  saveSummary(summary: ClassSummary & SimilarSummary): string {
    saveFile(join(this.path, 'summary.json'), `${JSON.stringify(summary, null, 2)}\n`);
    saveFile(join(this.path, 'summary.txt'), classSummaryText(summary));
    return join(this.path, 'summary.txt');
  }

  /** Call it before `saveGradebook`, which replaces the earlier gradebook. Returns the folders that it wrote. */
  saveFeedback(entries: readonly GradebookEntry[], format: FormatName, title: string): FeedbackFolders {
    // The first release kept no list, and named each file after its student.
    const earlierStems =
      readIfThere(this.stemList)?.toString().split('\0') ??
      gradebookAt(this.gradebook)?.rows.map(({ student }) => student);
    removeFeedback(this.path, earlierStems ?? []);
    const stems = fileStems(entries);
    replaceFile(this.stemList, stems.join('\0'));
    return writeFeedback(this.path, entries, stems, format, title);
  }
}

function gradebookAt(path: string): EarlierGradebook | null {
  const bytes = readIfThere(path);
  return bytes === null || bytes.length === 0 ? null : readEarlierGradebook({ name: path, bytes });
}
