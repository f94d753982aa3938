// Parses the options of paging into a plan: which policies and numbers of frames to try. It uses no zod schema, since
// loading zod takes a fifth as long as paging ten million references.

import { FORM_NAMES, type FormName, type Hints } from '../../bundle/trace/forms.js';
import { describeLimit, type Limits } from '../../input/limits.js';
import { InputError, quote } from '../../input/problems.js';
import type { Trials } from '../../machine/paging/experiment.js';
import { POLICY_NAMES, type PolicyName } from '../../machine/replacer/policy-names.js';

const MAX_PAGE_SIZE = 2 ** 40;
const MAX_SEED = 2 ** 32 - 1;

export interface PagingOptions {
  /** A number, a list, or text such as `3,4` or `1..64`. */
  frames: number | string | readonly number[];
  /** A list, or text such as `lru,opt`. By default, all of them. */
  policy?: string | readonly string[];
  /** Bytes, or text such as `4k`. With it, plain numbers are decimal addresses. */
  pageSize?: number | string;
  /** By default, the form is detected from the trace's start. */
  form?: string;
  /** For the random policy. */
  seed?: number | string;
}

export type Plan = Trials & Hints;
/** Writes an option's name as this user knows it, for messages. */
export type Spelling = Hints['spell'];

export const asField: Spelling = (option) => `"${option}"`;
export const asFlag: Spelling = (option) => `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;

export function planOf(options: Partial<PagingOptions>, limits: Limits, spell: Spelling = asField): Plan {
  const read = <Value>(option: keyof PagingOptions, reader: (text: string) => Value): Value | undefined =>
    readOption(spell(option), options[option], reader);
  const frames = read('frames', (text) => frameCountsOf(text, limits));
  if (frames === undefined) throw InputError.of(null, `${spell('frames')}: is needed, such as 3, 3,4 or 1..64.`);
  return {
    frames,
    policies: read('policy', policiesOf) ?? POLICY_NAMES,
    pageSize: read('pageSize', pageSizeOf),
    form: read('form', (text): FormName => oneOf(FORM_NAMES, text)),
    seed: read('seed', (text) => wholeNumber(text, 0, MAX_SEED)) ?? 0,
    spell,
  };
}

/** A reader throws a RangeError that says what is wrong, and this adds the option's name. */
export function readOption<Value>(
  name: string,
  given: PagingOptions[keyof PagingOptions],
  reader: (text: string) => Value,
): Value | undefined {
  try {
    return given === undefined ? undefined : reader(String(given).trim());
  } catch (error) {
    throw error instanceof RangeError ? InputError.of(null, `${name}: ${error.message}.`) : error;
  }
}

export function wholeNumber(text: string, min: number, max: number): number {
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw new RangeError(`${quote(text)} is not a whole number from ${min} to ${max}`);
}

function oneOf<Name extends string>(names: readonly Name[], text: string): Name {
  const name = names.find((candidate) => candidate === text.toLowerCase());
  if (name === undefined) throw new RangeError(`${quote(text)} is not one of ${names.join(', ')}`);
  return name;
}

const itemsOf = (list: string): string[] => list.split(/\s*,\s*|\s+/);

function policiesOf(text: string): PolicyName[] {
  return [...new Set(itemsOf(text).map((item) => oneOf(POLICY_NAMES, item)))];
}

/** In ascending order, each once. */
function frameCountsOf(text: string, limits: Limits): number[] {
  const ranges = itemsOf(text).map((item) => {
    const [, first = '0', last = first] = /^(\d+)(?:(?:\.\.|-)(\d+))?$/.exec(item) ?? [];
    const [from, to] = [Number(first), Number(last)];
    if (from < 1 || from > to) throw new RangeError(`${quote(item)} is not a number from 1, or a range such as 1..64`);
    if (to > limits.frames) throw new RangeError(`${quote(item)} is past ${describeLimit('frames', limits)}`);
    return { from, to };
  });
  const counts: number[] = [];
  for (const { from, to } of ranges.sort((a, b) => a.from - b.from)) {
    for (let count = Math.max(from, (counts.at(-1) ?? 0) + 1); count <= to; count++) counts.push(count);
  }
  return counts;
}

function pageSizeOf(text: string): number {
  const [, digits, unit] = /^(\d+)\s*(?:([kmg])(?:i?b)?)?$/i.exec(text) ?? [];
  const bytes = Number(digits) * 1024 ** (unit === undefined ? 0 : 'kmg'.indexOf(unit.toLowerCase()) + 1);
  if (bytes >= 1 && bytes <= MAX_PAGE_SIZE) return bytes;
  throw new RangeError(`${quote(text)} is not a size from 1 byte to 1024g, such as 100, 4096 or 4k`);
}
