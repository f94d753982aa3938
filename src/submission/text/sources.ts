// What the evidence rule needs to know of scanned lines: which column a value is in, and which numbers went unused.

import { numberIn } from '../printed-ratios.js';
import type { Column, Leftover } from '../records.js';
import type { Line, ScannedFile, Slot } from './scanned-file.js';
import { type Value, wholeOf } from './tokens.js';
import { type Field, isPlainLabel } from './vocabulary.js';
import { wordsOf } from './words.js';

/** Whether a record took this value, from a slot of this field. */
export type Takes = (field: Field, value: number | undefined) => boolean;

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

export function isPlainSlot(slot: Slot | undefined): boolean {
  if (slot === undefined || !slot.isUnderLabel || !slot.names.includes(slot.field!)) return false;
  return slot.isGiven === true || (isPlainLabel(wordsOf(slot.text), slot.field!) ?? slot.isClear);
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
export function leftoverOn({ number, shape: { slots }, values }: Line, takes: Takes): Leftover | [] {
  const isTaken = ({ field }: Slot, index: number): boolean =>
    field !== null && field !== 'other' && takes(field, wholeOf(values[index]));
  const spare = slots.flatMap((slot, index) => {
    const value = wholeOf(values[index]) ?? numberIn(String(values[index]));
    const isSpare = value >= 0 && !isTaken(slot, index) && slot.field !== 'jobId';
    const isUnknown = slot.names[0] !== 'other' && slot.names[0] !== 'pages';
    return isSpare ? { value, isUnknown, isRatio: /[.,%]/.test(String(values[index])) } : [];
  });
  if (spare.length === 0) return [];
  return {
    line: number,
    numbers: spare.map(({ value }) => value),
    unknown: spare.filter(({ isUnknown }) => isUnknown).map(({ value }) => value),
    hasRatio: spare.some(({ isRatio }) => isRatio),
    isWholeLine: !slots.some((slot, index) => slot.field !== 'jobId' && values[index] !== null && isTaken(slot, index)),
    namesJob: slots.some(({ field }) => field === 'jobId'),
  };
}

/** @param takers What the record that each line belongs to took from it. */
export function leftoversIn({ lines, leftOut }: ScannedFile, takers: Map<Line, Takes>): Leftover[] {
  const unscanned = { numbers: [], unknown: [], hasRatio: false, isWholeLine: true, namesJob: false };
  return [
    ...lines.flatMap((line) => leftoverOn(line, takers.get(line) ?? (() => false))),
    ...leftOut.map((line) => ({ ...unscanned, line })),
  ].sort((a, b) => a.line - b.line);
}

/** The lines that have enough numbers to be a row, and gave none. */
export function countUnread({ lines, leftOut }: ScannedFile, used: Iterable<Line>): number {
  const isUsed = new Uint8Array((lines.at(-1)?.number ?? 0) + 1);
  for (const { number } of used) isUsed[number] = 1;
  const isUnread = ({ number, values }: Line): boolean =>
    isUsed[number] === 0 && values.filter(isNumber).length >= MIN_NUMBERS_OF_ROW;
  return leftOut.length + lines.filter(isUnread).length;
}
