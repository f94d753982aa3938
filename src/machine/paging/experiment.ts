// One trace under several policies and numbers of frames, in one pass. Only opt makes it keep the trace.

import { DEFAULT_SETTINGS } from '../default-settings.js';
import { grown } from '../grown.js';
import { ReferenceString } from '../reference-string.js';
import type { PolicyName } from '../replacer/policy-names.js';
import { type Costs, LoneProcess } from './lone-process.js';
import { LruCurve } from './lru-curve.js';
import type { PageNames } from './page-names.js';

export interface Trials {
  policies: readonly PolicyName[];
  /** In ascending order. */
  frames: readonly number[];
  /** For the random policy. */
  seed: number;
}

export interface TrialResult extends Costs {
  policy: PolicyName;
  frames: number;
}

/** Upper bounds on the bytes of one process or curve, since arrays grow by doubling. */
const BYTES_PER_PAGE = 24;
const BYTES_PER_CURVE_PAGE = 56;
const BYTES_PER_FRAME = 25;
const UNKNOWN_FUTURE = new ReferenceString(new Int32Array(0));

export class Experiment {
  private readonly processes = new Map<PolicyName, LoneProcess[]>();
  private readonly curve: LruCurve | null;
  private readonly keepsTrace: boolean;
  private kept: Int32Array = new Int32Array(0);
  references = 0;

  /** About the most memory that these trials take, apart from the trace that opt keeps. */
  static bytesFor(trials: Trials, pages: number): number {
    const frames = trials.frames.reduce((sum, count) => sum + count, 0);
    const perPolicy = trials.frames.length * pages * BYTES_PER_PAGE + frames * BYTES_PER_FRAME;
    return streamedPolicies(trials).length * perPolicy + pages * BYTES_PER_CURVE_PAGE;
  }

  constructor(
    private readonly trials: Trials,
    private readonly names: PageNames,
  ) {
    this.keepsTrace = trials.policies.includes('opt');
    this.curve = usesCurve(trials) ? new LruCurve(names) : null;
    for (const policy of streamedPolicies(trials)) {
      this.processes.set(
        policy,
        trials.frames.map((frames) => this.start(policy, frames, UNKNOWN_FUTURE)),
      );
    }
  }

  /** Takes the trace's next references, packed. The caller may then use the array again. */
  run(words: Int32Array): void {
    const references = new ReferenceString(words);
    for (const processes of this.processes.values()) for (const process of processes) process.run(references);
    this.curve?.run(references);
    const length = this.references + words.length;
    if (this.keepsTrace) {
      if (length > this.kept.length) this.kept = grown(this.kept, 2 * length);
      this.kept.set(words, this.references);
    }
    this.references = length;
  }

  /** By policy, then by frames. Opt does all its work here, a result at a time. */
  *results(): Generator<TrialResult> {
    const { policies, frames: counts } = this.trials;
    const curve = this.curve?.costsWith(counts);
    for (const policy of policies) {
      const streamed = this.processes.get(policy) ?? curve;
      for (const [index, frames] of counts.entries()) {
        const { faults, writeBacks } = policy === 'opt' ? this.optimum(frames) : streamed![index]!;
        yield { policy, frames, faults, writeBacks };
      }
    }
  }

  private optimum(frames: number): Costs {
    if (frames >= this.names.count) return { faults: this.names.count, writeBacks: 0 };
    const trace = new ReferenceString(this.kept.subarray(0, this.references));
    const process = this.start('opt', frames, trace);
    process.run(trace);
    return process;
  }

  private start(policy: PolicyName, frames: number, future: ReferenceString): LoneProcess {
    return new LoneProcess(frames, { ...DEFAULT_SETTINGS, policy, seed: this.trials.seed }, this.names, future);
  }
}

function usesCurve({ policies, frames }: Trials): boolean {
  return policies.includes('lru') && frames.length > 1;
}

/** Those that run a process for each number of frames while the trace is read. */
function streamedPolicies(trials: Trials): PolicyName[] {
  return trials.policies.filter((policy) => policy !== 'opt' && !(policy === 'lru' && usesCurve(trials)));
}
