// An assignment's folder to an assignment, or to all of its problems at once.

import { readBundle } from '../bundle/read-bundle.js';
import { readRubric } from '../grading/rubric.js';
import type { BundleFile } from '../input/bundle-file.js';
import { toText } from '../input/decode.js';
import { DEFAULT_LIMITS, type Limits } from '../input/limits.js';
import type { Problem } from '../input/problem-schema.js';
import { InputError, ProblemList, quote } from '../input/problems.js';
import { DEFAULT_SETTINGS } from '../machine/default-settings.js';
import {
  type Assignment,
  type AssignmentCase,
  assignmentOfBundle,
  INPUT_FOLDER_OF_2017,
  withDigest,
} from './assignment.js';
import {
  type Folder,
  fileNamed,
  filesOfCase,
  HANDOUT_FILE,
  isAssignment,
  openFolder,
  outermost,
} from './folder/assignment-file.js';
import { countingCases, pointsOfCases, type Refuse } from './folder/case-points.js';
import { generatedByFirstRelease } from './folder/first-release.js';
import { readGenerated } from './folder/generated.js';
import { outdatedCases, outdatedText, staleCase } from './folder/out-of-date.js';
import { readCase } from './folder/read-case.js';
import type { UntestedRule } from './gaps.js';

/**
 * A plain bundle, with or without a rubric.yaml, is an assignment for output. Throws an InputError.
 * @param path What to call the folder in a command that a warning suggests.
 */
export function readAssignment(
  files: readonly BundleFile[],
  limits: Limits = DEFAULT_LIMITS,
  path = 'DIR',
): Assignment {
  if (!isAssignment(files)) {
    const rubric = readRubric(outermost(files, /^rubric\.(ya?ml|json)$/) ?? null);
    return assignmentOfBundle({ files, ...readBundle(files, limits) }, DEFAULT_SETTINGS, rubric, limits);
  }
  const folder = openFolder(files, limits);
  const generated = readGenerated(folder) ?? generatedByFirstRelease(folder);
  const outdated = outdatedCases(folder, generated, path);
  const { cases, stale, problems } = readCases(folder, generated.untested, outdated.length > 0, limits);
  // Cases that were drafted for other settings are the likeliest cause of the rest, so that is said first.
  if (problems.length > 0) throw new InputError([...outdated, ...problems]);

  const {
    title,
    seed,
    handIn,
    inputFolder,
    program,
    topics: _topics,
    cases: _cases,
    students,
    ...rubric
  } = folder.written;
  const handout = fileNamed(folder, HANDOUT_FILE);
  const assignment = withDigest({
    title,
    handIn,
    scoredBy: handIn === 'output' ? 'checks' : 'cases',
    handout: handout === undefined ? '' : toText(handout),
    // Folders from release 0.1 have neither key, and their programs were promised the folder of 2017.
    inputFolder: inputFolder === undefined && seed === undefined ? INPUT_FOLDER_OF_2017 : (inputFolder ?? undefined),
    program,
    cases,
    untested: generated.untested,
    mayPass: generated.mayPass,
    warnings: [],
    students: students ?? {},
    settings: folder.settings,
    rubric,
  });
  const general = outdated.length > 0 ? outdated : outdatedText(folder, assignment, generated, path);
  return { ...assignment, warnings: [...general, ...stale] };
}

interface ReadCases {
  cases: AssignmentCase[];
  /** A warning for each case that is marked stale. */
  stale: Problem[];
  problems: Problem[];
}

function readCases(folder: Folder, untested: UntestedRule[], isOutdated: boolean, limits: Limits): ReadCases {
  const { written, document } = folder;
  const problems = new ProblemList();
  const refuse: Refuse = (path, detail) => problems.add(document.name, document.lineOf(path), detail);
  const counting = countingCases(written, refuse);
  const cases: Omit<AssignmentCase, 'points'>[] = [];
  const untestedTopics = new Set(untested.map(({ topic }) => topic));
  const stale: Problem[] = [];
  const advice = isOutdated ? 'The update sees to this.' : 'Change its input, or remove it.';

  for (const [index, entry] of written.cases.entries()) {
    const { id, topic } = entry;
    const refuseCase = (detail: string): void => refuse(['cases', index], `The case ${quote(id)} ${detail}`);
    if (written.cases.findIndex((other) => other.id.toLowerCase() === id.toLowerCase()) < index) {
      refuseCase('is listed twice.');
    } else if (!counting.includes(entry)) {
      continue;
    } else if (filesOfCase(folder, id).length === 0) {
      refuseCase(`has no files in cases/${id}.`);
    } else {
      const read = problems.attempt(() => readCase(folder, entry, limits));
      if (read === null) continue;
      const { theCase, unfairness } = read;
      if (entry.stale === true) stale.push(staleCase(folder, index, id, unfairness));
      if (unfairness === null) cases.push(theCase);
      else if (entry.stale === true) untestedTopics.add(topic);
      else refuseCase(`no longer separates right programs from wrong: ${unfairness} ${advice}`);
    }
  }
  // A case that was refused is missing from its topic, which would be a second complaint about the same thing.
  const points = problems.isEmpty ? pointsOfCases(written, cases, untestedTopics, refuse) : [];
  return {
    cases: cases.map((one, index) => ({ ...one, points: points[index]! })),
    stale,
    problems: problems.toArray(),
  };
}
