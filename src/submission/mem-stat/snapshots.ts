// Finds the utilization snapshots: by their labels, or as two figures that add up to all of memory.

import { groupedBy } from '../../input/grouped-by.js';
import type { Settings } from '../../machine/settings.js';
import { isRatio, numberIn, type Side, snapshotOf } from '../printed-ratios.js';
import { type Column, shareOf, type UtilizationLine } from '../records.js';
import type { Line, ScannedFile, Slot } from '../text/scanned-file.js';
import { columnOfSlots, leftoverOn, type Taker } from '../text/sources.js';
import { wholeOf } from '../text/tokens.js';

interface Figure {
  line: Line;
  slot: Slot;
  text: string;
}

type Pair = [Figure, Figure];

/** How many figures apart the two sides of a snapshot can be. */
const DISTANCES = [1, 2, 3, 4];
/** Two slots are the two sides if this share of their pairs add up to all of memory. */
const MIN_SHARE_ADDING_UP = 0.75;
/** How far a sum may be off, as two whole percentages that were both cut short are. */
const ROUNDING_OF_SUM = 0.015;
/** So many of a file's lines are enough to decide which slots hold snapshots. */
const LINES_SAMPLED = 2000;

const sideNamed = ({ names }: Slot): Side | undefined => names.find((name) => name === 'free' || name === 'occupied');
const isSide = ({ field }: Slot): boolean => field === 'free' || field === 'occupied';

const hasBothSides = (figures: Figure[]): boolean => new Set(figures.map(({ slot }) => slot.field)).size === 2;

export interface Snapshot extends Taker {
  record: UtilizationLine;
  /** Snapshots that are printed in the same way have the same one. */
  firstSlot: Slot;
}

/** Takes the slots that hold snapshots, and gives the snapshots of each file. */
export function takeSnapshots(files: ScannedFile[], settings: Settings): Snapshot[][] {
  const all = files.flatMap(({ lines }) =>
    lines.slice(0, LINES_SAMPLED).flatMap((line) => figuresOn(line, mayBeFigure)),
  );
  const indexesBySlot = groupedBy(all.keys(), (index) => all[index]!.slot);
  const unlabelled = new Set<Slot>();

  for (const [slot, indexes] of indexesBySlot) {
    const isTotal = indexes.every(
      (index) =>
        all[index]!.text === String(settings.frames) &&
        (all[index - 1]?.slot.text === slot.text || sideNamed(slot) === undefined),
    );
    const hasRatios = indexes.some((index) => wholeOf(all[index]!.text) === undefined && isRatio(all[index]!.text));
    if (isTotal) slot.field = 'other';
    else if (hasRatios || (slot.isClear && slot.names.length === 1)) slot.field = sideNamed(slot) ?? null;
  }
  const paired = new Set<Slot>();
  for (const arePartners of [addUp, areOpposites]) {
    for (const [slot, indexes] of indexesBySlot) {
      const pairsAt = (distance: number): Pair[] =>
        indexes.map((index) => [all[index]!, all[index + distance] ?? all[index]!]);
      const pairs = DISTANCES.filter((distance) => all[indexes[0]! + distance]?.slot.count === slot.count).map(pairsAt);
      const isUnclaimed = (one: Slot): boolean => one.field !== 'other' && !paired.has(one);
      const other = pairs.find(
        (pair) =>
          pair[0]![1].slot !== slot &&
          isUnclaimed(slot) &&
          isUnclaimed(pair[0]![1].slot) &&
          arePartners(pair, settings),
      )?.[0]![1].slot;
      if (other === undefined) continue;
      paired.add(slot).add(other);
      if (!nameSides(slot, other)) unlabelled.add(slot);
    }
  }
  // A figure that comes more or less often than any of the other side is a remark, such as on the frames left.
  const sides = [...indexesBySlot.keys()].filter(isSide);
  const hasPartner = (slot: Slot): boolean =>
    sides.some(({ field, count }) => field !== slot.field && count === slot.count);
  const remarks = new Set(sides.some(hasPartner) ? sides.filter((slot) => !hasPartner(slot)) : []);
  const isRemark = ({ shape }: Line): boolean =>
    shape.slots.filter(isSide).every((slot) => remarks.has(slot)) &&
    new Set(shape.slots.filter(isSide).map(({ field }) => field)).size < 2;
  return files.map(({ lines }) =>
    snapshotsIn(
      lines.flatMap((line) => (isRemark(line) ? [] : figuresOn(line, isSide))),
      unlabelled,
      settings,
    ),
  );
}

/** A count that no label calls a job's own may be a figure. */
const mayBeFigure = (slot: Slot): boolean => !slot.isClear || sideNamed(slot) !== undefined;

function figuresOn(line: Line, isWanted: (slot: Slot) => boolean): Figure[] {
  const { shape, values } = line;
  return shape.slots.flatMap((slot, index) =>
    isWanted(slot) && /\d/.test(String(values[index])) ? { line, slot, text: String(values[index]) } : [],
  );
}

const haveOppositeLabels = ([first, second]: Pair): boolean =>
  new Set([sideNamed(first.slot), sideNamed(second.slot), undefined]).size === 3;

function addUp(pairs: Pair[], { frames }: Settings): boolean {
  const [{ text, slot }, other] = pairs[0]!;
  if (isRatio(text) !== isRatio(other.text) && !haveOppositeLabels(pairs[0]!)) return false;
  const wholes = isRatio(text) || haveOppositeLabels(pairs[0]!) ? [1, 100, frames] : [100, frames];
  const makesWhole = ([first, second]: Pair): boolean =>
    wholes.some((whole) => Math.abs((numberIn(first.text) + numberIn(second.text)) / whole - 1) <= ROUNDING_OF_SUM);
  return (
    shareOf(pairs, makesWhole) >= MIN_SHARE_ADDING_UP &&
    (haveOppositeLabels(pairs[0]!) || isRatio(text) || slot.count > 1)
  );
}

/** "Allocated" beside "free" is the other side even if it is wrong, unless it is among a job's own statistics. */
function areOpposites([pair]: Pair[]): boolean {
  const isOfJob = ({ slot, line }: Figure): boolean =>
    !isSide(slot) && line.shape.slots.filter(({ isClear }) => isClear).length > DISTANCES.length;
  return haveOppositeLabels(pair!) && pair!.some(({ slot }) => isSide(slot)) && !pair!.some(isOfJob);
}

/** Says whether labels tell the two apart. If not, they are taken with the free frames first. */
function nameSides(first: Slot, second: Slot): boolean {
  const sides = [sideNamed(first), sideNamed(second)];
  const areOpposite = sides[0] !== undefined && sides[1] !== undefined && sides[0] !== sides[1];
  if (!areOpposite && isSide(first) && isSide(second) && first.isClear && second.isClear) return true;
  [first.field, second.field] = areOpposite ? (sides as [Side, Side]) : ['free', 'occupied'];
  return areOpposite;
}

/** A snapshot runs on until one of its slots comes again, or other lines come between. */
function snapshotsIn(figures: Figure[], unlabelled: Set<Slot>, settings: Settings): Snapshot[] {
  const groups: Figure[][] = [];
  for (const figure of figures) {
    const open = groups.at(-1);
    const isFar =
      open !== undefined && figure.line.number > open.at(-1)!.line.number + (hasBothSides(open) ? 1 : DISTANCES.length);
    if (open === undefined || isFar || open.some(({ slot }) => slot === figure.slot)) groups.push([figure]);
    else open.push(figure);
  }
  // Beside whole snapshots, a lone figure is a remark, such as on the frames that are free at the start.
  const whole = groups.filter(hasBothSides);
  return (whole.length > 0 ? whole : groups).map((group) => snapshotFrom(group, unlabelled, settings));
}

const isOnJobRow = (lines: Line[]): boolean => lines[0]!.shape.slots.some(({ field }) => field === 'size');

function snapshotFrom(group: Figure[], unlabelled: Set<Slot>, settings: Settings): Snapshot {
  const lines = [...new Set(group.map(({ line }) => line))];
  // Figures that only say labelled ones again, as a percentage in brackets does, leave the labels in force.
  const labelled = group.filter(({ slot }) => slot.names.length > 0);
  const figures = hasBothSides(labelled) ? labelled : group;
  const printed = figures.map(({ slot, text }) => ({ side: slot.field as Side, text }));
  const isLabelled = !figures.some(({ slot }) => unlabelled.has(slot));
  const source = {
    columnOf(): Column {
      const column = columnOfSlots(...figures.map(({ slot }) => slot));
      // A message can line up under the headings of a table of ratios, but it has words of its own.
      const isInOwnTable = figures[0]!.slot.heading !== undefined && !isOnJobRow(lines);
      return isInOwnTable ? { ...column, key: `${column.key} ${lines[0]!.shape.words}` } : column;
    },
    leftovers: () => lines.flatMap((line) => leftoverOn(line, [{ lines, takes: () => true }])),
  };
  return {
    record: { ...snapshotOf(lines[0]!.number, printed, isLabelled, settings), source },
    lines,
    takes: (field) => field === 'free' || field === 'occupied',
    firstSlot: figures[0]!.slot,
  };
}

/**
 * A program may print the state of memory at other times too, in another form. If one form comes just as often as
 * snapshots are due, it is the snapshots. Else ratios in a column of every job's row count where a snapshot is due.
 */
export function dueSnapshots(snapshots: Snapshot[][], jobCounts: number[], every: number): Snapshot[][] {
  const due = jobCounts.reduce((total, count) => total + Math.floor(count / every), 0);
  const forms = groupedBy(snapshots.flat(), ({ firstSlot }) => firstSlot);
  const [dueForm, rival] = [...forms].filter(([, { length }]) => length === due).map(([slot]) => slot);
  if (dueForm !== undefined && rival === undefined)
    return snapshots.map((ofFile) => ofFile.filter(({ firstSlot }) => firstSlot === dueForm));
  return snapshots.map((ofFile, index) =>
    ofFile.length === jobCounts[index] && ofFile.every(({ lines }) => isOnJobRow(lines))
      ? ofFile.filter((_, at) => (at + 1) % every === 0)
      : ofFile,
  );
}
