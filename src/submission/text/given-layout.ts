// Lines whose fields are given rather than inferred. Staff give templates such as "Job {jobId} put {placed} over
// {replaced}", or the columns of a table in order.

import type { Header, Heading } from './header.js';
import type { Label } from './inline-labels.js';
import { tokensOf, type Value, valueAt } from './tokens.js';
import type { Field } from './vocabulary.js';
import { wordsOf } from './words.js';

export const PLACEHOLDER = /\{(\w+)\}/g;
const VALUE = String.raw`(-?\d+(?:,\d{3})*(?:\.\d+)?(?: ?%|/\d+)??|[a-zA-Z/]+|-*)(?![\d%]|\.\d)`;
const SOME_TEXT = '(.{0,80}?)';
const REST_OF_LINE = '(.*)';
/** A table this narrow, beside the one whose columns are given, is taken to be the table of snapshots. */
const MAX_SNAPSHOT_COLUMNS = 4;

export const isTemplate = (entry: string): boolean => entry.includes('{');

export interface LinePattern {
  pattern: RegExp;
  /** What each of the pattern's groups holds. */
  fields: string[];
}

interface Match {
  pattern: RegExp;
  labels: Label[];
  values: Value[];
  words: string;
}

function labelOf(field: string, text: string): Label {
  const given = { isClear: true, isGiven: true };
  if (field === 'cleanAndDirty') return { ...given, text: 'clean/dirty', names: ['clean', 'dirty'] };
  // A flag gets its meaning from its label, and true is to mean a normal end.
  if (field === 'outcome') return { ...given, text: `${text} (normal)`, names: [field] };
  return { ...given, text, names: [field === 'ignore' ? 'other' : (field as Field)] };
}

function patternOf(template: string): LinePattern {
  const parts = template.trim().split(PLACEHOLDER);
  const source = parts.map((part, index) => {
    if (index % 2 === 0) return part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replace(/\s+/g, '\\s+');
    if (!/^(status|outcome|ignore)$/.test(part)) return VALUE;
    return index === parts.length - 2 && parts.at(-1) === '' ? REST_OF_LINE : SOME_TEXT;
  });
  return {
    pattern: new RegExp(`(?<![\\w.])${source.join('').replace(`\\s+${REST_OF_LINE}`, `\\s*${REST_OF_LINE}`)}`),
    fields: parts.filter((_, index) => index % 2 === 1),
  };
}

/** A status or an outcome in words has no value, since its words are taken from the line. A code stays as it is. */
function valueIn(text: string, { names }: Label): Value {
  const [token, ...others] = tokensOf(`=${text}`);
  const isOneToken = others.length === 0 && token?.end === text.length + 1;
  if (/^(status|outcome)$/.test(names[0]!) && !isOneToken) return /[a-z]{3}/i.test(text) || text === '' ? null : text;
  return token === undefined ? null : valueAt(`=${text}`, token);
}

export class GivenLines {
  private readonly patterns: { pattern: RegExp; labels: Label[] }[];
  private readonly columns: Label[];
  /** By the student's header that each stands in for. */
  private readonly headers = new Map<Header | undefined, Header>();

  constructor(patterns: LinePattern[], columns: string[] = []) {
    this.patterns = patterns.map(({ pattern, fields }) => ({
      pattern,
      labels: fields.map((field) => labelOf(field, `{${field}}`)),
    }));
    this.columns = columns.map((field, index) => labelOf(field, `column ${index + 1}`));
  }

  static ofLayout(entries: string[]): GivenLines {
    const templates = entries.flatMap((entry) => entry.split('\n')).filter(isTemplate);
    // The longest first, since a placement's line is often the start of a replacement's.
    const patterns = templates.sort((a, b) => b.length - a.length).map(patternOf);
    return new GivenLines(
      patterns,
      entries.filter((entry) => !isTemplate(entry)),
    );
  }

  match(line: string): Match | undefined {
    for (const { pattern, labels } of this.patterns) {
      const texts = pattern.exec(line)?.slice(1);
      if (texts === undefined) continue;
      const values = texts.map((text, index) => valueIn(text.trim(), labels[index]!));
      return { pattern, labels, values, words: wordsOf(line.replace(/\d/g, '')) };
    }
    return undefined;
  }

  /** The given columns replace the student's header, which still says where they stand if it has as many. */
  headersFor(open: Header[]): Header[] {
    const { columns } = this;
    if (columns.length === 0) return open;
    const own = open.find(({ cuts }) => cuts.some((cut) => cut.length === columns.length));
    if (!this.headers.has(own)) {
      const spans = own?.cuts.find((cut) => cut.length === columns.length);
      const headings = columns.map((label, index): Heading => ({ start: 0, end: 0, ...spans?.[index], ...label }));
      const delimited = { mark: own?.delimited?.mark ?? ',', headings };
      this.headers.set(own, { cuts: [headings, headings], delimited, lines: [], fields: columns.length });
    }
    const others = open.filter((header) => header !== own && header.cuts[0]!.length <= MAX_SNAPSHOT_COLUMNS);
    return [this.headers.get(own)!, ...others];
  }
}
