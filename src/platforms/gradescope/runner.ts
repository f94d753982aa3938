// The program inside the Gradescope zip: it runs the student's command, grades the output and writes results.json.

import { chmodSync, cpSync, lstatSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Grader } from '../../assignment/grader.js';
import { readBundle } from '../../bundle/read-bundle.js';
import { printable } from '../../input/problems.js';
import { runProgram } from '../../sandbox/run-program.js';
import { plainFilesIn, readOutputFolder } from '../../submission/output-folder.js';
import { isOutputName, missingOutputs } from '../../submission/output-names.js';
import { gradescopeResults } from '../results.js';
import { type Assignment, NOT_GRADED } from './zip.js';

async function gradeSubmission(root: string, scratch: string): Promise<object> {
  const { command, timeoutSeconds, settings, rubric, limits } = JSON.parse(
    readFileSync(join(root, 'source', 'assignment.json'), 'utf8'),
  ) as Assignment;
  const source = join(root, 'source', 'input');
  const input = readdirSync(source).map((name) => ({ name, bytes: readFileSync(join(source, name)) }));
  const [folder, inputFolder] = [join(scratch, 'work'), join(scratch, 'input')];
  cpSync(source, inputFolder, { recursive: true });
  prepareFolder(join(root, 'submission'), folder, source);

  const { failure, output, wasIsolated } = await runProgram({ command, timeoutSeconds, folder, inputFolder });
  const notes = wasIsolated
    ? []
    : ['For the instructor: the autograder is not running as root, so this program could have read the answers.'];
  if (failure !== null) notes.push(`Your program ${failure}. Whatever it had written by then is graded.`);
  const grade = new Grader(readBundle(input, limits).workload, settings, rubric, limits).gradeFrom(() => {
    const files = readOutputFolder(folder, limits);
    notes.push(
      ...missingOutputs(files).map((name) => `Your program wrote no file named ${name}, so that file earns nothing.`),
    );
    return files;
  });
  if (notes.length > 0 && output.trim() !== '')
    notes.push(
      'The end of what it printed:',
      ...output
        .trimEnd()
        .split('\n')
        .map((line) => `  ${printable(line)}`),
    );
  return gradescopeResults(grade, notes.map((note) => `${note}\n`).join(''));
}

/** The student's files and the input, side by side. Links are left behind, and so is output made beforehand. */
function prepareFolder(submission: string, folder: string, input: string): void {
  const [only, ...others] = readdirSync(submission, { withFileTypes: true }).filter(
    ({ name }) => !/^(\.|__MACOSX$)/.test(name),
  );
  const top =
    only?.isDirectory() === true && others.length === 0 && only.name !== 'src'
      ? join(submission, only.name)
      : submission;
  cpSync(top, folder, { recursive: true, filter: (path) => lstatSync(path).isFile() || lstatSync(path).isDirectory() });
  for (const name of plainFilesIn(folder).filter(isOutputName)) rmSync(join(folder, name));
  for (const name of readdirSync(input)) rmSync(join(folder, name), { recursive: true, force: true });
  cpSync(input, folder, { recursive: true });
  chmodSync(folder, 0o700);
}

async function main(root: string): Promise<void> {
  process.umask(0o022);
  const scratch = mkdtempSync(join(tmpdir(), 'pagelab-'));
  chmodSync(scratch, 0o755);
  const results = await gradeSubmission(root, scratch).catch((error: Error) => ({
    ...NOT_GRADED,
    output: `${NOT_GRADED.output}\n${printable(error.message)}`,
  }));
  writeFileSync(join(root, 'results', 'results.json'), JSON.stringify(results, null, 2));
  rmSync(scratch, { recursive: true, force: true });
}

void main(process.argv[2]!);
