// What the evidence rule needs to know of scanned lines: which column a value is in, and which numbers went unused.

import { isRatio, numberIn } from '../printed-ratios.js';
import type { Column, Leftover } from '../records.js';
import type { Line, ScannedFile, Slot } from './scanned-file.js';
import { type Value, wholeOf } from './tokens.js';
import { type Field, isPlainLabel } from './vocabulary.js';
import { wordsOf } from './words.js';

/** A record, as far as its lines are concerned. */
export interface Taker {
  readonly lines: Line[];
  /** Whether it took this value, from a slot of this field. */
  takes(field: Field, value: number | undefined): boolean;
}

/** Bounds the memory for a huge file: it keeps this many unread lines, and as many with numbers to spare. */
const MAX_LEFTOVERS = 20_000;
/** A line with fewer numbers is too short to be a row, and is not counted among the unread ones. */
const MIN_NUMBERS_OF_ROW = 3;

const isNumber = (value: Value | undefined): boolean => /\d/.test(String(value));

/** The first slot that was taken for the field and has a value on one of the lines. */
export function slotOf(lines: Line[], field: Field): Slot | undefined {
  for (const { shape, values } of lines) {
    const slot = shape.slots.find((one, index) => one.field === field && values[index] !== null);
    if (slot !== undefined) return slot;
  }
  return undefined;
}

const plainSlots = new WeakMap<Slot, boolean>();

export function isPlainSlot(slot: Slot | undefined): boolean {
  if (slot === undefined || !slot.isUnderLabel || !slot.names.includes(slot.field!)) return false;
  if (!plainSlots.has(slot))
    plainSlots.set(slot, slot.isGiven === true || (isPlainLabel(wordsOf(slot.text), slot.field!) ?? slot.isClear));
  return plainSlots.get(slot)!;
}

/** A clear label on the line itself makes one column of all the lines that have it, whatever else they say. */
export function columnOfSlots(...slots: (Slot | undefined)[]): Column {
  const keyOf = (slot?: Slot): string | undefined =>
    slot?.isClear && slot.heading === undefined ? slot.text : slot?.id;
  return {
    key: slots.map(keyOf).join(),
    isPlain: slots.every(isPlainSlot),
    isGiven: slots.every((slot) => slot?.isGiven === true),
  };
}

/** Nothing if every number on the line was taken. A negative number stands for a blank. */
export function leftoverOn({ number, shape: { slots }, values }: Line, takers: Taker[]): Leftover | [] {
  const leftover: Leftover = {
    line: number,
    numbers: [],
    unknown: [],
    hasRatio: false,
    isWholeLine: true,
    namesJob: false,
  };
  for (const [index, value] of values.entries()) {
    if (value === null) continue;
    const { field, names } = slots[index]!;
    const whole = wholeOf(value);
    const figure = whole ?? numberIn(String(value));
    if (field === 'jobId') leftover.namesJob = true;
    else if (field !== null && field !== 'other' && takers.some((taker) => taker.takes(field, whole)))
      leftover.isWholeLine = false;
    else if (figure >= 0) {
      leftover.numbers.push(figure);
      if (names[0] !== 'other' && names[0] !== 'pages') leftover.unknown.push(figure);
      leftover.hasRatio ||= typeof value === 'string' && isRatio(value);
    }
  }
  return leftover.numbers.length === 0 ? [] : leftover;
}

/** @param takers For each kind of record, all of them. A line belongs to at most one of each kind. */
export function leftoversIn({ lines, leftOut }: ScannedFile, ...takers: Taker[][]): Leftover[] {
  const byLine = takers.map((ofKind) => {
    const owners = new Map<Line, Taker>();
    for (const taker of ofKind) for (const line of taker.lines) owners.set(line, taker);
    return owners;
  });
  const unscanned = { numbers: [], unknown: [], hasRatio: false, isWholeLine: true, namesJob: false };
  const unread: Leftover[] = leftOut.map((line) => ({ ...unscanned, line }));
  const partlyRead: Leftover[] = [];
  for (const line of lines) {
    const owners = byLine.map((ofKind) => ofKind.get(line)).filter((owner) => owner !== undefined);
    const kept = owners.length === 0 ? unread : partlyRead;
    if (kept.length < MAX_LEFTOVERS) kept.push(...[leftoverOn(line, owners)].flat());
  }
  return [...unread, ...partlyRead].sort((a, b) => a.line - b.line);
}

/** The lines that have enough numbers to be a row, and gave none. */
export function countUnread({ lines, leftOut }: ScannedFile, takers: Taker[]): number {
  const isUsed = new Uint8Array((lines.at(-1)?.number ?? 0) + 1);
  for (const taker of takers)
    for (const { number, shape } of taker.lines)
      if (shape.slots.some(({ field }) => field !== null)) isUsed[number] = 1;
  const isUnread = ({ number, values }: Line): boolean =>
    isUsed[number] === 0 && values.filter(isNumber).length >= MIN_NUMBERS_OF_ROW;
  return leftOut.length + lines.filter(isUnread).length;
}
