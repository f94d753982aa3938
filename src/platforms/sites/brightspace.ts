// Brightspace: `id-id - First Last - Sep 24, 2024 926 PM/file`, a folder for each attempt, or flat with ` - file`.

import type { Claim, Site } from './site.js';

const NAME = /^(\d+)-(\d+) - ([^/]+?) ?- ((?:(?! - )[^/]){0,24}\b\d{4}\b(?:(?! - )[^/]){0,24})(?:\/| - )(.*)$/s;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const TIME = /^(.+?)\s(\d{1,2})[:_.h]?(\d\d)\s*(?:([ap])\.?m\.?)?(?:\s*\(\d+\))?$/i;

export const brightspace: Site = {
  ownFiles: /^index\.html$/,
  claim: ({ files }) =>
    files.flatMap((source): Claim | [] => {
      const [, id, , student, label, name] = NAME.exec(source.name) ?? [];
      if (id === undefined) return [];
      return { student: student!, id, source, name: name!, attempt: { label: label!, time: timeOf(label!) } };
    }),
};

/** NaN for a date that is not in English or year first. */
function timeOf(label: string): number {
  const [, date = '', hour, minute, half] = TIME.exec(label) ?? [];
  const hours = half === undefined ? Number(hour) : (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  const numbered = /^(\d{4})-(\d\d)-(\d\d)$/.exec(date)?.slice(1).map(Number);
  const month = MONTHS.indexOf(/[a-z]{3}/.exec(date.toLowerCase())?.[0] ?? '') + 1 || Number.NaN;
  const parts = numbered ?? [Number(/\d{4}/.exec(date)?.[0]), month, Number(/\b\d\d?\b/.exec(date)?.[0])];
  return Date.UTC(parts[0]!, parts[1]! - 1, parts[2], hours, Number(minute));
}
