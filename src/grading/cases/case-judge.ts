// Judges each run of one program against its case. The program's reading and mistakes are found once, over all runs.

import type { Settings } from '../../machine/settings.js';
import type { Doubt, Submission } from '../../submission/records.js';
import type { Case } from '../checks/check.js';
import { type Finding, finding, isAbsence } from '../checks/finding.js';
import { type Block, textBlock } from '../feedback/blocks.js';
import { blockText } from '../feedback/plain-text.js';
import type { Diagnosis, Grade } from '../grade-schema.js';
import { Judge } from '../judge.js';
import { UNTRACED_PLACEMENTS } from '../model/mistakes.js';
import type { Explanation } from '../model/search.js';
import type { Work } from '../model/work.js';
import { roundedDown, totalOf } from '../points.js';
import type { Rubric } from '../rubric.js';
import { ASPECTS } from './aspects.js';
import { findingsBlocks, isAboutRows } from './case-display.js';
import { type Aspect, type CaseSpec, USUAL_ASPECTS } from './case-schema.js';
import { type OutputTraits, traitsOf, orderOfEnding } from './output-traits.js';
import { belongsTo } from './mistake-topics.js';

/** A run that went to its end. */
export interface FinishedRun {
  spec: CaseSpec;
  work: Work;
  doubts: Doubt[];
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
  /** Those that bear on what was found wrong. */
  doubts: Doubt[];
}

const [MAX_FINDINGS, MANY_REPLACEMENTS] = [3, 100];
const JOB_ASPECTS: Aspect[] = ['endings', ...USUAL_ASPECTS.paging, ...USUAL_ASPECTS.replacement];
const RIGHT = { isRight: true, findings: [], unexplained: [], details: [], diagnoses: [], doubts: [] };
const UNORDERED: Doubt = {
  part: 'jobs',
  file: 'mem_stat',
  line: null,
  detail: 'Both files list the jobs by id, so the order in which they ended cannot be read.',
};

const CUT_SHORT: Doubt = {
  part: 'jobs',
  file: null,
  line: null,
  detail:
    'The output stops short in nearly every case, as if a file were never flushed. Too little is left to judge a rule by.',
};

export class CaseJudge {
  private readonly judge: Judge;
  private readonly explanation: Explanation;
  private readonly traits: OutputTraits;
  private readonly isSerial: boolean;
  /** Whether some run has many replacements, and every row that it has is right. */
  private readonly pagesRightly: boolean;
  readonly reading: Grade['reading'];

  constructor(runs: FinishedRun[], settings: Settings, rubric: Rubric) {
    this.judge = new Judge(settings, rubric);
    // The jobs of the other cases hardly page, and would only outvote those that do.
    const paging = runs.filter(({ spec }) => spec.endFirst.length === 0);
    this.explanation = this.judge.explain(
      paging.map(({ work }) => work),
      paging.flatMap(({ doubts }) => doubts),
    );
    this.traits = traitsOf(runs.map(({ work }) => work));
    const cases = paging.map(({ work }) => this.caseOf(work));
    this.isSerial = cases.some(({ memory }) => memory.isSerial);
    this.pagesRightly = cases.some(
      ({ jobs }) =>
        jobs.flatMap(({ replacements }) => replacements).length >= MANY_REPLACEMENTS &&
        jobs.every(({ trace, paging: { rows } }) => rows.rightLinesOf(trace) === trace.length),
    );
    const ownTieBreak = cases.some(({ jobs }) => jobs.some((job) => job.paging.tookOwnVictim));
    this.reading = runs.length === 0 ? null : { ...this.explanation.version.reading, ownTieBreak };
  }

  verdictOn(run: FinishedRun): CaseVerdict {
    return run.spec.topic === 'whole' && run.spec.judges.length === 0 ? this.onWholeRun(run) : this.onSmallCase(run);
  }

  /** What is wrong with any one job of an input that is no case, or null if nothing is. */
  describeWrongJob(work: Work): Block[] | null {
    const theCase = this.caseOf(work);
    const findings = JOB_ASPECTS.flatMap((aspect) => ASPECTS[aspect].findingsIn(theCase));
    const shown = findings.find(isAboutRows) ?? findings[0];
    return shown === undefined ? null : findingsBlocks([shown], theCase, work.workload.arrivals.length > 1);
  }

  private caseOf(work: Work): Case {
    return this.judge.caseOf(work, { ...this.explanation.version, mistakes: [] }, this.explanation.version);
  }

  private onWholeRun({ spec, work, doubts }: FinishedRun): CaseVerdict {
    const { theCase, checks, diagnoses, unexplained } = this.judge.assess(work, this.explanation, doubts);
    const share = totalOf(checks.map(({ score }) => score)) / totalOf(checks.map(({ maxScore }) => maxScore));
    if (!(share < 1)) return { ...RIGHT, theCase, score: spec.points };
    const left = [...unexplained.values()];
    const findings = (left.some((list) => list.length > 0) ? left : checks.map((check) => check.findings)).filter(
      (list) => list.length > 0,
    );
    const firsts = findings.slice(0, MAX_FINDINGS).map(([first]) => first!.describe());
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
      doubts,
    };
  }

  private onSmallCase(run: FinishedRun): CaseVerdict {
    const { spec, work, doubts } = run;
    const { version } = this.explanation;
    const foreign = version.mistakes.filter(({ id }) => !belongsTo(spec.topic, id));
    // Placements that are never listed would hide every other wrong row.
    const theCase = this.judge.caseOf(
      work,
      { ...version, mistakes: foreign.filter((one) => one === UNTRACED_PLACEMENTS) },
      version,
    );
    const flaws = this.flawsOf(run, theCase);
    const isRightWith = (mistakes: typeof foreign): boolean =>
      mistakes.length > 0 && this.flawsOf(run, this.judge.caseOf(work, { ...version, mistakes }, version)).length === 0;
    if (flaws.length === 0 || isRightWith(foreign)) return { ...RIGHT, theCase, score: spec.points };

    const parts: (keyof Submission)[] = spec.judges.flatMap((aspect) => ASPECTS[aspect].parts);
    const isOrdered = spec.endFirst.length > 0;
    if (isOrdered) parts.push(this.traits.orderIn === 'trace' ? 'trace' : 'jobs');
    // A run's own mistakes need a run of some size to be told apart, as the cases about memory have.
    const { diagnoses } = this.judge.assess(work, this.explanation, doubts);
    const leftByMistakes = new Set(this.flawsOf(run, this.judge.caseOf(work, version, version)).map(({ key }) => key));
    const isOfJobs = ({ id }: Diagnosis): boolean => version.mistakes.some((mistake) => mistake.id === id);
    return {
      isRight: false,
      score: 0,
      theCase,
      findings: flaws,
      unexplained: flaws.filter(({ key }) => leftByMistakes.has(key)),
      details: findingsBlocks(flaws, theCase),
      diagnoses: diagnoses.filter((one) => (one.cost ?? 0) > 0 && (isOfJobs(one) || spec.topic === 'memory')),
      doubts: [
        ...doubts.filter(({ part }) => parts.includes(part)),
        ...(isOrdered && this.traits.orderIn === 'neither' && !this.isSerial ? [UNORDERED] : []),
        ...(this.traits.stopsShort && !spec.judges.includes('delivery') && flaws.every(isAbsence) ? [CUT_SHORT] : []),
      ],
    };
  }

  /** A program that always stops short pays for it under delivery, and is judged here by the jobs that it did report. */
  private flawsOf({ spec, work }: FinishedRun, theCase: Case): Finding[] {
    const isExcused = this.traits.stopsShort && !spec.judges.includes('delivery');
    const judged = isExcused && work.unanswered.length === 1 ? { ...theCase, unanswered: [] } : theCase;
    const all = spec.judges.flatMap((aspect) => ASPECTS[aspect].findingsIn(judged));
    const hasEnough =
      (this.pagesRightly && work.jobs.length > 0) ||
      2 * new Set(all.flatMap(({ about }) => about.jobIds)).size <= work.facts.size;
    const flaws = isExcused && hasEnough ? all.filter((one) => !isAbsence(one)) : all;
    const order = orderOfEnding(work, this.traits);
    if (spec.endFirst.every((jobId, place) => order[place] === jobId)) return flaws;
    const due = `Job ${spec.endFirst[0]} should end first${spec.endFirst
      .slice(1)
      .map((jobId) => `, and then job ${jobId}`)
      .join('')}.`;
    const seen =
      order.length === 0 ? 'No job was reported.' : `Your jobs ended in the order ${order.slice(0, 20).join(', ')}.`;
    const part = this.traits.orderIn === 'trace' ? 'trace' : 'jobs';
    const line = work.submission[part].findLast(({ jobId }) => jobId === order[0])?.line ?? null;
    const kind = line === null ? 'missing' : 'wrong';
    return [finding({ kind, part, field: 'order', line }, `${due} ${seen}`), ...flaws];
  }
}
