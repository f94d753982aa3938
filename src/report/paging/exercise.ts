// A short problem with its whole answer: a given or a seeded string, worked under each policy.

import { TraceReader } from '../../bundle/trace/trace-reader.js';
import { normalizeCharacters } from '../../input/decode.js';
import { DEFAULT_LIMITS } from '../../input/limits.js';
import { InputError } from '../../input/problems.js';
import type { PolicyName } from '../../machine/replacer/policy-names.js';
import { drawString } from './draw-string.js';
import { asField, type PagingOptions, type Plan, planOf, readOption, type Spelling, wholeNumber } from './options.js';
import type { Exercise } from './schemas.js';
import { pageShortString, SHORT_REFERENCES, type ShortString } from './totals.js';
import { referencesOf, workTable } from './worked-table.js';

/** A taller table could not be worked by hand. */
export const MAX_EXERCISE_FRAMES = 10;
const DEFAULT_FRAMES = 3;
const DEFAULT_POLICIES: readonly PolicyName[] = ['fifo', 'lru', 'clock', 'opt'];
/** A drawn string's length, by default: enough for the policies to differ, and short enough to work by hand. */
const REFERENCES_PER_FRAME = 5;
/** The curve ends here, even if more pages are used. */
const MAX_CURVE_FRAMES = 16;

export interface ExerciseOptions extends Pick<PagingOptions, 'policy' | 'pageSize' | 'form'> {
  /** The references. Give this or `seed`. */
  string?: string;
  /** Any text, from which a string is drawn. */
  seed?: string;
  /** The references to draw. By default, five for each frame, or more for many policies. */
  length?: number | string;
  /** By default, 3. */
  frames?: number | string;
}

export function makeExercise(options: ExerciseOptions, spell: Spelling = asField): Exercise {
  const { policy = DEFAULT_POLICIES, pageSize, form } = options;
  const frames =
    readOption(spell('frames'), options.frames, (text) => wholeNumber(text, 1, MAX_EXERCISE_FRAMES)) ?? DEFAULT_FRAMES;
  const plan = planOf({ frames, policy, pageSize, form }, DEFAULT_LIMITS, spell);
  const text = stringOf(options, plan);
  const string = readShortString(text, options.seed === undefined ? plan : { spell });
  const curveEnd = Math.min(Math.max(string.names.count, frames + 1), MAX_CURVE_FRAMES);
  return {
    string: text,
    references: referencesOf(string),
    frames,
    tables: plan.policies.map((name) => workTable(string, name, frames)),
    curve: pageShortString(string, { ...plan, frames: Array.from({ length: curveEnd }, (_, index) => index + 1) }),
  };
}

function stringOf({ string, seed, length }: ExerciseOptions, { policies, frames, spell }: Plan): string {
  if (string !== undefined && seed === undefined && length === undefined) return string;
  if (string !== undefined || seed === undefined) {
    throw InputError.of(
      null,
      `Give either a reference string, or ${spell('seed')} to draw one of ${spell('length')} references.`,
    );
  }
  if (policies.includes('random')) {
    throw InputError.of(
      null,
      `${spell('policy')}: random cannot be worked by hand, so a drawn exercise leaves it out.`,
    );
  }
  const given = readOption(spell('length'), length, (text) => wholeNumber(text, frames[0]! + 2, SHORT_REFERENCES));
  // More policies need a longer string to differ on.
  const usual = REFERENCES_PER_FRAME * Math.max(frames[0]!, policies.length - 1);
  return drawString({ seed, policies, frames: frames[0]!, length: given ?? usual }, spell);
}

function readShortString(text: string, hints: Pick<Plan, 'spell' | 'form' | 'pageSize'>): ShortString {
  const words: number[] = [];
  const reader = new TraceReader('string', hints, (batch) => {
    if (words.length + batch.length > SHORT_REFERENCES) {
      throw InputError.of(
        'string',
        `An exercise has at most ${SHORT_REFERENCES} references. "pagelab paging" takes any number.`,
      );
    }
    words.push(...batch);
  });
  reader.read(Buffer.from(normalizeCharacters(text)));
  const layout = reader.end();
  return { words: Int32Array.from(words), names: reader.names, layout };
}
