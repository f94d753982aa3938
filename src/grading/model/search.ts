// Finds the version of the machine that a program is: its reading of the rules together with its mistakes.
// A mistake is named only if, with it, the version reproduces nearly all that the student wrote.

import type { Settings } from '../../machine/settings.js';
import { shareOf } from '../../submission/records.js';
import { preferredReading, type ReadingChoices } from '../reading.js';
import { needsEachMistake, reproducesNearlyAll, withPrintingMistakes } from './confirm-mistakes.js';
import { goesWith, type Mistake, messageOf, pagingMistakesUnder, UNTRACED_PLACEMENTS } from './mistakes.js';
import { type Trial, tryVersion } from './trial.js';
import { leastBy, type PagedWork, pagedUnder, type Version, withReportingReadings } from './version.js';
import { type JobWork, tracesPlacements } from './work.js';

/** Hundreds of versions run, so a large bundle is diagnosed on its shorter jobs, up to this many references. */
const REFERENCE_BUDGET = 60_000;
/** Setting a job up takes about as long as this many references, which count against that budget. */
const JOB_OVERHEAD = 100;
/** Mistakes are added one at a time. In each round, this many of the best versions so far are tried with one more. */
const VERSIONS_KEPT_BY_ROUND = [1, 3, 1];
/** Of two versions that reproduce as much, the one with fewer mistakes is taken. */
const COST_OF_MISTAKE = 0.01;
/** After that, one with a fixed tie-break is taken before one that follows the student's own choices. */
const COST_OF_FOLLOWING = 0.001;

export interface Explanation {
  version: Version;
  /** For a mistake that this input cannot tell from another, that other. */
  twins: Map<Mistake, Mistake>;
}

const costOf = ({ misfit, version }: Trial): number =>
  misfit + COST_OF_MISTAKE * version.mistakes.length + COST_OF_FOLLOWING * Number(version.followsStudent);

export class Search {
  private readonly candidates: Mistake[];

  constructor(
    private readonly settings: Settings,
    private readonly choices: ReadingChoices,
  ) {
    this.candidates = pagingMistakesUnder(settings.policy);
  }

  /** @param evidence The jobs from which mistakes may be named, without any part that is in doubt. */
  explain(jobs: readonly JobWork[], evidence: readonly JobWork[]): Explanation {
    const base = tracesPlacements(jobs) ? [] : [UNTRACED_PLACEMENTS];
    const fair = this.bestReading(base, jobs);
    const [best = fair, ...equals] = fair.misfit > 0 ? this.faultyVersions(base, sampleOf(evidence)) : [];
    const paged = pagedUnder(best.version, evidence, this.settings);
    const { mistakes, ...version } = withPrintingMistakes(best.version, paged, this.choices);
    const isShown = (mistake: Mistake): boolean => mistake !== UNTRACED_PLACEMENTS || startAtFirstReplacement(paged);
    const shown = evidence === jobs ? paged : pagedUnder(best.version, jobs, this.settings);
    return {
      version: withReportingReadings({ ...version, mistakes: mistakes.filter(isShown) }, shown, this.choices),
      twins: twinsOf(best, equals),
    };
  }

  /** Unless the rubric pins a tie-break, a student may choose any of the equally good victims. */
  private mayFollow(jobs: readonly JobWork[]): boolean {
    const isOpen = this.choices.victimTie.length > 1 || this.settings.policy === 'random';
    return isOpen && jobs.some(({ replacements }) => replacements.length > 0);
  }

  private tryReadings(
    mistakes: Mistake[],
    jobs: readonly JobWork[],
    followsStudent: boolean,
    ties = this.choices.victimTie,
  ): Trial {
    const readings = this.choices.reloadedPage.flatMap((reloadedPage) =>
      ties.map((victimTie) => ({ ...preferredReading(this.choices), victimTie, reloadedPage })),
    );
    let best: Trial | undefined;
    for (const reading of readings) {
      const trial = tryVersion({ reading, followsStudent, mistakes }, jobs, this.settings);
      if (trial.misfit < (best?.misfit ?? Infinity)) best = trial;
      if (trial.misfit === 0) break;
    }
    return best!;
  }

  private bestReading(mistakes: Mistake[], jobs: readonly JobWork[]): Trial {
    const fixed = this.tryReadings(mistakes, jobs, false);
    if (fixed.misfit === 0 || !this.mayFollow(jobs)) return fixed;
    return leastBy([fixed, this.tryReadings(mistakes, jobs, true, [fixed.version.reading.victimTie])], costOf);
  }

  /** The best version that reproduces nearly all the output, then any that do just as well. None if no version does. */
  private faultyVersions(base: Mistake[], jobs: JobWork[]): Trial[] {
    if (jobs.length === 0) return [];
    const follows = this.mayFollow(jobs);
    // Following the student covers every tie-break at once.
    const tryWith = (mistakes: Mistake[]): Trial =>
      this.tryReadings(mistakes, jobs, follows, follows ? this.choices.victimTie.slice(0, 1) : undefined);
    const fair = tryWith(base);
    const trials: Trial[] = [];
    let round = [fair];
    for (const width of VERSIONS_KEPT_BY_ROUND) {
      const parents = round.slice(0, width);
      if (parents.some(({ misfit }) => misfit === 0)) break;
      round = parents
        .flatMap(({ version: { mistakes }, misfit }) =>
          this.candidates
            .filter((mistake) => goesWith(mistake, mistakes))
            .map((mistake) => tryWith([...mistakes, mistake]))
            .filter((trial) => trial.misfit < misfit),
        )
        .sort((a, b) => a.misfit - b.misfit);
      trials.push(...round);
    }
    const convincing = trials
      .sort((a, b) => costOf(a) - costOf(b))
      .filter((trial) => reproducesNearlyAll(trial, jobs, trial.version.mistakes.length - base.length));
    const best = convincing.find((trial) => needsEachMistake(trial, base, jobs, this.settings));
    if (best === undefined) return [];
    const finalists = convincing
      .filter((trial) => costOf(trial) === costOf(best))
      .map(({ version }) => this.bestReading(version.mistakes, jobs));
    const isNamed = ({ version }: Trial): boolean => !version.mistakes.some((mistake) => mistake.isLookalike === true);
    const equals = finalists.filter((trial) => costOf(trial) === Math.min(...finalists.map(costOf)));
    // A lookalike goes by the name of the mistake that it resembles only if that one is convincing too.
    const idsOf = ({ version }: Trial): string =>
      version.mistakes
        .map(({ id }) => id)
        .sort()
        .join();
    const hasNamesake = (trial: Trial): boolean =>
      convincing.some(
        (other) =>
          isNamed(other) && idsOf(other) === idsOf(trial) && needsEachMistake(other, base, jobs, this.settings),
      );
    const named = (trial: Trial): Trial =>
      isNamed(trial) || hasNamesake(trial)
        ? trial
        : {
            ...trial,
            version: {
              ...trial.version,
              mistakes: trial.version.mistakes.filter((mistake) => mistake.isLookalike !== true),
            },
          };
    return equals.sort((a, b) => Number(isNamed(b)) - Number(isNamed(a))).map(named);
  }
}

/** The shortest jobs that the student wrote anything for, within the budget. */
function sampleOf(jobs: readonly JobWork[]): JobWork[] {
  let references = 0;
  return jobs
    .filter(({ lines, trace }) => lines.length + trace.length > 0)
    .sort((a, b) => a.job.references.length - b.job.references.length)
    .filter(({ job }) => (references += job.references.length + JOB_OVERHEAD) <= REFERENCE_BUDGET);
}

/** Whether most jobs' rows start at their first replacement. If not, a trace with no placement is for another input. */
function startAtFirstReplacement(jobs: PagedWork[]): boolean {
  const traced = jobs.filter(({ trace }) => trace.length > 0);
  return (
    shareOf(
      traced,
      ({ trace: [first], paging: { rows } }) =>
        rows.length > 0 && (first!.page ?? rows.rowAt(0).page) === rows.rowAt(0).page,
    ) > 0.5
  );
}

function twinsOf({ version: { mistakes } }: Trial, equals: Trial[]): Map<Mistake, Mistake> {
  const lacks = (list: Mistake[], mistake: Mistake): boolean =>
    list.every((other) => messageOf(other) !== messageOf(mistake));
  return new Map(
    mistakes.flatMap((mistake) => {
      const twin = equals
        .find(({ version }) => lacks(version.mistakes, mistake))
        ?.version.mistakes.find((other) => lacks(mistakes, other));
      return twin === undefined ? [] : [[mistake, twin] as const];
    }),
  );
}
