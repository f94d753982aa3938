// The program inside the Gradescope zip: it checks the submission and writes results.json.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Assignment } from '../../assignment/assignment.js';
import { checkWork, type StudentWork } from '../../assignment/check-work.js';
import { instructionsFor } from '../../course/course.js';
import { formatProblem, printable } from '../../input/problems.js';
import { MIB, machineMemoryBytes } from '../../sandbox/bounds.js';
import { type OpenSandbox, openSandbox } from '../../sandbox/sandbox.js';
import { readWork } from '../../submission/open-files.js';
import { gradescopeResults } from '../results.js';
import { NOT_GRADED, unpackAssignment } from './packed.js';

/** The memory that is left to the grader itself. */
const GRADER_MEGABYTES = 192;
const NOT_ISOLATED =
  'For the instructor: the autograder is not running as root, so this program could have read the answers.';

/** The default container has less memory than the usual limit, and a full one would end the grader too. */
function withinContainer(assignment: Assignment): Assignment {
  const room = Math.floor(machineMemoryBytes() / MIB) - GRADER_MEGABYTES;
  const { program } = assignment;
  return { ...assignment, program: { ...program, memoryMegabytes: Math.min(program.memoryMegabytes, room) } };
}

/** Staff may name any member of a group, by name, student id or email. */
function instructionsIn(assignment: Assignment, metadata: string): Omit<StudentWork, 'files'> {
  const { users = [] } = (existsSync(metadata) ? JSON.parse(readFileSync(metadata, 'utf8')) : {}) as {
    users?: Record<string, unknown>[];
  };
  const names = users.flatMap(({ name, sid, email }) => [name, sid, email]).filter((name) => typeof name === 'string');
  const found = names.map((student) => instructionsFor({ student, id: null }, assignment));
  return found.find(({ command, layout }) => command !== undefined || layout !== undefined) ?? {};
}

/** A bundle's command may fetch what it builds with, so it keeps the network, and it runs even where we are not root. */
function sandboxFor({ scoredBy }: Assignment, root: string): Promise<OpenSandbox> {
  const keepsNetwork = scoredBy === 'checks';
  return openSandbox({ privatePaths: [root], keepsNetwork, trustsPrograms: keepsNetwork && process.getuid?.() !== 0 });
}

async function gradeSubmission(root: string): Promise<object> {
  const [assignment, limits] = unpackAssignment(join(root, 'source'));
  const open = assignment.handIn === 'program' ? await sandboxFor(assignment, root) : null;
  const work = {
    files: readWork(join(root, 'submission'), limits),
    ...instructionsIn(assignment, join(root, 'submission_metadata.json')),
  };
  const { grade, notes, isOurFault } = await checkWork(
    withinContainer(assignment),
    work,
    open?.sandbox ?? null,
    limits,
  );
  open?.close();
  if (isOurFault === true) throw new Error(grade.errors.map(formatProblem).join(' '));
  return gradescopeResults({ grade, notes: open?.sandbox.kind === 'trusted' ? [NOT_ISOLATED, ...notes] : notes });
}

async function main(root: string): Promise<void> {
  const results = await gradeSubmission(root).catch((error: Error) => ({
    ...NOT_GRADED,
    output: `${NOT_GRADED.output}\n${printable(error.message)}`,
  }));
  writeFileSync(join(root, 'results', 'results.json'), JSON.stringify(results, null, 2));
}

void main(process.argv[2]!);
