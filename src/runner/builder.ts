// Builds each candidate at most once, and lists the ways of starting what it built.

import { InputError, quote } from '../input/problems.js';
import { findTool } from '../sandbox/places.js';
import type { ProgramFile } from '../sandbox/run-folder.js';
import { type ProgramRun, runProgram } from '../sandbox/run-program.js';
import { firstErrors } from './failure-text.js';
import type { Candidate } from './find-program.js';
import { BUILD_MEGABYTES, BUILD_SECONDS, COMPILING_SECONDS, MAX_BUILDS } from './limits.js';
import type { StudentProgram } from './student-program.js';
import type { Sandbox } from '../sandbox/isolation.js';

export interface BuildRules {
  sandbox: Sandbox;
  /** The command that staff gave. Without one, it is worked out from the files. */
  command?: string;
  memoryMegabytes: number;
  /** Whether the program is run only once. A given command is then run as it is, and its time limit covers compiling. */
  isSingleRun: boolean;
}

const FORMS = [
  '',
  ' "$INPUT_DIR"',
  ' "$INPUT_DIR/"',
  ' "$INPUT_DIR/" arrivals',
  ' "$INPUT_DIR/arrivals"',
  ' "$INPUT_DIR/arrivals" "$INPUT_DIR/"',
  ' <<< "$INPUT_DIR/"',
];

/** Those with as many arguments as the source seems to read come first, since a wrong form may hang it. */
function formsFor(text: string): string[] {
  const places = [...text.matchAll(/\b(args|argv)\s*\[\s*(\d)\s*\]/g)].map(
    ([, name, index]) => Number(index) + Number(name === 'args'),
  );
  const count = Math.max(0, ...places) - Number(text.includes('process.argv') && places.length > 0);
  const fits = (form: string): number => Number(!form.includes('<') && form.split(' ').length - 1 === count);
  return FORMS.toSorted((a, b) => fits(b) - fits(a));
}

export class Builder {
  missingTool: string | undefined;
  private readonly builds = new Map<string, ProgramRun>();

  constructor(
    private readonly files: ProgramFile[],
    private readonly rules: BuildRules,
  ) {}

  async *programsOf(candidates: Candidate[]): AsyncGenerator<[Candidate, StudentProgram]> {
    const { rules } = this;
    for (const candidate of candidates) {
      const built = await this.build(candidate);
      if (built === null) continue;
      const names = new Set(built.map(({ name }) => name));
      const files = [...built, ...this.files.filter(({ name }) => !names.has(name))];
      for (const start of candidate.starts(built)) {
        const script = start === 'bash run.sh' ? candidate.text : start;
        const compiles = !rules.isSingleRun && /(^|[\s;&(])(javac|gcc|g\+\+|cc|c\+\+|clang\S*|make)(\s|$)/.test(script);
        const isAsGiven =
          start === 'make -s run' || (rules.command !== undefined && (rules.isSingleRun || /[$#;|<>\n]/.test(start)));
        const forms = isAsGiven ? [''] : formsFor(rules.command === undefined ? candidate.text : '');
        for (const form of forms)
          yield [
            candidate,
            { files, folder: candidate.folder, command: start + form, extraSeconds: compiles ? COMPILING_SECONDS : 0 },
          ];
      }
    }
  }

  /** Why the likeliest program gave nothing to run, if it did not. */
  failureOf(candidates: Candidate[], tried: Candidate[]): InputError | undefined {
    const own = candidates.filter(({ sources }) => sources === candidates[0]!.sources);
    if (tried.some((candidate) => own.includes(candidate))) return undefined;
    const failed = candidates
      .map((candidate) => ({ command: candidate.build!, run: this.builds.get(keyOf(candidate)) }))
      .find(({ run }) => run !== undefined && run.failure !== null);
    if (failed?.run === undefined) return InputError.of(null, 'The build made no program to run.');
    const { command, run } = failed;
    const tool = /\b(make|javac|gcc|g\+\+|python3|node|bash)\b/.exec(command)?.[0] ?? command;
    const lines = [`The program does not build: ${quote(tool)} ${run.failure}.`, ...firstErrors(run)];
    return new InputError(lines.map((detail) => ({ file: null, line: null, detail })));
  }

  /** The files that it wrote, or null if it failed. */
  private async build(candidate: Candidate): Promise<ProgramFile[] | null> {
    const { sandbox } = this.rules;
    if (this.builds.size >= MAX_BUILDS && !this.builds.has(keyOf(candidate))) return null;
    const { build: command, folder } = candidate;
    if (command === null) return [];
    if (command.startsWith('make') && findTool('make', sandbox.path) === undefined) this.missingTool = 'make';
    // A build that has hung once gets no second minute.
    if ([...this.builds.values()].some(({ excess }) => excess === 'time') && command.startsWith('make')) return null;
    const memoryMegabytes = Math.max(this.rules.memoryMegabytes, BUILD_MEGABYTES);
    const run =
      this.builds.get(keyOf(candidate)) ??
      (await runProgram(sandbox, {
        command,
        folder,
        files: this.files,
        input: [],
        seconds: BUILD_SECONDS,
        memoryMegabytes,
        stretches: true,
      }));
    this.builds.set(keyOf(candidate), run);
    // A Makefile may go on to run what it has built, and fail at that.
    return run.failure === null || run.written.some(({ isExecutable }) => isExecutable) ? run.written : null;
  }
}

const keyOf = ({ folder, build }: Candidate): string => `${folder}\0${build}`;
