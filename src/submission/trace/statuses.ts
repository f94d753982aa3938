// Gives the victims their two bits where no words did: from a legend, from a convention, or from what the codes follow.

import { groupedBy } from '../../input/grouped-by.js';
import type { Settings } from '../../machine/settings.js';
import type { Facts } from '../job-facts.js';
import { type Bits, shareOf } from '../records.js';
import type { Legend } from '../text/legend.js';
import { truthOf } from '../text/tokens.js';
import type { Event } from './events.js';
import { followRows } from './follow-rows.js';

/** The class that a row's victim really had, if that is known. */
type Classes = (row: Event) => number | undefined;

/** Gives the class that a code stands for: 2 × referenced + modified. */
type Convention = (code: string) => number | undefined;

/** An unknown code is given a meaning only if this share of its victims are of one class. */
const MIN_SHARE_OF_ONE_CLASS = 0.9;

function ofTwoFlags(code: string, isModifiedFirst: boolean): number | undefined {
  const flags = (/^[01tfyn]{2}$/i.test(code) ? code.split('') : code.split(' ')).map(truthOf);
  if (flags.length !== 2 || flags.includes(undefined)) return undefined;
  const [referenced, modified] = isModifiedFirst ? flags.reverse() : flags;
  return 2 * Number(referenced) + Number(modified);
}

/** Two flags in either order, or a class's number, counted from 0 or 1 with either bit first. */
const CONVENTIONS: Convention[] = [
  (code) => ofTwoFlags(code, false),
  (code) => ofTwoFlags(code, true),
  ...['0123', '1234', '0213', '1324'].map(
    (digits): Convention =>
      (code) =>
        code.length === 1 && digits.includes(code) ? digits.indexOf(code) : undefined,
  ),
];

export function settleStatuses(traces: Event[][], facts: Facts[], legend: Legend, { policy }: Settings): void {
  const replacements = traces.flat().filter(({ victim }) => victim !== null);
  const isOpen = ({ referenced, modified }: Bits): boolean => referenced === undefined || modified === undefined;
  for (const event of replacements.filter(isOpen)) {
    const code = (event.code ??= '');
    Object.assign(event, legend.statuses.get(code) ?? legend.statuses.get(code.split(' ').at(-1)!.toUpperCase()));
  }

  const open = replacements.filter(isOpen);
  if (open.length === 0) return;
  const classesIf = (keepsModified: boolean): Classes => {
    const classes = followRows(traces, facts, keepsModified);
    // Clock's hand has always cleared its victim's reference bit.
    return (row) => (policy === 'clock' && classes.has(row) ? classes.get(row)! % 2 : classes.get(row));
  };
  const byCode = groupedBy(open, ({ code }) => code!);
  const classes = classesIf(false);
  const convention =
    conventional(byCode, classes) ??
    (marksOnlySetBits(replacements) ? undefined : (inferred(byCode, classes) ?? inferred(byCode, classesIf(true))));
  for (const event of open) {
    const rank = convention?.(event.code!);
    if (rank !== undefined) Object.assign(event, { referenced: rank >= 2, modified: rank % 2 === 1 });
  }

  // A student who marks only set bits ("R", "M", or a write-back line) means the others to be clear.
  const hasOnlyMarks = !replacements.some(({ referenced, modified }) => referenced === false || modified === false);
  for (const bit of ['referenced', 'modified'] as const) {
    const isMarked =
      marksOnlyWhenSet(replacements, bit) ||
      (hasOnlyMarks && [...byCode.keys()].every((code) => /^[rmd ]*$/.test(code)) && byCode.size > 1);
    if (isMarked) for (const event of replacements) event[bit] ??= false;
  }
}

function marksOnlyWhenSet(events: Event[], bit: keyof Bits): boolean {
  return events.some((event) => event[bit] === true) && !events.some((event) => event[bit] === false);
}

const marksOnlySetBits = (events: Event[]): boolean =>
  marksOnlyWhenSet(events, 'referenced') && marksOnlyWhenSet(events, 'modified');

function conventional(byCode: Map<string, Event[]>, classOf: Classes): Convention | undefined {
  const agreement = (convention: Convention): number =>
    [...byCode].reduce(
      (total, [code, events]) => total + events.filter((event) => classOf(event) === convention(code)).length,
      0,
    );
  const fitting = CONVENTIONS.filter((convention) =>
    [...byCode.keys()].every((code) => convention(code) !== undefined),
  );
  return fitting.sort((a, b) => agreement(b) - agreement(a))[0];
}

/** Codes that we do not know get a meaning only if each nearly always goes with one class, and they differ. */
function inferred(byCode: Map<string, Event[]>, classOf: Classes): Convention | undefined {
  const meanings = new Map<string, number>();
  for (const [code, events] of byCode) {
    const known = events.filter((event) => classOf(event) !== undefined);
    const rank = [0, 1, 2, 3].find(
      (candidate) => shareOf(known, (event) => classOf(event) === candidate) >= MIN_SHARE_OF_ONE_CLASS,
    );
    if (rank === undefined) return undefined;
    meanings.set(code, rank);
  }
  return new Set(meanings.values()).size > 1 ? (code) => meanings.get(code) : undefined;
}
