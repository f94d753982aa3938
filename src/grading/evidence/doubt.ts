// A reason why points that were lost may be lost to a misreading, and not to the student's mistake.

import type { Problem } from '../../input/problem-schema.js';
import type { Column, Records } from '../../submission/records.js';

export interface Doubt extends Problem {
  part: keyof Records;
  /** Set if it rests on two numbers being equal, which small numbers often are by chance. */
  mayBeChance?: boolean;
}

/** The words quote nothing from the files, so they give away nothing of a hidden case, or of a hidden answer. */
export function doubtAt(part: Doubt['part'], line: number | null, detail: string): Doubt {
  return { part, file: part === 'trace' ? 'trace' : 'mem_stat', line, detail };
}

export function chanceDoubtAt(part: Doubt['part'], line: number, detail: string): Doubt {
  return { ...doubtAt(part, line, detail), mayBeChance: true };
}

/** Counts, for each column of a program's output, how often its values agree with what is expected. */
export class Agreement {
  private readonly counts = new Map<string, { agreed: number; agreedTrivially: number; disagreed: number }>();

  /** @param isTrivial Set for a value that nearly any column could have, such as 0. */
  add({ key }: Column, agrees: boolean, isTrivial = false): void {
    const counts = this.counts.get(key) ?? { agreed: 0, agreedTrivially: 0, disagreed: 0 };
    if (!agrees) counts.disagreed++;
    else if (isTrivial) counts.agreedTrivially++;
    else counts.agreed++;
    this.counts.set(key, counts);
  }

  /** Whether more than half of the column's values agree, and not only its trivial ones. */
  holdsMostly({ key, isGiven }: Column): boolean {
    const { agreed = 0, agreedTrivially = 0, disagreed = 0 } = this.counts.get(key) ?? {};
    return isGiven === true || (agreed > 0 && agreed + agreedTrivially > disagreed);
  }

  /**
   * The same, or else more than one does, since a mistake can spoil most values of a column that was parsed rightly.
   * That is not enough for a joined column: a message that is joined to many rows leaves some of them right.
   */
  holdsRepeatedly(column: Column): boolean {
    return this.holdsMostly(column) || (column.isJoined !== true && (this.counts.get(column.key)?.agreed ?? 0) > 1);
  }
}
