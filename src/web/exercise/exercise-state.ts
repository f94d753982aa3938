// All that the exercise page shows follows from its address, so that a link on a slide opens the same thing.

/** What the server needs to make the exercise. */
const PROBLEM_KEYS = ['string', 'seed', 'length', 'frames', 'policy', 'pageSize', 'form'] as const;
const VIEW_KEYS = ['step', 'practice', 'pick', 'missed'] as const;

const TEXTBOOK_STRING = '7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1';

export type Problem = Partial<Record<(typeof PROBLEM_KEYS)[number], string>>;

export interface View {
  /** The reference on show, from 1. */
  step?: string;
  /** The policy that is being practised. */
  practice?: string;
  /** The page that was picked as this step's victim. */
  pick?: string;
  /** The steps at which a wrong page was picked, as a list with commas. */
  missed?: string;
}

export function stateOf(query: URLSearchParams): { problem: Problem; view: View } {
  const read = (keys: readonly string[]): Record<string, string> =>
    Object.fromEntries(keys.filter((key) => query.has(key)).map((key) => [key, query.get(key)!]));
  const hasString = query.has('string') || query.has('seed');
  return {
    problem: { ...(hasString ? {} : { string: TEXTBOOK_STRING }), ...read(PROBLEM_KEYS) },
    view: read(VIEW_KEYS),
  };
}

/** Commas stay as they are, to keep the address readable. */
export function queryOf(state: Problem & View): string {
  const given = Object.entries(state).filter(([, value]) => value !== undefined);
  return new URLSearchParams(given).toString().replaceAll('%2C', ',');
}

export function exerciseLink(state: Problem & View): string {
  return `#/exercise?${queryOf(state)}`;
}
