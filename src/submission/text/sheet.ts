// A file as the scanner leaves it: lines of values, each with the shape that it shares with others.

import type { Heading } from './header.js';
import type { Label } from './inline-labels.js';
import type { Value } from './tokens.js';
import type { Field } from './vocabulary.js';

export interface Slot extends Label {
  heading: Heading | undefined;
  /** The values, blanks aside, that it holds in all the files read. */
  count: number;
  /** What it was taken for. */
  field: Field | null;
}

export interface Shape {
  slots: Slot[];
  /** Its words, but for those that label a flag. */
  words: string;
}

export interface Line {
  number: number;
  shape: Shape;
  values: Value[];
}

export interface Sheet {
  lines: Line[];
  /** The numbers of the lines that are too long, or too unlike all others, to be read. */
  leftOut: number[];
}

/** The line's value for the first of its slots that was taken for this field and is not blank. */
export function valueOf({ shape: { slots }, values }: Line, field: Field): Value | undefined {
  for (let index = 0; index < slots.length; index++)
    if (slots[index]!.field === field && values[index] !== null) return values[index];
  return undefined;
}

export function shapesOf(sheets: Sheet[]): Shape[] {
  const shapes = new Set<Shape>();
  for (const { lines } of sheets) for (const { shape } of lines) shapes.add(shape);
  return [...shapes];
}
