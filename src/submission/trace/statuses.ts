// Gives the victims their two bits where no words did: from a legend, from a convention, or from what the codes follow.

import { groupedBy } from '../../input/grouped-by.js';
import { WRITE } from '../../machine/reference-string.js';
import type { Facts, JobFacts } from '../job-facts.js';
import { type Bits, byJob, shareOf } from '../records.js';
import type { Scanner } from '../text/scanner.js';
import { truthOf } from '../text/tokens.js';
import type { Event } from './events.js';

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

const CONVENTIONS: Convention[] = [
  (code) => ofTwoFlags(code, false),
  (code) => ofTwoFlags(code, true),
  ...['0123', '1234', '0213', '1324'].map(
    (digits): Convention =>
      (code) =>
        code.length === 1 && digits.includes(code) ? digits.indexOf(code) : undefined,
  ),
];

export function settleStatuses(traces: Event[][], facts: Facts[], { legend, tables }: Scanner): void {
  const replacements = traces.flat().filter(({ victim }) => victim !== null);
  const isOpen = ({ referenced, modified }: Bits): boolean => referenced === undefined || modified === undefined;
  for (const event of replacements.filter(isOpen)) {
    const code = (event.code ??= '');
    Object.assign(event, legend.statuses.get(code) ?? legend.statuses.get(code.split(' ').at(-1)!.toUpperCase()));
  }

  const open = replacements.filter(isOpen);
  if (open.length === 0) return;
  const classesIf = (keepsModified: boolean): Map<Event, number> =>
    new Map(
      traces.flatMap((trace, index) =>
        [...byJob(trace)].flatMap(([jobId, rows]) => classesOf(rows, facts[index]!.get(jobId), keepsModified)),
      ),
    );
  const [byCode, classes] = [groupedBy(open, ({ code }) => code!), classesIf(false)];
  const convention =
    conventional(byCode, classes) ??
    (marksOnlySetBits(replacements) ? undefined : (inferred(byCode, classes) ?? inferred(byCode, classesIf(true))));
  for (const event of open) {
    const rank = convention?.(event.code!);
    if (rank !== undefined) Object.assign(event, { referenced: rank >= 2, modified: rank % 2 === 1 });
  }

  // A student who marks only set bits ("R", "M", or a write-back line) means the others to be clear.
  const hasOnlyMarks =
    (tables.headings().some(({ names }) => names[0] === 'status') ||
      replacements.some(({ referenced }) => referenced)) &&
    !replacements.some(({ referenced, modified }) => referenced === false || modified === false);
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

function conventional(byCode: Map<string, Event[]>, classes: Map<Event, number>): Convention | undefined {
  const agreement = (convention: Convention): number =>
    [...byCode].reduce(
      (total, [code, events]) => total + events.filter((event) => classes.get(event) === convention(code)).length,
      0,
    );
  const fitting = CONVENTIONS.filter((convention) =>
    [...byCode.keys()].every((code) => convention(code) !== undefined),
  );
  return fitting.sort((a, b) => agreement(b) - agreement(a))[0];
}

/** Codes that we do not know are read only if each nearly always goes with one class, and there are several. */
function inferred(byCode: Map<string, Event[]>, classes: Map<Event, number>): Convention | undefined {
  const meanings = new Map<string, number>();
  for (const [code, events] of byCode) {
    const known = events.filter((event) => classes.has(event));
    const rank = [0, 1, 2, 3].find(
      (candidate) => shareOf(known, (event) => classes.get(event) === candidate) >= MIN_SHARE_OF_ONE_CLASS,
    );
    if (rank === undefined) return undefined;
    meanings.set(code, rank);
  }
  return new Set(meanings.values()).size > 2 ? (code) => meanings.get(code) : undefined;
}

/** The class that each victim had, for as long as the rows follow the job's string. */
function classesOf(rows: Event[], job: JobFacts | undefined, keepsModified: boolean): [Event, number][] {
  const modifiedOnDisk = new Set<number>();
  const resident = new Map<number, number>();
  const classes: [Event, number][] = [];
  let position = 0;
  for (const row of job === undefined ? [] : rows) {
    const { references, executable } = job!;
    for (; position < executable && resident.has(references.pageAt(position)); position++) {
      const page = references.pageAt(position);
      resident.set(page, resident.get(page)! | (references.codeAt(position) === WRITE ? 3 : 2));
    }
    if (
      position === executable ||
      references.pageAt(position) !== row.page ||
      (row.victim !== null && !resident.has(row.victim))
    )
      break;
    if (row.victim !== null) {
      classes.push([row, resident.get(row.victim)!]);
      if (keepsModified && resident.get(row.victim)! % 2 === 1) modifiedOnDisk.add(row.victim);
      resident.delete(row.victim);
      for (const [page, rank] of resident) resident.set(page, rank % 2);
    }
    resident.set(row.page, Number(modifiedOnDisk.has(row.page)));
  }
  return classes;
}
