// Judges each run of one program against its case. The program's reading and mistakes are found once, over all runs.

import type { Settings } from '../../machine/settings.js';
import type { ComparedWork } from '../checks/check.js';
import { doubtsAboutScores } from '../evidence/evidence.js';
import { type Block, textBlock } from '../feedback/blocks.js';
import { blockText } from '../feedback/plain-text.js';
import type { Grade } from '../grade-schema.js';
import { Judge } from '../judge.js';
import type { Mistake } from '../model/mistakes.js';
import type { Explanation } from '../model/search.js';
import type { Work } from '../model/work.js';
import { roundedDown, totalsOf } from '../points.js';
import type { Rubric } from '../rubric.js';
import { ASPECTS } from './aspects.js';
import { findingsBlocks, isAboutRows } from './case-display.js';
import { type Aspect, type CaseSpec, USUAL_ASPECTS } from './case-schema.js';
import { traitsOf } from './output-traits.js';
import { SmallCases } from './small-cases.js';
import { type CaseVerdict, type FinishedRun, passed } from './verdict.js';

/** A large case shows the first finding of this many checks. */
const MAX_CHECKS_SHOWN = 3;
/** What can be judged in any input, job by job. */
const JOB_ASPECTS: Aspect[] = ['endings', ...USUAL_ASPECTS.paging, ...USUAL_ASPECTS.replacement];

/** A large case is scored by the rubric's checks, with partial credit. Any other is passed or failed. */
const isLarge = ({ topic, judges }: CaseSpec): boolean => topic === 'whole' && judges.length === 0;

export class CaseJudge {
  private readonly judge: Judge;
  private readonly explanation: Explanation;
  private readonly smallCases: SmallCases;
  readonly reading: Grade['reading'];

  constructor(runs: FinishedRun[], settings: Settings, rubric: Rubric) {
    this.judge = new Judge(settings, rubric);
    // The jobs of a case about the order of ending hardly page, and would only outvote those that do.
    const paging = runs.filter(({ spec }) => spec.endFirst.length === 0).map(({ work }) => work);
    this.explanation = this.judge.explain(paging);
    const { reading, mistakes } = this.explanation.version;
    const compared = paging.map((work) => this.compare(work, []));
    const ownTieBreak = compared.some(({ jobs }) => jobs.some((job) => job.paging.tookOwnVictim));
    this.reading = runs.length === 0 ? null : { ...reading, ownTieBreak };

    const works = runs.map(({ work }) => work);
    const small = runs.filter(({ spec }) => !isLarge(spec));
    this.smallCases = new SmallCases(small, {
      mistakes,
      traits: traitsOf(works, compared),
      compare: (work, kept) => this.compare(work, kept),
      diagnose: (work) => this.judge.assess(work, this.explanation).diagnoses,
    });
  }

  /** @param run One of those that the constructor was given. */
  verdictOn(run: FinishedRun): CaseVerdict {
    return isLarge(run.spec) ? this.onLargeCase(run) : this.smallCases.verdictOn(run);
  }

  /** What is wrong with any one job of an input that is no case, or null if nothing certainly is. */
  describeWrongJob(work: Work): Block[] | null {
    const compared = this.compare(work, []);
    const findings = JOB_ASPECTS.flatMap((aspect) => ASPECTS[aspect](compared));
    const shown = findings.find(isAboutRows) ?? findings[0];
    // The cases have confirmed the program's columns, which one small input could not.
    if (shown === undefined || doubtsAboutScores([{ compared, findings, unexplained: [] }]).flat().length > 0)
      return null;
    return findingsBlocks([shown], compared, work.workload.arrivals.length > 1);
  }

  private compare(work: Work, mistakes: Mistake[]): ComparedWork {
    const found = this.explanation.version;
    return this.judge.compare(work, { ...found, mistakes }, found);
  }

  private onLargeCase({ spec, work }: FinishedRun): CaseVerdict {
    const { compared, checks, diagnoses, unexplained } = this.judge.assess(work, this.explanation);
    const { score, maxScore } = totalsOf(checks);
    if (score === maxScore) return passed(spec, compared);

    // The likely mistakes speak for the findings that they reproduce, so any others are shown first.
    const left = [...unexplained.values()].filter((findings) => findings.length > 0);
    const byCheck = left.length > 0 ? left : checks.map(({ findings }) => findings).filter(({ length }) => length > 0);
    const firsts = byCheck.slice(0, MAX_CHECKS_SHOWN).map(([first]) => first!.describe());
    const shown = [...new Map(firsts.map((block) => [blockText(block), block])).values()];
    const rest = byCheck.flat().length - shown.length;
    return {
      isRight: false,
      score: roundedDown((score / maxScore) * spec.points),
      compared,
      findings: checks.filter((check) => check.score < check.maxScore).flatMap(({ findings }) => findings),
      unexplained: left.flat(),
      details: [...shown, ...(rest > 0 ? [textBlock(`And ${rest} more like these.`)] : [])],
      diagnoses: diagnoses.filter(({ cost = 0 }) => cost > 0),
      doubts: [],
    };
  }
}
