// A task's result or error, in a form that crosses between threads. Errors lose their class on the way.

import { InputError } from '../input/problems.js';
import { Refusal } from '../store/refusal.js';

export type Outcome<Value> =
  | { value: Value }
  | { input: Pick<InputError, 'problems' | 'kind'> }
  | { refusal: Pick<Refusal, 'kind' | 'message'> }
  | { unexpected: Pick<Error, 'message' | 'stack'> };

export async function capture<Value>(task: () => Value | Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { value: await task() };
  } catch (error) {
    if (error instanceof InputError) return { input: { problems: error.problems, kind: error.kind } };
    if (error instanceof Refusal) return { refusal: { kind: error.kind, message: error.message } };
    const { message, stack } = error as Error;
    return { unexpected: { message, stack } };
  }
}

export function unwrap<Value>(outcome: Outcome<Value>): Value {
  if ('value' in outcome) return outcome.value;
  if ('input' in outcome) throw new InputError(outcome.input.problems, outcome.input.kind);
  if ('refusal' in outcome) throw new Refusal(outcome.refusal.kind, outcome.refusal.message);
  throw Object.assign(new Error(), outcome.unexpected);
}
