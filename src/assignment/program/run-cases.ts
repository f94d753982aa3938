// Runs a program on every case, several at once, without waiting out the full time limit for each hang.
//
// It goes in rounds. A run's limit depends only on earlier rounds, and never on which run of its own round ended
// first, so the grade is the same however many run at once.

import { groupedBy } from '../../input/grouped-by.js';
import { type InputRun, runOn } from '../../runner/student-program.js';
import { type Bounds, MIB, machineMemoryBytes } from '../../sandbox/bounds.js';
import { hasNamespaces } from '../../sandbox/isolation.js';
import type { CheckOptions } from '../checked-work.js';
import type { Answer, CaseInput } from './case-input.js';
import type { CheckContext } from './check-context.js';
import type { Discovery } from './discover.js';

/** A small case may take this share of the room that is left for outputs. */
const SMALL_CASE_ROOM = 0.25;
const STOPPED_EARLY = 'was stopped early, since it had already run out of time on other cases';
const NOT_RUN = 'was not run on this case, since it ran out of time on every case that was tried';

export interface CaseRuns {
  /** One for each case, in their order. */
  answers: Answer[];
  /** Whether it hung on every case that was tried, so that the rest were not run. They count as timed out. */
  wasGivenUp: boolean;
}

interface Case {
  input: CaseInput;
  isLarge: boolean;
  isVisible: boolean;
  /** The latest, if it has been run. */
  run?: InputRun;
}

const timedOut = ({ run }: Case): boolean => run?.excess === 'time';

export class CaseRunner {
  private readonly cases: Case[];
  private readonly full: Bounds;
  /** All the outputs are held and parsed together, so together they may take only this many bytes. */
  private readonly room: number;

  constructor(
    private readonly found: Discovery,
    inputs: CaseInput[],
    private readonly context: CheckContext,
    private readonly options: CheckOptions,
  ) {
    this.cases = context.assignment.cases.map(({ topic, visibility }, index) => ({
      input: inputs[index]!,
      isLarge: topic === 'whole',
      isVisible: visibility === 'visible',
    }));
    this.full = context.timeLimits.full(found.program.extraSeconds);
    this.room = 2 * context.limits.studentFileBytes;
  }

  async runAll(): Promise<CaseRuns> {
    const trial = this.cases.find(({ input }) => input === this.found.input)!;
    this.record(trial, this.found.run);
    const wasGivenUp = timedOut(trial) && (await this.hangsOnSample());
    if (!wasGivenUp) await this.runTheRest();
    return { answers: this.answers(), wasGivenUp };
  }

  /** Tries a few cases from across the topics. */
  private async hangsOnSample(): Promise<boolean> {
    const { timeLimits } = this.context;
    const waiting = this.cases.filter(({ run, isLarge }) => run === undefined && !isLarge);
    const step = Math.ceil(waiting.length / timeLimits.policy.sampledCases);
    const sample = waiting.filter((_, index) => index % step === 0);
    await this.run(sample, () => timeLimits.trial(this.found.program.extraSeconds));
    return sample.length > 0 && sample.every(timedOut);
  }

  /**
   * Small cases get a brief limit first. A few of those that pass it then get the full limit, and so do all the others
   * at any sign that the program is slow rather than stuck. So a program that never hangs always has its full time.
   */
  private async runTheRest(): Promise<void> {
    const { timeLimits } = this.context;
    const brief = timeLimits.brief(this.found.program.extraSeconds);
    const waiting = this.cases.filter((one) => one.run === undefined || this.wasCutShort(one));
    await this.run(waiting, ({ isLarge }) => (isLarge ? this.full : brief));

    const cutShort = this.cases.filter((one) => this.wasCutShort(one));
    const sample = cutShort.splice(0, timeLimits.policy.fullWaits);
    await this.run(sample, () => this.full);
    const cameClose = (one: Case): boolean => !one.isLarge && !timedOut(one) && one.run!.seconds > brief.seconds / 2;
    if (!sample.every(timedOut) || this.cases.some(cameClose)) await this.run(cutShort, () => this.full);
  }

  private wasCutShort(one: Case): boolean {
    return timedOut(one) && one.run!.seconds < this.full.seconds;
  }

  /** A visible case never runs beside a hidden one, which could signal its input to it, as by locking a system file. */
  private async run(cases: Case[], boundsOf: (one: Case) => Bounds): Promise<void> {
    for (const group of groupedBy(cases, ({ isVisible }) => isVisible).values())
      await this.runTogether(group, boundsOf);
  }

  /** If one run throws, no more are started, and those under way are waited for. */
  private async runTogether(cases: Case[], boundsOf: (one: Case) => Bounds): Promise<void> {
    const queue = [...cases];
    const work = async (): Promise<void> => {
      try {
        for (let one = queue.shift(); one !== undefined; one = queue.shift())
          this.record(one, await runOn(this.context.sandbox, this.found.program, one.input.files, boundsOf(one)));
      } finally {
        queue.length = 0;
      }
    };
    const workers = Array.from({ length: this.casesAtOnce() }, work);
    await Promise.allSettled(workers);
    await Promise.all(workers);
  }

  private casesAtOnce(): number {
    // Without namespaces, runs would share /tmp, and could spoil each other's scratch files.
    if (!hasNamespaces(this.context.sandbox)) return 1;
    // One case's share of the memory is left for pagelab itself.
    const fitInMemory = Math.floor(machineMemoryBytes() / MIB / this.full.memoryMegabytes) - 1;
    return Math.max(1, Math.min(this.options.casesAtOnce ?? 1, fitInMemory));
  }

  private record(one: Case, run: InputRun): void {
    const isFirst = one.run === undefined;
    one.run = keptWithin(this.room, run, one.isLarge);
    if (run.excess !== 'time' && !one.isLarge) this.context.timeLimits.sawFinish(run.seconds);
    if (isFirst) this.options.onProgress?.(this.cases.filter((other) => other.run).length, this.cases.length);
  }

  private answers(): Answer[] {
    const notRun = { ...this.found.run, failure: NOT_RUN, outputs: {}, others: [], printed: '', complaints: '' };
    let room = this.room;
    return this.cases.map((one) => {
      if (one.run === undefined) this.record(one, notRun);
      const isEarly = this.wasCutShort(one) && one.run!.failure !== NOT_RUN;
      const run = keptWithin(room, isEarly ? { ...one.run!, failure: STOPPED_EARLY } : one.run!, one.isLarge);
      room -= outputBytes(run);
      return { input: one.input, run };
    });
  }
}

const outputBytes = ({ outputs }: InputRun): number =>
  Object.values(outputs).reduce((total, { bytes }) => total + bytes.length, 0);

/** The run as it is, or without its outputs if they would take too much of the room. */
function keptWithin(room: number, run: InputRun, isLarge: boolean): InputRun {
  const allowed = isLarge && run.excess === null ? room : SMALL_CASE_ROOM * room;
  if (outputBytes(run) <= allowed) return run;
  return {
    ...run,
    outputs: {},
    excess: run.excess ?? 'disk',
    failure: run.failure ?? 'wrote far more than any answer takes',
  };
}
