// The layout that an instructor gives: line templates such as "Job {jobId} put {placed} over {replaced}", or the
// columns of a table in order.

import type { Header, Heading } from './header.js';
import type { Label } from './inline-labels.js';
import { tokensOf, type Value, valueAt } from './tokens.js';
import type { Field } from './vocabulary.js';
import { wordsOf } from './words.js';

export const PLACEHOLDER = /\{(\w+)\}/g;
const VALUE = String.raw`(-?\d+(?:,\d{3})*(?:\.\d+)?(?: ?%|/\d+)??|[a-zA-Z/]+|-*)`;
const WORDS = '(.{0,80}?)';

export const isTemplate = (entry: string): boolean => entry.includes('{');

interface Match {
  template: string;
  labels: Label[];
  values: Value[];
  words: string;
}

function labelOf(name: string, text: string): Label {
  if (name === 'cleanAndDirty') return { text: 'clean/dirty', names: ['clean', 'dirty'], isClear: true };
  // A flag is read by its label, and true means a normal end.
  return {
    text: name === 'outcome' ? `${text} (normal)` : text,
    names: [name === 'ignore' ? 'other' : (name as Field)],
    isClear: true,
  };
}

export class GivenForms {
  private readonly templates: { template: string; pattern: RegExp; labels: Label[] }[];
  private readonly columns: Label[];
  private readonly headers = new Map<Header | undefined, Header>();

  constructor(entries: string[]) {
    this.columns = entries
      .filter((entry) => !isTemplate(entry))
      .map((name, index) => labelOf(name, `column ${index + 1}`));
    const lines = entries.flatMap((entry) => entry.split('\n')).filter(isTemplate);
    // The longest first, since a placement's line is often the start of a replacement's.
    this.templates = lines
      .sort((a, b) => b.length - a.length)
      .map((template) => {
        const parts = template.trim().split(PLACEHOLDER);
        const source = parts.map((part, index) => {
          if (index % 2 === 0) return part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replace(/\s+/g, '\\s+');
          if (!/^(status|outcome|ignore)$/.test(part)) return `${VALUE}(?![\\d%]|\\.\\d)`;
          return index === parts.length - 2 && parts.at(-1) === '' ? '(.*)' : WORDS;
        });
        const labels = parts.filter((_, index) => index % 2 === 1).map((name) => labelOf(name, `{${name}}`));
        return {
          template,
          pattern: new RegExp(`(?<![\\w.])${source.join('').replace(/\\s\+\(\.\*\)$/, '\\s*(.*)')}`),
          labels,
        };
      });
  }

  match(line: string): Match | undefined {
    for (const { template, pattern, labels } of this.templates) {
      const match = pattern.exec(line);
      if (match === null) continue;
      const texts = match.slice(1).map((text) => text.trim());
      const values = texts.map((text, index) => {
        const [token, ...others] = tokensOf(`=${text}`);
        const isWords = /^(status|outcome)$/.test(labels[index]!.names[0]!);
        if (isWords && (others.length > 0 || token?.end !== text.length + 1))
          return /[a-z]{3}/i.test(text) || text === '' ? null : text;
        return token === undefined ? null : valueAt(`=${text}`, token);
      });
      return { template, labels, values, words: wordsOf(line.replace(/\d/g, '')) };
    }
    return undefined;
  }

  /** The given columns take the place of the student's header, which still says where they stand if it has as many. */
  headersFor(open: Header[]): Header[] {
    if (this.columns.length === 0) return open;
    const own = open.find(({ cuts }) => cuts.some((cut) => cut.length === this.columns.length));
    if (!this.headers.has(own)) {
      const places = own?.cuts.find((cut) => cut.length === this.columns.length);
      const headings = this.columns.map(
        (label, index): Heading => ({ start: 0, end: 0, ...places?.[index], ...label }),
      );
      const delimited = { mark: own?.delimited?.mark ?? ',', headings };
      this.headers.set(own, { cuts: [headings, headings], delimited, lines: [] });
    }
    return [this.headers.get(own)!, ...open.filter((header) => header !== own && header.cuts[0]!.length <= 4)];
  }
}
