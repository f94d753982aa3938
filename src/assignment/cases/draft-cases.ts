// Drafts an assignment's cases from its settings. Of each design's drafts it keeps one that every fair program passes,
// and that exposes the most wrong ones. It says what is left untested.

import { type Topic, USUAL_ASPECTS } from '../../grading/cases/case-schema.js';
import { unfairnessOf } from '../../grading/cases/fair-order.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { groupedBy } from '../../input/grouped-by.js';
import { InputError } from '../../input/problems.js';
import type { Config } from '../../machine/config.js';
import type { Settings } from '../../machine/settings.js';
import { grouped, listed } from '../../report/wording.js';
import type { CaseEntry } from '../folder/assignment-file.js';
import type { Gaps } from '../gaps.js';
import { CaseBuilder } from './case-builder.js';
import type { CaseDesign } from './case-design.js';
import { type Draft, filesOfDraft, isTooLong, MAX_CASE_REFERENCES, workloadOf } from './draft.js';
import { ERROR_CASES } from './error-cases.js';
import { exposes, type JudgedDraft } from './exposure.js';
import { endsClearlyInOrder, fairVariants } from './fair-schedules.js';
import { LOADER_CASES } from './loader-cases.js';
import { MEMORY_CASES } from './memory-cases.js';
import { PAGING_CASES } from './paging-cases.js';
import { DRAFTED_POLICIES, REPLACEMENT_CASES } from './replacement-cases.js';
import { SCHEDULER_CASES } from './scheduler-cases.js';
import type { Variant } from './variant.js';
import { WHOLE_CASES } from './whole-cases.js';
import { isSame, versionsOf2017, type WrongVersion } from './wrong-versions.js';

const DESIGNS = [
  ...PAGING_CASES,
  ...REPLACEMENT_CASES,
  ...ERROR_CASES,
  ...MEMORY_CASES,
  ...LOADER_CASES,
  ...SCHEDULER_CASES,
  ...WHOLE_CASES,
];

/** The smallest cases need jobs of this many pages. */
const MIN_PAGES = 4;
/** In choosing a draft, exposing a wrong version that the case is mainly for is worth this many others. */
const WEIGHT_OF_FOREMOST = 10;

/** All that the cases depend on. */
export interface Course {
  seed: string;
  handIn: 'program' | 'output';
  settings: Settings;
  /** The settings that the assignment gives. A reading among them is not free. */
  pinned: Config;
}

export interface DraftedCase {
  /** As it is listed in assignment.yaml. */
  entry: CaseEntry;
  files: BundleFile[];
}

export interface DraftedCases extends Gaps {
  cases: DraftedCase[];
}

/** Throws an InputError if the settings allow no cases at all. */
export function draftCases(course: Course): DraftedCases {
  const designs = (course.handIn === 'program' ? DESIGNS : WHOLE_CASES.slice(0, 1)).filter(
    (design) => design.appliesTo?.(course.settings) ?? true,
  );
  const drafter = new Drafter(course);
  for (const [topic, own] of groupedBy(designs, (design) => design.topic)) drafter.draftTopic(topic, own);
  return drafter.drafted;
}

class Drafter {
  readonly drafted: DraftedCases = { cases: [], untested: [], mayPass: [] };
  private readonly fairPrograms: Variant[];

  constructor(private readonly course: Course) {
    this.fairPrograms = fairVariants(course.settings, course.pinned);
    requireDraftable(this.builderFor(''));
  }

  draftTopic(topic: Topic, designs: CaseDesign[]): void {
    const { settings } = this.course;
    const { cases, untested, mayPass } = this.drafted;
    const kept: JudgedDraft[] = [];
    const targets = versionsOf2017(settings, topic);
    const isExposed = (version: WrongVersion): boolean => kept.some((draft) => exposes(draft, version, settings));
    for (const design of designs) {
      const { id, tests, visibility = 'visible', judges, isBackstop = false } = design;
      const builder = this.builderFor(id);
      const versions = (design.exposes?.(settings) ?? []).filter((version) => isWrong(version, settings));
      const unexposed = versions.filter((version) => !isExposed(version));
      if (isBackstop && unexposed.length === 0) continue;
      // A rule keeps its own case even if earlier cases happen to expose all that it would.
      const wanted =
        isBackstop || unexposed.some(isMistake) ? unexposed : [...versions.filter(isMistake), ...unexposed];
      const chosen = design.obstacle?.(builder) ?? this.bestDraft(design, builder, wanted);
      if (typeof chosen === 'string') {
        if (!isBackstop && !untested.some(({ rule }) => rule === tests))
          untested.push({ topic, rule: tests, reason: chosen });
        continue;
      }
      const { rule, endFirst } = chosen;
      kept.push(chosen);
      targets.push(...versions);
      const entry = { id, topic, rule, visibility, ...(judges && { judges }), ...(endFirst && { endFirst }) };
      cases.push({ entry, files: filesOfDraft(chosen) });
    }
    const passing = new Set(targets.filter((version) => !isExposed(version)).map(({ name }) => name));
    mayPass.push(...[...passing].map((program) => ({ topic, program })));
  }

  private builderFor(id: string): CaseBuilder {
    return new CaseBuilder(`${id} ${this.course.seed}`, this.course.settings, this.fairPrograms);
  }

  /** The first fair draft of those that expose the most, or else the reason why there is none. */
  private bestDraft(design: CaseDesign, builder: CaseBuilder, versions: WrongVersion[]): JudgedDraft | string {
    let best: JudgedDraft | null = null;
    let bestWorth = design.exposes === undefined ? -1 : 0;
    let hasShortDraft = false;
    for (const bare of design.drafts(builder, versions)) {
      if (isTooLong(bare)) continue;
      hasShortDraft = true;
      const draft = { ...bare, judges: design.judges ?? USUAL_ASPECTS[design.topic] };
      const worth = worthOf(
        versions.filter((version) => exposes(draft, version, builder.settings)),
        design,
      );
      if (worth <= bestWorth || !this.isFair(draft)) continue;
      best = draft;
      bestWorth = worth;
      if (worth === worthOf(versions, design)) break;
    }
    if (best !== null) return best;
    return hasShortDraft
      ? 'no order of ending was found that every fair program keeps and a wrong one does not'
      : `no case of up to ${grouped(MAX_CASE_REFERENCES)} references shows it`;
  }

  /** The model has more readings than the machine, but the machine's check is the one that loading applies. */
  private isFair(draft: Draft): boolean {
    const { settings, pinned } = this.course;
    return (
      draft.endFirst === undefined ||
      (this.fairPrograms.every((variant) => endsClearlyInOrder(draft, variant)) &&
        unfairnessOf(draft.endFirst, workloadOf(draft), settings, pinned) === null)
    );
  }
}

/** Under some settings a mistake changes nothing, as one turn too few does where there is only one. */
const isWrong = ({ change }: WrongVersion, settings: Settings): boolean =>
  !isSame({ ...settings, ...change }, settings);

const isMistake = ({ isOf2017 = false }: WrongVersion): boolean => !isOf2017;

/** A case is about its own rule first. The numbers of 2017 come first only in a backstop, which is their last chance. */
function worthOf(versions: WrongVersion[], { isBackstop = false }: CaseDesign): number {
  const isForemost = (version: WrongVersion): boolean => isMistake(version) !== isBackstop;
  return versions.reduce((total, version) => total + (isForemost(version) ? WEIGHT_OF_FOREMOST : 1), 0);
}

function requireDraftable({ settings, maxPages }: CaseBuilder): void {
  if (!DRAFTED_POLICIES.includes(settings.policy))
    throw InputError.of(
      'settings',
      `"policy": cases can be drafted for ${listed(DRAFTED_POLICIES)}, and not for ${settings.policy}.`,
    );
  if (maxPages < MIN_PAGES)
    throw InputError.of(
      'settings',
      `The cases need jobs of ${MIN_PAGES} pages, and these settings allow only ${maxPages}. A job's pages must fit pageTableEntries, its allotment must fit frames, and its size must be under 2 GiB.`,
    );
}
