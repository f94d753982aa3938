// Judges the small cases of one program. Each is passed or failed by its own rule, and no mistake is paid for twice.

import type { ComparedWork } from '../checks/check.js';
import { type Finding, isAbsence } from '../checks/finding.js';
import { type Doubt, doubtAt } from '../evidence/doubt.js';
import type { Diagnosis } from '../grade-schema.js';
import { type Mistake, messageOf, UNTRACED_PLACEMENTS } from '../model/mistakes.js';
import type { Work } from '../model/work.js';
import { ASPECTS } from './aspects.js';
import { findingsBlocks } from './case-display.js';
import type { CaseSpec } from './case-schema.js';
import { orderFindings } from './ending-order.js';
import { belongsTo } from './mistake-topics.js';
import type { OutputTraits } from './output-traits.js';
import { type CaseFindings, chargeSlipsOnce, isLostEnd, misreportedField, type Slip } from './slips.js';
import { type CaseVerdict, type FinishedRun, passed } from './verdict.js';

/** What was learned of a program from all its runs. */
export interface KnownProgram {
  mistakes: Mistake[];
  traits: OutputTraits;
  /** The work beside what the program's own reading gives with these mistakes. */
  compare(work: Work, mistakes: Mistake[]): ComparedWork;
  /** The mistakes that show in this work, with what each costs there. */
  diagnose(work: Work): Diagnosis[];
}

const UNORDERED = 'Both files list the jobs by id, so the order in which they ended cannot be read.';
const TOO_LITTLE_LEFT: Doubt = {
  part: 'trace',
  file: null,
  line: null,
  detail:
    'The output stops short in nearly every case, as if a file were never flushed. Too little is left to judge a rule by.',
};
const CUT_SHORT: Diagnosis = { id: 'output-cut-short', message: messageOf({ id: 'output-cut-short', quirks: {} }) };

const checksDelivery = ({ judges }: CaseSpec): boolean => judges.includes('delivery');

export class SmallCases {
  /** The findings that cost each case its points. */
  private readonly charged: Map<CaseSpec, Finding[]>;

  constructor(
    runs: FinishedRun[],
    private readonly program: KnownProgram,
  ) {
    const cases = runs.map((run) => ({ spec: run.spec, findings: this.findingsIn(run) }));
    const losesJobs = cases.some(({ spec, findings }) => checksDelivery(spec) && [...findings.keys()].some(isAbsence));
    this.charged = chargeSlipsOnce(cases, losesJobs ? ['cut-short'] : []);
  }

  verdictOn(run: FinishedRun): CaseVerdict {
    const { spec, work } = run;
    const { mistakes, traits } = this.program;
    const compared = this.rightAnswerTo(run);
    const findings = this.charged.get(spec)!;
    if (findings.length === 0) return passed(spec, compared);

    const leftByMistakes = new Set(this.judge(spec, this.program.compare(work, mistakes)).map(({ key }) => key));
    const lacksOnlyTheEnd = findings.every((finding) => isLostEnd(finding, compared));
    const isCutShort = traits.stopsShort && lacksOnlyTheEnd;
    const isUnproved = isCutShort && !checksDelivery(spec) && !this.showsEnough(work, findings);
    const isOrderUnknown = spec.endFirst.length > 0 && traits.orderIn === 'neither' && !traits.isSerial;
    return {
      isRight: false,
      score: 0,
      compared,
      findings,
      unexplained: findings.filter(({ key }) => leftByMistakes.has(key)),
      details: findingsBlocks(findings, compared),
      diagnoses: isCutShort || (run.hasEmptyTrace && lacksOnlyTheEnd) ? [CUT_SHORT] : this.diagnosesOf(run),
      doubts: [
        ...(isOrderUnknown ? [doubtAt('jobs', work.submission.jobs[0]?.line ?? null, UNORDERED)] : []),
        ...(isUnproved ? [TOO_LITTLE_LEFT] : []),
      ],
    };
  }

  /** A mistake of the run as a whole needs a run of some size to be told apart, which only the memory cases have. */
  private diagnosesOf({ spec, work }: FinishedRun): Diagnosis[] {
    const isInEachJob = ({ id }: Diagnosis): boolean => this.program.mistakes.some((mistake) => mistake.id === id);
    return this.program.diagnose(work).filter((one) => one.cost! > 0 && (spec.topic === 'memory' || isInEachJob(one)));
  }

  /** The program's mistakes that other topics charge for. */
  private mistakesOutside({ topic }: CaseSpec): Mistake[] {
    return this.program.mistakes.filter(({ id }) => !belongsTo(topic, id));
  }

  /** Placements that the program never lists are left out of it too, since they would hide every other wrong row. */
  private rightAnswerTo({ spec, work }: FinishedRun): ComparedWork {
    const kept = this.mistakesOutside(spec).filter((mistake) => mistake === UNTRACED_PLACEMENTS);
    return this.program.compare(work, kept);
  }

  private judge(spec: CaseSpec, compared: ComparedWork): Finding[] {
    const ofAspects = spec.judges.flatMap((aspect) => ASPECTS[aspect](compared));
    return [...orderFindings(spec, compared, this.program.traits), ...ofAspects];
  }

  /** All that is wrong in a case, but for what a mistake of another topic leads to. */
  private findingsIn(run: FinishedRun): CaseFindings['findings'] {
    const findings = this.withSlips(run, this.rightAnswerTo(run));
    const outside = this.mistakesOutside(run.spec);
    if (findings.size === 0 || outside.length === 0) return findings;

    // If those mistakes account for everything but slips, only the slips count.
    const left = this.withSlips(run, this.program.compare(run.work, outside));
    if ([...left.values()].includes(null)) return findings;
    const slipByKey = new Map([...left].map(([{ key }, slip]) => [key, slip]));
    const slips = [...findings.keys()].filter(({ key }) => slipByKey.has(key));
    return new Map(slips.map((finding) => [finding, slipByKey.get(finding.key)!]));
  }

  /** A case's findings, each with the slip that it is, if it is one. */
  private withSlips({ spec, work, hasEmptyTrace }: FinishedRun, compared: ComparedWork): CaseFindings['findings'] {
    const findings = this.judge(spec, compared);
    // With no trace at all, the cases about pages are lost. One about memory can still be judged by its snapshots.
    const hasSnapshots = spec.topic === 'memory' && spec.judges.includes('utilization');
    const excusesLostEnd = this.program.traits.stopsShort && !checksDelivery(spec) && this.showsEnough(work, findings);
    const slipOf = (finding: Finding): Slip | null => {
      const { part, field } = finding.about;
      const isExcused = (excusesLostEnd && field !== 'order') || (hasEmptyTrace && hasSnapshots && part === 'trace');
      return isExcused && isLostEnd(finding, compared) ? 'cut-short' : misreportedField(finding, compared);
    };
    return new Map(findings.map((finding) => [finding, slipOf(finding)]));
  }

  /** Whether output that stops short still proves the rule: most jobs are whole, or a large run vouches for the rest. */
  private showsEnough(work: Work, findings: Finding[]): boolean {
    const jobsInQuestion = new Set(findings.flatMap(({ about }) => about.jobIds)).size;
    const isVouchedFor = this.program.traits.pagesRightly && work.jobs.length > 0;
    return isVouchedFor || jobsInQuestion <= Math.max(1, work.facts.size / 2);
  }
}
