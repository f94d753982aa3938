// The ways of starting a built program: from each folder, by each command, with each form of input.

import { ARRIVALS } from '../bundle/read-bundle.js';
import { baseName } from '../input/bundle-file.js';
import type { ProgramFile } from '../sandbox/run-folder.js';
import { stemOf } from '../submission/output-names.js';
import { hasRunTarget } from './build-files.js';
import type { BuiltProgram } from './builder.js';
import type { Candidate } from './find-program.js';
import { formsFor } from './input-forms.js';
import { COMPILING_SECONDS } from './limits.js';
import { capturesOf, folderOf, pathFrom } from './source.js';
import type { StudentProgram } from './student-program.js';

export interface StartRules {
  /** The command that staff gave. Without one, it is worked out from the files. */
  command?: string;
  /** Whether the program is run only once. A given command is then run as it is, and its time limit covers compiling. */
  isSingleRun: boolean;
}

/** One command in one folder. Each form is added to the end of the command in turn. */
export interface Start {
  program: StudentProgram;
  forms: string[];
  /** The build tools that it runs each time. */
  tools: string[];
}

/** A student may hand in every case of the kit. The input is written over a copy in each run, so only a few count. */
const MAX_INPUT_COPIES = 4;
const BUILD_TOOL = /(?:^|[\s;&(])(javac|gcc|g\+\+|cc|c\+\+|clang\S*|c?make)(?=\s|$)/g;
const SCRIPT_ARGUMENT = /\$\{?[1-9@*#]|\bgetopts\b/;
const OUTPUT_IN_FOLDER = /["'](?:\.\/)?((?:[\w-]{1,40}\/){1,4})[\w.-]{0,40}(?:mem.?stat|trace)/gi;
const MAKES_FOLDERS = /mkdir|makedirs|create_?director/i;

export function startsOf(candidate: Candidate, built: BuiltProgram, given: ProgramFile[], rules: StartRules): Start[] {
  const written = new Set(built.written.map(({ name }) => name));
  const files = [...built.written, ...given.filter(({ name }) => !written.has(name))];
  const code = [candidate.buildFile, ...(candidate.program?.sources ?? [])].map((source) => source?.text).join('\n');
  const inputCopies = inputCopiesAmong(given, code);
  return candidate.folders.flatMap((folder) =>
    built.recipe.starts(pathFrom(folder), built.written).map((command) => {
      const script = command === 'bash run.sh' ? candidate.buildFile!.text.replace(/^\s*#.*/gm, '') : undefined;
      const tools = capturesOf(script ?? command, BUILD_TOOL);
      const extraSeconds = tools.length > 0 && !rules.isSingleRun ? COMPILING_SECONDS : 0;
      return {
        program: { files: [...files, ...outputFolders(code, folder)], folder, command, inputCopies, extraSeconds },
        forms: formsOf(command, script, candidate, rules),
        tools,
      };
    }),
  );
}

function formsOf(command: string, script: string | undefined, candidate: Candidate, rules: StartRules): string[] {
  const { program, buildFile } = candidate;
  if (rules.command !== undefined) return rules.isSingleRun || /[$#;|<>\n]/.test(command) ? [''] : formsFor('', true);
  if (script !== undefined) return formsFor(program?.main.text ?? '', SCRIPT_ARGUMENT.test(script));
  // make would take an argument for the name of a target.
  const isTarget = buildFile !== undefined && hasRunTarget(buildFile) && command.startsWith('make ');
  const takesArguments = program?.sources.some(({ text }) => program.language.readsArguments.test(text)) ?? true;
  return formsFor(program?.main.text ?? '', takesArguments && !isTarget);
}

/** Those in a folder that the code names come first, and then the highest. */
function inputCopiesAmong(files: ProgramFile[], code: string): string[] {
  const isNamed = (name: string): number => Number(code.includes(baseName(folderOf(name).slice(0, -1))));
  return files
    .map(({ name }) => name)
    .filter((name) => stemOf(name) === ARRIVALS)
    .sort((a, b) => isNamed(b) - isNamed(a) || a.split('/').length - b.split('/').length)
    .slice(0, MAX_INPUT_COPIES);
}

/** Git and many archivers leave out an empty folder, such as the `out` of a program that writes `out/trace`. */
function outputFolders(code: string, folder: string): ProgramFile[] {
  const paths = MAKES_FOLDERS.test(code) ? [] : capturesOf(code, OUTPUT_IN_FOLDER);
  return paths.map((path) => ({ name: folder + path, bytes: new Uint8Array() }));
}
