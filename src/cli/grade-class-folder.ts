// The folder that grade-class writes. A regrade keeps what staff put there, and clears out only its own stale files.

import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { forExcel, type GradebookEntry, gradebookRows } from '../course/gradebook.js';
import { type EarlierGradebook, finderOf, readEarlierGradebook } from '../course/regrade/earlier-gradebook.js';
import { handEdits, scoreChanges, withAddedColumns } from '../course/regrade/hand-edits.js';
import { type Decision, STUDENTS_FILE, StudentsFile } from '../course/regrade/students-file.js';
import { fileStems, labelOf, Roll, type Student } from '../course/students.js';
import { onPath, replaceFile, saveFile } from '../input/disk.js';
import { feedbackPage } from '../platforms/feedback-page.js';
import type { FormatName } from '../platforms/format-names.js';
import { FORMATS } from '../platforms/formats.js';
import { csvLines } from '../report/csv.js';

const STATE = '.pagelab';
const OWN_NAME = /^(feedback\/|html\/|gradebook[\w.-]*\.csv$|summary\.(txt|json)$|students\.yaml$)/;

/** For `listFolder`: the output folder, this one or an earlier one, and the assignment are no students. */
export function notStudents(submissions: string, out: string, assignment: string): (name: string) => boolean {
  const within = (path: string): string | null =>
    existsSync(path) && existsSync(submissions) ? relative(realpathSync(submissions), realpathSync(path)) : null;
  const places = [within(out), within(assignment.replace(/\/?[^/]*\{student\}.*/s, ''))];
  return (name) =>
    places.includes(name.replace(/\/$/, '')) ||
    (places[0] === '' && OWN_NAME.test(name)) ||
    (/^[^/]+\/$/.test(name) && existsSync(join(submissions, name, STATE, 'gradebook.csv')));
}

export class ClassFolder {
  readonly gradebook: string;
  readonly keptGrades: string;
  readonly studentsFile: string;
  /** The gradebook as it was written, and the names of the students' files. */
  private readonly state: { gradebook: string; stems: string };

  constructor(readonly path: string) {
    this.gradebook = join(path, 'gradebook.csv');
    this.keptGrades = join(path, STATE, 'grades');
    this.studentsFile = join(path, STUDENTS_FILE);
    this.state = { gradebook: join(path, STATE, 'gradebook.csv'), stems: join(path, STATE, 'files') };
  }

  make(): void {
    onPath(this.path, () => mkdirSync(this.path, { recursive: true }));
  }

  /** Throws an InputError if students.yaml or the edited gradebook is bad. */
  readDecisions(): Record<string, Decision> {
    this.earlier(this.gradebook);
    return new StudentsFile(this.path).decisions();
  }

  /** Moves edited scores and comments to students.yaml, and keeps a copy of the edited gradebook. Says what it did. */
  adoptEdits(students: readonly Student[]): string[] {
    const file = new StudentsFile(this.path);
    const [bytes, written] = [this.read(this.gradebook), this.read(this.state.gradebook)];
    if (bytes === null || written?.equals(bytes) === true) {
      file.save();
      return [];
    }

    const copyOf = (number: number): string => join(this.path, `gradebook.edited-${number}.csv`);
    let number = 1;
    while (this.read(copyOf(number))?.equals(bytes) === false) number++;
    saveFile(copyOf(number), bytes);

    const [roll, studentOf] = [new Roll(students), finderOf(students)];
    const named = new Map(Object.keys(file.decisions()).map((name) => [roll.only(name), name]));
    const lines = handEdits(this.earlier(this.gradebook)!, this.earlier(this.state.gradebook)).map(
      ({ row, decision }) => {
        const one = studentOf(row);
        file.set(one === undefined ? (row.id ?? row.student) : (named.get(one) ?? roll.nameFor(one)), decision);
        return `kept your ${Object.keys(decision).join(' and ')} for ${labelOf(one ?? row)} in ${file.path}`;
      },
    );
    file.save();
    return [...lines, `kept the earlier gradebook as ${copyOf(number)}`];
  }

  /** Returns whose score changed, or null if this is the first grading. */
  saveGradebook(entries: readonly GradebookEntry[]): string[] | null {
    const written = this.earlier(this.state.gradebook);
    const edited = this.earlier(this.gradebook) ?? written;
    const rows = gradebookRows(entries);
    const csv = forExcel(csvLines(edited === null ? rows : withAddedColumns(rows, entries, edited, written)));
    replaceFile(this.gradebook, csv);
    replaceFile(this.state.gradebook, csv);
    return edited && scoreChanges(entries, edited);
  }

  /** Call it before `saveGradebook`: in a folder with no state, the earlier gradebook tells whose files are there. */
  saveFeedback(entries: readonly GradebookEntry[], formatName: FormatName, title: string): void {
    const earlier =
      this.read(this.state.stems)?.toString().split('\0') ??
      this.earlier(this.gradebook)?.rows.map(({ student }) => student) ??
      [];
    const extensions = new Set(Object.values(FORMATS).map(({ extension }) => extension));
    for (const stem of earlier.filter((name) => basename(name) === name && Buffer.byteLength(name) < 250)) {
      for (const extension of extensions) rmSync(join(this.path, 'feedback', `${stem}.${extension}`), { force: true });
      rmSync(join(this.path, 'html', `${stem}.html`), { force: true });
    }

    const [format, stems] = [FORMATS[formatName], fileStems(entries)];
    replaceFile(this.state.stems, stems.join('\0'));
    entries.forEach((entry, index) => {
      const lead = formatName === 'text' ? overrideText(entry) : '';
      saveFile(join(this.path, 'feedback', `${stems[index]}.${format.extension}`), lead + format.write(entry.grade));
      saveFile(join(this.path, 'html', `${stems[index]}.html`), feedbackPage(entry, title));
    });
  }

  private read(path: string): Buffer | null {
    return existsSync(path) ? onPath(path, () => readFileSync(path)) : null;
  }

  private earlier(name: string): EarlierGradebook | null {
    const bytes = this.read(name);
    return bytes === null || bytes.length === 0 ? null : readEarlierGradebook({ name, bytes });
  }
}

function overrideText({ override, grade }: GradebookEntry): string {
  if (override === null) return '';
  const comment = override.comment === '' ? '' : `${override.comment.trimEnd()}\n`;
  const score =
    override.score === null
      ? 'From the course staff:'
      : `The course staff set your score to ${override.score} of ${grade.maxScore}.`;
  return `${score}\n${comment}\n`;
}
