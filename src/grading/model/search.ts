// Finds the version of the machine that a program is: its reading of the handout together with its mistakes.
// A mistake is named only if, with it, the version reproduces nearly all that the student wrote.

import type { Settings } from '../../machine/settings.js';
import { JOB_STATISTICS, shareOf } from '../../submission/records.js';
import { preferredReading, type ReadingChoices } from '../reading.js';
import {
  goesWith,
  type Mistake,
  messageOf,
  PRINTING_MISTAKES,
  pagingMistakesUnder,
  quirksOf,
  UNTRACED_PLACEMENTS,
} from './mistakes.js';
import { type Trial, tryVersion } from './trial.js';
import { expectedOf, leastBy, type PagedWork, pagedUnder, type Version, withBestShown, without } from './version.js';
import { type JobWork, tracesPlacements } from './work.js';

/** Hundreds of versions run, so a large bundle is diagnosed on its shorter jobs, up to this many references. */
const REFERENCE_BUDGET = 60_000;
/** What a job costs to set up, in references. */
const JOB_OVERHEAD = 100;
/** How many of the best versions get one more mistake, at each round. */
const BEAM = [1, 3, 1];
const [NEARLY_ALL_JOBS, JOBS_FOR_SEVERAL, NEARLY_ALL_ROWS] = [0.85, 0.9, 0.95];
/** Counts vary by a few, so one or two can match by luck. */
const LUCKY_COUNTS = 2;
/** Of two versions that reproduce as much, the one that assumes less is taken. */
const [COST_OF_MISTAKE, COST_OF_FOLLOWING] = [0.01, 0.001];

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
    const { mistakes, ...version } = this.withPrintingMistakes(best.version, paged);
    const isShown = (mistake: Mistake): boolean => mistake !== UNTRACED_PLACEMENTS || startAtFirstReplacement(paged);
    const shown = evidence === jobs ? paged : pagedUnder(best.version, jobs, this.settings);
    return {
      version: withBestShown({ ...version, mistakes: mistakes.filter(isShown) }, shown, this.choices),
      twins: twinsOf(best, equals),
    };
  }

  /** The handout sets no tie-break, so unless the rubric pins one, a student's own choices stand. */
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

  /** The best version that is convincing, then any that do just as well. None if no mistake is borne out. */
  private faultyVersions(base: Mistake[], jobs: JobWork[]): Trial[] {
    if (jobs.length === 0) return [];
    const follows = this.mayFollow(jobs);
    // Following the student covers every tie-break at once.
    const tryWith = (mistakes: Mistake[]): Trial =>
      this.tryReadings(mistakes, jobs, follows, follows ? this.choices.victimTie.slice(0, 1) : undefined);
    const fair = tryWith(base);
    const trials: Trial[] = [];
    let round = [fair];
    for (const width of BEAM) {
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
    const best = convincing.find((trial) => this.needsEachMistake(trial, base, jobs));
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
        (other) => isNamed(other) && idsOf(other) === idsOf(trial) && this.needsEachMistake(other, base, jobs),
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

  private needsEachMistake({ version, misfits, misfit }: Trial, base: Mistake[], jobs: JobWork[]): boolean {
    return version.mistakes.slice(base.length).every((mistake) => {
      const mended = tryVersion(without(version, mistake), jobs, this.settings).misfits;
      const affected = [...jobs.keys()].filter((index) => mended[index] !== misfits[index]);
      const borneOut = affected.filter((index) => misfits[index]! < Math.min(1, mended[index]!));
      const isBeyondLuck =
        misfit === 0 ||
        borneOut.length > LUCKY_COUNTS ||
        borneOut.some((index) => jobs[index]!.trace.length > 0 && mended[index]! >= 1);
      // A real program may dodge its own mistake on some path, and such a job is then wholly right without it.
      const dodged = affected.filter((index) => mended[index] === 0 && jobs[index]!.trace.length > 0).length;
      return (
        isBeyondLuck && borneOut.length > dodged && borneOut.length >= NEARLY_ALL_JOBS * (affected.length - dodged)
      );
    });
  }

  /** Each is named if the student nearly always prints what it alone would. */
  private withPrintingMistakes(start: Version, jobs: PagedWork[]): Version {
    let version = withBestShown(start, jobs, this.choices);
    for (const mistake of PRINTING_MISTAKES) {
      if (!goesWith(mistake, version.mistakes)) continue;
      const faulty = withBestShown({ ...version, mistakes: [...version.mistakes, mistake] }, jobs, this.choices);
      const [sound, quirks] = [quirksOf(version.mistakes), quirksOf(faulty.mistakes)];
      const matches = jobs.flatMap((job) => {
        const predicted = JOB_STATISTICS.map((name) => [
          job.lines[0]?.[name],
          expectedOf(name, job, job.paging, faulty.reading, quirks),
          expectedOf(name, job, job.paging, faulty.reading, sound),
        ]);
        const changed = predicted.filter(([written, wrong, right]) => written !== undefined && wrong !== right);
        return changed.length === 0 ? [] : changed.every(([written, wrong]) => written === wrong);
      });
      const isBeyondLuck =
        matches.length > LUCKY_COUNTS || mistake.quirks.fragmentation === 'full-page' || matches.length === jobs.length;
      if (isBeyondLuck && shareOf(matches, Boolean) >= NEARLY_ALL_JOBS) version = faulty;
    }
    return version;
  }
}

function sampleOf(jobs: readonly JobWork[]): JobWork[] {
  let references = 0;
  return jobs
    .filter(({ lines, trace }) => lines.length + trace.length > 0)
    .sort((a, b) => a.job.references.length - b.job.references.length)
    .filter(({ job }) => (references += job.references.length + JOB_OVERHEAD) <= REFERENCE_BUDGET);
}

/** Several mistakes together can mimic many others, so they must reproduce more jobs. */
function reproducesNearlyAll({ misfits }: Trial, jobs: JobWork[], mistakes: number): boolean {
  const rows = jobs.reduce((total, { trace }) => total + trace.length, 0);
  const missed = jobs.reduce((total, { trace }, index) => total + trace.length * Math.max(0, misfits[index]! - 1), 0);
  return (
    shareOf(misfits, (misfit) => misfit < 1) >= (mistakes > 1 ? JOBS_FOR_SEVERAL : NEARLY_ALL_JOBS) &&
    missed <= (1 - NEARLY_ALL_ROWS) * rows
  );
}

/** A trace with no placement is still this bundle's if most jobs' first line is their first replacement's page. */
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
