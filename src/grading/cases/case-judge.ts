// Judges each run of one program against its case. The program's reading and mistakes are found once, over all runs.

import type { Settings } from '../../machine/settings.js';
import type { Case } from '../checks/check.js';
import { type Finding, isAbsence } from '../checks/finding.js';
import { type Doubt, doubtAt } from '../evidence/doubt.js';
import { doubtsAboutScores } from '../evidence/evidence.js';
import { type Block, textBlock } from '../feedback/blocks.js';
import { blockText } from '../feedback/plain-text.js';
import type { Diagnosis, Grade } from '../grade-schema.js';
import { Judge } from '../judge.js';
import { type Mistake, messageOf, UNTRACED_PLACEMENTS } from '../model/mistakes.js';
import type { Explanation } from '../model/search.js';
import type { Work } from '../model/work.js';
import { roundedDown, totalOf } from '../points.js';
import type { Rubric } from '../rubric.js';
import { ASPECTS } from './aspects.js';
import { findingsBlocks, isAboutRows } from './case-display.js';
import { type Aspect, type CaseSpec, USUAL_ASPECTS } from './case-schema.js';
import { orderFindings } from './ending-order.js';
import { belongsTo } from './mistake-topics.js';
import { type OutputTraits, traitsOf } from './output-traits.js';
import { type CaseFindings, chargeSlipsOnce, isLostEnd, misreportedField, type Slip } from './slips.js';

/** A run that went to its end. */
export interface FinishedRun {
  spec: CaseSpec;
  work: Work;
}

export interface CaseVerdict {
  isRight: boolean;
  score: number;
  /** The run beside the right answer, which the findings come from. */
  theCase: Case;
  /** All that cost points. */
  findings: Finding[];
  /** Those of the findings that none of the program's known mistakes reproduces. */
  unexplained: Finding[];
  /** The feedback. */
  details: Block[];
  /** The mistakes that this run shows. */
  diagnoses: Diagnosis[];
  /** Why the output cannot show the case's rule, however it is parsed. */
  doubts: Doubt[];
}

/** A large case shows the first finding of this many checks. */
const MAX_CHECKS_SHOWN = 3;
/** What can be judged in any input, job by job. */
const JOB_ASPECTS: Aspect[] = ['endings', ...USUAL_ASPECTS.paging, ...USUAL_ASPECTS.replacement];
const RIGHT = { isRight: true, findings: [], unexplained: [], details: [], diagnoses: [], doubts: [] };
const UNORDERED = 'Both files list the jobs by id, so the order in which they ended cannot be read.';
const CUT_SHORT: Doubt = {
  part: 'trace',
  file: null,
  line: null,
  detail:
    'The output stops short in nearly every case, as if a file were never flushed. Too little is left to judge a rule by.',
};

/** A large case is scored by the rubric's checks, with partial credit. Any other is passed or failed. */
const isLarge = ({ topic, judges }: CaseSpec): boolean => topic === 'whole' && judges.length === 0;

export class CaseJudge {
  private readonly judge: Judge;
  private readonly explanation: Explanation;
  private readonly traits: OutputTraits;
  private readonly isSerial: boolean;
  /** The findings that cost each small case its points. */
  private readonly charged: Map<CaseSpec, Finding[]>;
  readonly reading: Grade['reading'];

  constructor(runs: FinishedRun[], settings: Settings, rubric: Rubric) {
    this.judge = new Judge(settings, rubric);
    // The jobs of the other cases hardly page, and would only outvote those that do.
    const paging = runs.filter(({ spec }) => spec.endFirst.length === 0);
    this.explanation = this.judge.explain(paging.map(({ work }) => work));
    const cases = paging.map(({ work }) => this.caseOf(work));
    this.isSerial = cases.some(({ memory }) => memory.isSerial);
    this.traits = traitsOf(
      runs.map(({ work }) => work),
      cases,
    );
    const ownTieBreak = cases.some(({ jobs }) => jobs.some((job) => job.paging.tookOwnVictim));
    this.reading = runs.length === 0 ? null : { ...this.explanation.version.reading, ownTieBreak };

    const small = runs.filter(({ spec }) => !isLarge(spec)).map((run) => this.findingsIn(run));
    const losesJobs = small.some(
      ({ spec, findings }) => spec.judges.includes('delivery') && [...findings.keys()].some(isAbsence),
    );
    this.charged = chargeSlipsOnce(small, losesJobs ? ['cut-short'] : []);
  }

  verdictOn(run: FinishedRun): CaseVerdict {
    return isLarge(run.spec) ? this.onLargeCase(run) : this.onSmallCase(run);
  }

  /** What is wrong with any one job of an input that is no case, or null if nothing certainly is. */
  describeWrongJob(work: Work): Block[] | null {
    const theCase = this.caseOf(work);
    const findings = JOB_ASPECTS.flatMap((aspect) => ASPECTS[aspect](theCase));
    const shown = findings.find(isAboutRows) ?? findings[0];
    // The cases have confirmed the program's columns, which one small input could not.
    if (shown === undefined || doubtsAboutScores([{ theCase, findings, unexplained: [] }]).flat().length > 0)
      return null;
    return findingsBlocks([shown], theCase, work.workload.arrivals.length > 1);
  }

  /** The work beside what the program's reading gives with these mistakes. */
  private caseOf(work: Work, mistakes: Mistake[] = []): Case {
    return this.judge.caseOf(work, { ...this.explanation.version, mistakes }, this.explanation.version);
  }

  /** The program's mistakes that other topics charge for. */
  private mistakesOutside({ topic }: CaseSpec): Mistake[] {
    return this.explanation.version.mistakes.filter(({ id }) => !belongsTo(topic, id));
  }

  /** A small case beside the right answer. Placements that are never listed would hide every other wrong row. */
  private rightAnswerTo({ spec, work }: FinishedRun): Case {
    return this.caseOf(
      work,
      this.mistakesOutside(spec).filter((one) => one === UNTRACED_PLACEMENTS),
    );
  }

  private onLargeCase({ spec, work }: FinishedRun): CaseVerdict {
    const { theCase, checks, diagnoses, unexplained } = this.judge.assess(work, this.explanation);
    const share = totalOf(checks.map(({ score }) => score)) / totalOf(checks.map(({ maxScore }) => maxScore));
    if (!(share < 1)) return { ...RIGHT, theCase, score: spec.points };
    const left = [...unexplained.values()];
    const findings = (left.some((list) => list.length > 0) ? left : checks.map((check) => check.findings)).filter(
      (list) => list.length > 0,
    );
    const firsts = findings.slice(0, MAX_CHECKS_SHOWN).map(([first]) => first!.describe());
    const shown = [...new Map(firsts.map((block) => [blockText(block), block])).values()];
    const rest = findings.flat().length - shown.length;
    return {
      isRight: false,
      score: roundedDown(share * spec.points),
      theCase,
      findings: checks.filter(({ score, maxScore }) => score < maxScore).flatMap((check) => check.findings),
      unexplained: left.flat(),
      details: [...shown, ...(rest > 0 ? [textBlock(`And ${rest} more like these.`)] : [])],
      diagnoses: diagnoses.filter(({ cost = 0 }) => cost > 0),
      doubts: [],
    };
  }

  private onSmallCase(run: FinishedRun): CaseVerdict {
    const { spec, work } = run;
    const { mistakes } = this.explanation.version;
    const theCase = this.rightAnswerTo(run);
    const findings = this.charged.get(spec)!;
    if (findings.length === 0) return { ...RIGHT, theCase, score: spec.points };

    const isOrderUnknown = spec.endFirst.length > 0 && this.traits.orderIn === 'neither' && !this.isSerial;
    const leftByMistakes = keysOf(this.judgeAspects(spec, this.caseOf(work, mistakes)));
    // A mistake of the run as a whole needs a run of some size to be told apart, as the cases about memory have.
    const diagnoses = this.judge
      .assess(work, this.explanation)
      .diagnoses.filter(
        ({ id, cost = 0 }) => cost > 0 && (spec.topic === 'memory' || mistakes.some((one) => one.id === id)),
      );
    const isCutShort = this.traits.stopsShort && findings.every((one) => isLostEnd(one, theCase));
    const isUnproved = isCutShort && !spec.judges.includes('delivery') && !this.showsEnough(work, findings);
    return {
      isRight: false,
      score: 0,
      theCase,
      findings,
      unexplained: findings.filter(({ key }) => leftByMistakes.has(key)),
      details: findingsBlocks(findings, theCase),
      diagnoses: isCutShort
        ? [{ id: 'output-cut-short', message: messageOf({ id: 'output-cut-short', quirks: {} }) }]
        : diagnoses,
      doubts: [
        ...(isOrderUnknown ? [doubtAt('jobs', work.submission.jobs[0]?.line ?? null, UNORDERED)] : []),
        ...(isUnproved ? [CUT_SHORT] : []),
      ],
    };
  }

  private judgeAspects(spec: CaseSpec, theCase: Case): Finding[] {
    return [...orderFindings(spec, theCase, this.traits), ...spec.judges.flatMap((aspect) => ASPECTS[aspect](theCase))];
  }

  /** All that is wrong in a small case, but for what a mistake of another topic leads to. */
  private findingsIn(run: FinishedRun): CaseFindings {
    const { spec, work } = run;
    const slipsIn = (theCase: Case): CaseFindings['findings'] => {
      const findings = this.judgeAspects(spec, theCase);
      const excusesLostEnd =
        this.traits.stopsShort && !spec.judges.includes('delivery') && this.showsEnough(work, findings);
      const slipOf = (one: Finding): Slip | null =>
        excusesLostEnd && one.about.field !== 'order' && isLostEnd(one, theCase)
          ? 'cut-short'
          : misreportedField(one, theCase);
      return new Map(findings.map((one) => [one, slipOf(one)]));
    };
    const findings = slipsIn(this.rightAnswerTo(run));
    const outside = this.mistakesOutside(spec);
    if (findings.size === 0 || outside.length === 0) return { spec, findings };

    // If those mistakes account for everything but slips, only the slips count.
    const left = slipsIn(this.caseOf(work, outside));
    if ([...left.values()].includes(null)) return { spec, findings };
    const slipByKey = new Map([...left].map(([{ key }, slip]) => [key, slip]));
    const slips = [...findings.keys()].filter(({ key }) => slipByKey.has(key));
    return { spec, findings: new Map(slips.map((one) => [one, slipByKey.get(one.key)!])) };
  }

  /** Whether output that stops short still proves the rule: most jobs are whole, or a large run vouches for the rest. */
  private showsEnough(work: Work, findings: Finding[]): boolean {
    const jobsInQuestion = new Set(findings.flatMap(({ about }) => about.jobIds)).size;
    return (this.traits.pagesRightly && work.jobs.length > 0) || jobsInQuestion <= Math.max(1, work.facts.size / 2);
  }
}

const keysOf = (findings: Finding[]): Set<string> => new Set(findings.map(({ key }) => key));
