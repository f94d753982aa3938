// Builds a student's program, and finds by trial how it is started and how it takes its input.

import type { BundleFile } from '../../input/bundle-file.js';
import type { Limits } from '../../input/limits.js';
import { InputError, quote } from '../../input/problems.js';
import type { Sandbox } from '../../sandbox/isolation.js';
import { findTool } from '../../sandbox/places.js';
import type { ProgramFile } from '../../sandbox/run-folder.js';
import { type ProgramRun, runProgram } from '../../sandbox/run-program.js';
import type { Assignment } from '../assignment.js';
import { type Answer, type CaseInput, readAnswers, showsInput } from './case-input.js';
import { firstErrors } from './failure-text.js';
import { asProgramFiles, type Candidate, findCandidates } from './find-program.js';
import { BUILD_SECONDS, COMPILING_SECONDS, MAX_BUILDS, MAX_TRIALS, type Patience } from './patience.js';
import { runOn, type StudentProgram } from './student-program.js';

/** A compiler or an interpreter that the grading machine lacks. */
export class MissingTool extends InputError {
  constructor(tool: string) {
    const detail = `The grader has no ${tool}, which this program needs. That is for the course staff to install, and no fault of the student's.`;
    super([{ file: null, line: null, detail }]);
  }
}

export interface Workshop {
  assignment: Assignment;
  sandbox: Sandbox;
  limits: Limits;
  patience: Patience;
}

export interface Discovery extends Answer {
  candidate: Candidate;
  program: StudentProgram;
  /** False if no trial showed the input being read, so that this is only the best guess. */
  works: boolean;
  /** Another program among the files that is as likely to be the one. */
  rival?: string;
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
const BUILD_MEGABYTES = 2048;
const MAX_HANGS = 12;

/** Those with as many arguments as the source seems to read come first, since a wrong form may hang it. */
function formsFor(text: string): string[] {
  const places = [...text.matchAll(/\b(args|argv)\s*\[\s*(\d)\s*\]/g)].map(
    ([, name, index]) => Number(index) + Number(name === 'args'),
  );
  const count = Math.max(0, ...places) - Number(text.includes('process.argv') && places.length > 0);
  const fits = (form: string): number => Number(!form.includes('<') && form.split(' ').length - 1 === count);
  return FORMS.toSorted((a, b) => fits(b) - fits(a));
}

/**
 * Throws an InputError if there is no program, or it does not build.
 * @param inputs For the trials. The second is for a program that the first happens to break.
 */
export async function discover(given: readonly BundleFile[], inputs: CaseInput[], shop: Workshop): Promise<Discovery> {
  const { command } = shop.assignment.program;
  const files = asProgramFiles(given);
  const candidates = findCandidates(files, command);
  if (candidates.length === 0)
    throw InputError.of(
      null,
      'No program was found. It needs a run.sh, a Makefile, or a main in Java, C, C++, Python or JavaScript.',
    );

  const builder = new Builder(files, shop);
  const tried: Discovery[] = [];
  for (const input of inputs)
    for await (const [candidate, program] of builder.programsOf(candidates)) {
      if (tried.length >= MAX_TRIALS || tried.filter(({ run }) => run.excess === 'time').length >= MAX_HANGS) break;
      const trial = await tryProgram(candidate, program, input, shop);
      // A command for a bundle is run as it is given, and whatever it writes is graded.
      const isEnough = command !== undefined && shop.assignment.scoredBy === 'checks' && promiseOf(trial) > 0;
      if (trial.works || isEnough)
        return { ...trial, rival: command === undefined ? rivalOf(candidate, candidates) : undefined };
      tried.push(trial);
    }

  const [likeliest] = candidates;
  const missing =
    likeliest!.language?.tools.find((tool) => findTool(tool, shop.sandbox.path) === undefined) ?? builder.missingTool;
  if (missing !== undefined) throw new MissingTool(missing);
  // What a scratch file with a `main` did says nothing, when the program itself did not build.
  const failure = builder.failureOf(candidates, tried);
  if (failure !== undefined) throw failure;
  return tried.reduce((best, trial) => (promiseOf(trial) > promiseOf(best) ? trial : best));
}

function promiseOf({ run }: Answer): number {
  return Object.values(run.outputs).reduce(
    (total, { bytes }) => total + 1 + Math.log2(1 + bytes.length),
    Number(run.excess !== null),
  );
}

async function tryProgram(
  candidate: Candidate,
  first: StudentProgram,
  input: CaseInput,
  shop: Workshop,
): Promise<Discovery> {
  const { assignment, sandbox, limits, patience } = shop;
  const attempt = async (program: StudentProgram): Promise<Discovery> => {
    const answer = {
      input,
      run: await runOn(sandbox, program, input.files, patience.bounds(program.extraSeconds, false)),
    };
    if (answer.run.excess === 'time') patience.sawHang();
    const works = answer.run.outputs.memStat !== undefined || answer.run.outputs.trace !== undefined;
    return {
      ...answer,
      candidate,
      program,
      works: works && showsInput(answer, readAnswers([answer], assignment, limits)[0]!),
    };
  };
  const trial = await attempt(first);
  // A file that it writes, and that came with it, is an old output. It may be adding to that, so it starts without.
  const old = new Set(Object.values(trial.run.outputs).map(({ name }) => name));
  if (!first.files.some(({ name, bytes }) => old.has(name) && bytes.length > 0)) return trial;
  const emptied = first.files.map((file) => (old.has(file.name) ? { ...file, bytes: new Uint8Array() } : file));
  const removed = emptied.map((file) =>
    old.has(file.name) ? { ...file, name: file.name.replace(/[^/]*$/, '') } : file,
  );
  const without = await attempt({ ...first, files: removed.filter(({ name }) => name !== '') });
  return without.works || !trial.works ? without : attempt({ ...first, files: emptied });
}

/** The next program of the same name, if it differs: two versions, of which the student may have meant either. */
function rivalOf(chosen: Candidate, candidates: Candidate[]): string | undefined {
  const textOf = ({ sources }: Candidate): string => sources.map(({ text }) => text).join();
  const namesOf = ({ sources }: Candidate): string[] => sources.map(({ name }) => name.replace(/.*\//, ''));
  const rival = candidates.find(
    (other) =>
      !other.sources.some((source) => chosen.sources.includes(source)) &&
      textOf(other) !== textOf(chosen) &&
      /mem.?stat/i.test(textOf(other)) &&
      namesOf(other).some((name) => namesOf(chosen).includes(name)),
  );
  return rival === undefined ? undefined : rival.folder;
}

class Builder {
  missingTool: string | undefined;
  private readonly builds = new Map<string, ProgramRun>();

  constructor(
    private readonly files: ProgramFile[],
    private readonly shop: Workshop,
  ) {}

  async *programsOf(candidates: Candidate[]): AsyncGenerator<[Candidate, StudentProgram]> {
    const { program: rules, scoredBy } = this.shop.assignment;
    for (const candidate of candidates) {
      const built = await this.build(candidate);
      if (built === null) continue;
      const names = new Set(built.map(({ name }) => name));
      const files = [...built, ...this.files.filter(({ name }) => !names.has(name))];
      for (const start of candidate.starts(built)) {
        const script = start === 'bash run.sh' ? candidate.text : start;
        const compiles =
          scoredBy === 'cases' && /(^|[\s;&(])(javac|gcc|g\+\+|cc|c\+\+|clang\S*|make)(\s|$)/.test(script);
        const isAsGiven =
          start === 'make -s run' ||
          (rules.command !== undefined && (scoredBy === 'checks' || /[$#;|<>\n]/.test(start)));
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
  failureOf(candidates: Candidate[], tried: Discovery[]): InputError | undefined {
    const own = candidates.filter(({ sources }) => sources === candidates[0]!.sources);
    if (tried.some(({ candidate }) => own.includes(candidate))) return undefined;
    const run = candidates
      .map((candidate) => this.builds.get(keyOf(candidate)))
      .find((one) => one !== undefined && one.failure !== null);
    if (run === undefined) return InputError.of(null, 'The build made no program to run.');
    const command = [...this.builds].find(([, one]) => one === run)![0].split('\0')[1]!;
    const tool = /\b(make|javac|gcc|g\+\+|python3|node|bash)\b/.exec(command)?.[0] ?? command;
    const lines = [`The program does not build: ${quote(tool)} ${run.failure}.`, ...firstErrors(run)];
    return new InputError(lines.map((detail) => ({ file: null, line: null, detail })));
  }

  /** The files that it wrote, or null if it failed. */
  private async build(candidate: Candidate): Promise<ProgramFile[] | null> {
    const { sandbox, assignment } = this.shop;
    if (this.builds.size >= MAX_BUILDS && !this.builds.has(keyOf(candidate))) return null;
    const { build: command, folder } = candidate;
    if (command === null) return [];
    if (command.startsWith('make') && findTool('make', sandbox.path) === undefined) this.missingTool = 'make';
    // A build that has hung once gets no second minute.
    if ([...this.builds.values()].some(({ excess }) => excess === 'time') && command.startsWith('make')) return null;
    const memoryMegabytes = Math.max(assignment.program.memoryMegabytes, BUILD_MEGABYTES);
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
