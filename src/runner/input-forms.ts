// The ways in which a program might be told where its input is. Each is added to the end of its command.

import type { Source } from './source.js';

const NO_ARGUMENT = '';
const ON_STANDARD_INPUT = ' <<< "$INPUT_DIR/"';
const WITH_ARGUMENTS = [
  ' "$INPUT_DIR"',
  ' "$INPUT_DIR/"',
  ' "$INPUT_DIR/" arrivals',
  ' "$INPUT_DIR/arrivals"',
  ' "$INPUT_DIR/arrivals" "$INPUT_DIR/"',
];

const STANDARD_INPUT = /\b(getchar|scanf|cin|stdin|System\.in|input\s*\()/;

export const readsStandardInput = (sources: Source[]): boolean => sources.some(({ text }) => STANDARD_INPUT.test(text));

/** How many arguments a main file reads by their positions. */
export function argumentsReadBy(text: string): number {
  const positions = Array.from(text.matchAll(/\b(process\.argv|args|argv)\s*\[\s*(\d)\s*\]/g), ([, name, index]) => {
    const indexOfFirst = { args: 0, argv: 1 }[name!] ?? 2;
    return Number(index) - indexOfFirst + 1;
  });
  return Math.max(0, ...positions);
}

export const argumentsIn = (form: string): number => (form === ON_STANDARD_INPUT ? 0 : form.split(' ').length - 1);

/**
 * Those with as many arguments as the main file reads come first, since a wrong form may hang the program.
 * @param takesArguments False if no source looks at the command line, so that arguments could make no difference.
 */
export function formsFor(mainText: string, takesArguments: boolean): string[] {
  const count = argumentsReadBy(mainText);
  const forms = [NO_ARGUMENT, ...(takesArguments ? WITH_ARGUMENTS : [])];
  const fits = (form: string): number => Number(argumentsIn(form) === count);
  return [...forms.toSorted((a, b) => fits(b) - fits(a)), ON_STANDARD_INPUT];
}
