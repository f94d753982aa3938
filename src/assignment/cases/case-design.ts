// How to draft one case for any settings.

import type { CaseInput } from '../../grading/cases/case-schema.js';
import type { Settings } from '../../machine/settings.js';
import type { CaseBuilder } from './case-builder.js';
import type { Draft } from './draft.js';
import type { WrongVersion } from './wrong-versions.js';

export interface CaseDesign extends Pick<CaseInput, 'id' | 'topic' | 'visibility' | 'judges'> {
  /** The rule that it tests, as a phrase. The instructor is told this if the settings leave it untested. */
  tests: string;
  /** False for settings under which the machine has no such rule. */
  appliesTo?(settings: Settings): boolean;
  /** Why these settings allow no such case, as a clause. Null if nothing is known to stand in the way. */
  obstacle?(builder: CaseBuilder): string | null;
  /** The wrong programs that the case's order of ending should expose. A case that exposes none is left out. */
  exposes?(settings: Settings): WrongVersion[];
  /** Set if the case is wanted only for those that the topic's earlier cases leave unexposed. */
  isBackstop?: boolean;
  /**
   * The drafts to choose from, the plainest first.
   * @param wanted Those of the wrong programs that this case is left to expose.
   */
  drafts(builder: CaseBuilder, wanted: WrongVersion[]): Iterable<Draft>;
}
