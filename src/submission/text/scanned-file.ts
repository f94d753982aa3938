// A file as the scanner leaves it: lines of values, each with the shape that it shares with others.

import type { Heading } from './header.js';
import type { Label } from './inline-labels.js';
import type { Value } from './tokens.js';
import type { Field } from './vocabulary.js';

/** A table's column, or the position of one value in all the lines of one shape. */
export interface Slot extends Label {
  id: string;
  heading: Heading | undefined;
  /** False if a row could not be lined up with its header for certain. */
  isUnderLabel: boolean;
  /** How many values, blanks aside, it holds in all the files scanned. */
  count: number;
  /** What it was taken for. */
  field: Field | null;
}

/** What lines have in common when they differ only in their values. */
export interface Shape {
  id: string;
  slots: Slot[];
  /** Its words, but for those that label a flag. */
  words: string;
}

export interface Line {
  number: number;
  shape: Shape;
  values: Value[];
}

export interface ScannedFile {
  lines: Line[];
  /** The numbers of the lines that are too long, or too unlike all others, to be scanned. */
  leftOut: number[];
}

/** The line's value for the first of its slots that was taken for this field and is not blank. */
export function valueOf({ shape: { slots }, values }: Line, field: Field): Value | undefined {
  for (let index = 0; index < slots.length; index++)
    if (slots[index]!.field === field && values[index] !== null) return values[index];
  return undefined;
}

export function shapesOf(files: ScannedFile[]): Shape[] {
  const shapes = new Set<Shape>();
  for (const { lines } of files) for (const { shape } of lines) shapes.add(shape);
  return [...shapes];
}
