// pagelab grade-class: a class's download to gradebooks, a summary, and feedback for each student.

import { join } from 'node:path';
import { type GradebookEntry, scoreOf } from '../course/gradebook.js';
import { KeptGrades } from '../course/regrade/kept-grades.js';
import type { Decision } from '../course/regrade/students-file.js';
import { labelOf, Roll, type Student, studentKey } from '../course/students.js';
import { classSummary, classSummaryText } from '../course/summary.js';
import { saveFile } from '../input/disk.js';
import { type Limits, limitsFromEnvironment } from '../input/limits.js';
import { quote } from '../input/problems.js';
import type { FormatName } from '../platforms/format-names.js';
import { type DownloadedStudent, splitDownloadAt } from '../platforms/sites/download.js';
import { SITE_TITLES } from '../platforms/sites/site-names.js';
import { counted } from '../report/wording.js';
import { openSandbox } from '../sandbox/sandbox.js';
import { LocalChecker } from '../worker/checks/local-checker.js';
import { type ClassGrading, type GradedStudent, gradeStudents } from '../worker/grade-class.js';
import type { RubricOptions } from './grade.js';
import { assignmentsAt } from './grade-class-assignments.js';
import { type ExportOptions, exporterFor } from './grade-class-export.js';
import { ClassFolder, notStudents } from './grade-class-folder.js';
import { print, warn } from './output.js';
import { ProgressBar } from './progress-bar.js';

export interface GradeClassOptions extends RubricOptions, ExportOptions {
  format: FormatName;
  again?: boolean;
  trustPrograms?: boolean;
}

export async function gradeClass(
  assignmentPath: string,
  submissions: string,
  options: GradeClassOptions,
): Promise<void> {
  // What is wrong with the instructor's own files is theirs to hear once, before any grading.
  const limits = limitsFromEnvironment(process.env);
  const { site, students, skipped } = await splitDownloadAt(
    submissions,
    limits,
    notStudents(submissions, options.out, assignmentPath),
  );
  const assignments = await assignmentsAt(assignmentPath, students, options);
  const assignment = assignments.first;
  const saveExport = exporterFor(options, site, assignment.title, limits);
  const folder = new ClassFolder(options.out);
  const roll = new Roll(students);
  const decided = byStudent(folder.readDecisions(), roll, folder.studentsFile);
  if (assignments.paths.length === 1) byStudent(assignment.students, roll, assignmentPath);
  folder.make();

  await print(
    `found ${counted(students.length, 'student')} in ${site === 'by-hand' ? '' : 'a download from '}${SITE_TITLES[site]}\n`,
  );
  for (const { file, ...problem } of skipped) warn({ ...problem, file: join(submissions, file ?? '') });

  const setUp: ClassGrading['setUp'] = async (one) => {
    const own = await assignments.of(one);
    const { command, layout } = {
      ...byStudent(own.students, roll).get(studentKey(one)),
      ...decided.get(studentKey(one)),
    };
    return { assignment: own, command, layout };
  };
  const kept = new KeptGrades(folder.keptGrades, limits, options.again);
  const privatePaths = [
    ...assignments.paths,
    submissions,
    options.out,
    ...(options.fill === undefined ? [] : [options.fill]),
  ];
  const open =
    assignment.handIn === 'program' ? await openSandbox({ privatePaths, trustsPrograms: options.trustPrograms }) : null;
  const graded = await gradeWithBar(
    students,
    { sandbox: open?.sandbox ?? null, kept, assignment, setUp },
    limits,
  ).finally(() => open?.close());
  kept.sweep();

  // Only now, since the gradebook may have been edited while the class was being graded.
  const adopted = folder.adoptEdits(students);
  const decisions = byStudent(folder.readDecisions(), roll);
  const entries = graded.map((one) => withOverride(one, decisions.get(studentKey(one)), folder.studentsFile));
  folder.saveFeedback(entries, options.format, assignment.title);
  const changes = folder.saveGradebook(entries);
  const summary = classSummary(entries);
  saveFile(join(options.out, 'summary.txt'), classSummaryText(summary));
  saveFile(join(options.out, 'summary.json'), `${JSON.stringify(summary, null, 2)}\n`);

  const unscored = entries.filter((entry) => scoreOf(entry) === null).map(labelOf);
  if (unscored.length > 0)
    warn({
      file: folder.gradebook,
      line: null,
      detail: `See its notes on those with no score: ${unscored.join(', ')}`,
    });
  const others = [...saveExport(entries), join(options.out, 'summary.txt')];
  const lines = [
    ...adopted,
    `graded ${summary.scored} of ${counted(entries.length, 'submission')}`,
    ...regradeLines(graded, changes),
    `wrote ${folder.gradebook} and ${join(options.out, 'feedback')}`,
    `wrote ${others.join(', ')} and ${join(options.out, 'html')}`,
  ];
  await print(`${lines.join('\n')}\n`);
}

async function gradeWithBar(
  students: DownloadedStudent[],
  grading: Omit<ClassGrading, 'checker' | 'onGraded'>,
  limits: Limits,
): Promise<GradedStudent[]> {
  const [bar, checker] = [new ProgressBar(), new LocalChecker({ limits, sandbox: grading.sandbox })];
  let done = 0;
  const show = (count: number): void => bar.show(count / students.length, `${count}/${students.length}`);
  show(0);
  try {
    return await gradeStudents(students, { ...grading, checker, onGraded: () => show(++done) });
  } finally {
    bar.finish();
    await checker.close();
  }
}

/** By `studentKey`. With a `file`, it warns of each name that is not exactly one student's. */
function byStudent<Value>(named: Record<string, Value>, roll: Roll<Student>, file?: string): Map<string, Value> {
  const values = new Map<string, Value>();
  for (const [name, value] of Object.entries(named)) {
    const found = roll.find(name);
    if (found.length === 1) values.set(studentKey(found[0]!), { ...values.get(studentKey(found[0]!)), ...value });
    else if (file !== undefined) {
      const cause = found.length === 0 ? 'is no student of this class' : `could be ${found.map(labelOf).join(' or ')}`;
      warn({ file, line: null, detail: `${quote(name)} ${cause}, so that entry was not used.` });
    }
  }
  return values;
}

function withOverride(graded: GradedStudent, { score, comment }: Decision = {}, file: string): GradebookEntry {
  if (score !== undefined && score > graded.grade.maxScore)
    warn({ file, line: null, detail: `${labelOf(graded)} has ${score} points of ${graded.grade.maxScore}.` });
  const isSet = score !== undefined || (comment ?? '') !== '';
  return { ...graded, override: isSet ? { score: score ?? null, comment: comment ?? '' } : null };
}

function regradeLines(graded: GradedStudent[], changes: string[] | null): string[] {
  const kept = graded.filter(({ wasKept }) => wasKept).length;
  return [
    ...(kept === 0 ? [] : [`${kept} unchanged, and not graded again`]),
    ...(changes === null
      ? []
      : [changes.length === 0 ? 'no score changed' : `${counted(changes.length, 'score')} changed:`]),
    ...(changes ?? []).map((line) => `  ${line}`),
  ];
}
