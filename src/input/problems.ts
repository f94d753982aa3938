// Errors and warnings about input: collecting them, and putting them into words.

import type { Problem } from './problem-schema.js';

/** The most problems in one error. More would not be read. */
export const MAX_PROBLEMS = 50;
/** The most characters of users' text that a message quotes. */
const MAX_QUOTED = 60;

/** Makes control and text-direction characters visible, so that users' text cannot rearrange a terminal or a log. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\p{Cs}\uFFFE\uFFFF]/gu, (character) =>
    character === '\t' ? ' ' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Users' text inside a message: quoted, short and on one line. */
export function quote(text: string): string {
  return `"${printable(text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text)}"`;
}

export function formatProblem({ file, line, detail }: Problem): string {
  const location = file === null ? '' : `${file}${line === null ? '' : `:${line}`}: `;
  return printable(location + detail);
}

export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly problems: Problem[],
    readonly kind: 'invalid' | 'too-large' = 'invalid',
  ) {
    super(problems.map(formatProblem).join('\n'));
  }

  static of(file: string | null, detail: string, line: number | null = null): InputError {
    return new InputError([{ file, line, detail }]);
  }
}

/** Keeps at most MAX_PROBLEMS, shared out among the files so that one bad file cannot hide the others. */
export class ProblemList {
  private readonly byFile = new Map<string | null, Problem[]>();

  get isEmpty(): boolean {
    return this.byFile.size === 0;
  }

  /** Whether another problem in this file could be shown. If not, reading it further is of no use. */
  hasRoomFor(file: string | null): boolean {
    return (this.byFile.get(file) ?? { length: this.byFile.size }).length < MAX_PROBLEMS;
  }

  add(file: string | null, line: number | null, detail: string): void {
    if (!this.hasRoomFor(file)) return;
    this.byFile.set(file, [...(this.byFile.get(file) ?? []), { file, line, detail }]);
  }

  /** Runs a step, and keeps the problems of an InputError instead of stopping at them. */
  attempt<Value>(step: () => Value): Value | null {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof InputError) || error.kind === 'too-large') throw error;
      for (const { file, line, detail } of error.problems) this.add(file, line, detail);
      return null;
    }
  }

  toArray(): Problem[] {
    const files = [...this.byFile.values()].map((problems) =>
      problems.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)),
    );
    const ranked = files.flatMap((problems) => problems.map((problem, rank) => ({ problem, rank })));
    const shown = new Set(ranked.toSorted((a, b) => a.rank - b.rank).slice(0, MAX_PROBLEMS));
    return ranked.filter((entry) => shown.has(entry)).map((entry) => entry.problem);
  }
}

/** The errors and warnings that are collected while input is parsed. */
export class Findings {
  readonly errors = new ProblemList();
  readonly warnings = new ProblemList();
}
