// pagelab grade-class: a class's download to gradebooks, a summary, and feedback for each student.

import { join } from 'node:path';
import { scoreOf } from '../course/gradebook.js';
import type { StudentRecord, WorkSource } from '../course/record.js';
import { labelOf, Roster } from '../course/students.js';
import { classSummary } from '../course/summary.js';
import { limitsFromEnvironment } from '../input/limits.js';
import { quote } from '../input/problems.js';
import type { FormatName } from '../platforms/format-names.js';
import { splitDownloadAt } from '../platforms/sites/download.js';
import { SITE_TITLES } from '../platforms/sites/site-names.js';
import { counted } from '../report/wording.js';
import { toolchainVersions } from '../runner/toolchains.js';
import { openSandbox } from '../sandbox/sandbox.js';
import { ClassFolder, notStudents } from '../store/class-folder/class-folder.js';
import { KeptComparison } from '../store/class-folder/kept-comparison.js';
import { KeptGrades } from '../store/class-folder/kept-grades.js';
import { LocalChecker } from '../worker/checks/local-checker.js';
import { type ClassGrading, gradeStudents } from '../worker/grade-class.js';
import type { RubricOptions } from './grade.js';
import { assignmentsAt } from './grade-class-assignments.js';
import { type ExportOptions, exporterFor } from './grade-class-export.js';
import { findSimilar, similarLines, solutionsAt } from './grade-class-similar.js';
import { print, warn } from './output.js';
import { ProgressBar } from './progress-bar.js';

export interface GradeClassOptions extends RubricOptions, ExportOptions {
  format: FormatName;
  against?: string[];
  again?: boolean;
  trustPrograms?: boolean;
}

const warnAbout = (file: string, detail: string): void => warn({ file, line: null, detail });
const printLines = (lines: string[]): Promise<void> => print(`${lines.join('\n')}\n`);

export async function gradeClass(
  assignmentPath: string,
  submissions: string,
  options: GradeClassOptions,
): Promise<void> {
  // The instructor's own files are all read first, so that a mistake in one is reported before any grading.
  const limits = limitsFromEnvironment(process.env);
  const { against = [] } = options;
  const leavesOut = notStudents(submissions, options.out, assignmentPath, against);
  const download = await splitDownloadAt(submissions, limits, leavesOut);
  const solutions = await solutionsAt(against, limits);
  const folder = new ClassFolder(options.out);
  const enrolled = folder.course.enrol(download.students, download.site);
  const assignments = await assignmentsAt(assignmentPath, enrolled, options);
  const assignment = assignments.first;
  const saveExport = exporterFor(options, download.site, assignment.title, limits);
  folder.make();
  const renamed = folder.decisions.followStudents(enrolled);

  const source = `${download.site === 'by-hand' ? '' : 'a download from '}${SITE_TITLES[download.site]}`;
  await printLines([`found ${counted(enrolled.length, 'student')} in ${source}`, ...renamed]);
  for (const { file, ...problem } of download.skipped) warn({ ...problem, file: join(submissions, file ?? '') });
  warnOfUnusedEntries(folder.decisions.path, folder.decisions.entries(), enrolled);
  if (assignments.paths.length === 1) warnOfUnusedEntries(assignmentPath, assignment.students, enrolled);

  const instructed = folder.decisions.instruct(enrolled);
  const privatePaths = [...assignments.paths, submissions, options.out, options.fill ?? [], against].flat();
  const open =
    assignment.handIn === 'program' ? await openSandbox({ privatePaths, trustsPrograms: options.trustPrograms }) : null;
  const kept = new KeptGrades(folder.keptGrades, [limits, open && toolchainVersions(open.sandbox.path)], options.again);
  const checker = new LocalChecker({ limits, sandbox: open?.sandbox ?? null });
  const grading = { folder, checker, kept, assignments };
  const graded = await gradeWithBar(instructed, download.students, grading).finally(async () => {
    await checker.close();
    open?.close();
  });
  kept.removeUnused();
  const programs = { students: graded, sources: download.students, solutions };
  const similar = await findSimilar(
    programs,
    assignment,
    new KeptComparison(folder.keptComparison, options.again),
    limits,
  );

  // Only now, since staff may have edited the gradebook while the class was being graded.
  const adopted = folder.adoptEdits(graded);
  const entries = folder.course.entries(
    folder.decisions.override(graded, (detail) => warnAbout(folder.decisions.path, detail)),
  );
  const summary = classSummary(entries);
  const feedbackFolders = folder.saveFeedback(entries, options.format, assignment.title);
  const changes = folder.saveGradebook(entries);
  const summaryFile = folder.saveSummary({ ...summary, ...similar });

  const unscored = entries.filter((entry) => scoreOf(entry) === null).map(labelOf);
  if (unscored.length > 0) warnAbout(folder.gradebook, `See its notes on those with no score: ${unscored.join(', ')}`);
  await printLines([
    ...adopted,
    `graded ${summary.scored} of ${counted(entries.length, 'submission')}`,
    ...(kept.reused === 0 ? [] : [`${kept.reused} unchanged, and not graded again`]),
    ...changes,
    ...similarLines(similar, solutions),
    `wrote ${folder.gradebook} and ${feedbackFolders.students}`,
    `wrote ${[...saveExport(entries, summary.maxScore), summaryFile].join(', ')} and ${feedbackFolders.html}`,
    ...(feedbackFolders.staff === null ? [] : [`wrote ${feedbackFolders.staff}, which is not for students`]),
  ]);
}

function gradeWithBar(
  students: StudentRecord[],
  sources: WorkSource[],
  grading: Omit<ClassGrading, 'onGraded'>,
): Promise<StudentRecord[]> {
  const bar = new ProgressBar();
  let done = 0;
  const show = (count: number): void => bar.show(count / students.length, `${count}/${students.length}`);
  show(0);
  return gradeStudents(students, sources, { ...grading, onGraded: () => show(++done) }).finally(() => bar.finish());
}

/** Warns of each entry in a file whose name is not exactly one student's. */
function warnOfUnusedEntries(file: string, entries: object, students: StudentRecord[]): void {
  const roster = new Roster(students);
  for (const name of Object.keys(entries)) {
    const found = roster.find(name);
    const cause = found.length === 0 ? 'is no student of this class' : `could be ${found.map(labelOf).join(' or ')}`;
    if (found.length !== 1) warnAbout(file, `${quote(name)} ${cause}, so that entry was not used.`);
  }
}
