// What students add to right output: messages, banners, time stamps, and extras in brackets.

import fc from 'fast-check';

/** Each gets two small numbers, which may happen to be a job's id or a page. */
const MESSAGES = [
  () => 'Dirty page written to disk',
  () => '*** DIRTY PAGE SWAPPED TO DISK ***',
  () => '\t(victim frame flushed to backing store)',
  () => 'Page fault: job blocked until the page is placed',
  () => 'No free frame left, replacing a page',
  () => 'Clearing referenced bits',
  () => '=========== PAGE FAULT ===========',
  () => 'PAGE FAULT    HANDLER    CALLED',
  () => 'Job queue is empty, loader idle',
  () => 'Checking for abnormal jobs...',
  () => 'No errors so far',
  () => 'Simulation running normally',
  () => 'Releasing frames | updating free frame table',
  () => 'Job statistics: size, frames and faults',
  () => 'MEM_MANAGER(stats) called',
  (a) => `Clock: ${a * 131}`,
  (a) => `Loading job ${a}`,
  (a) => `Job ${a} moved to the blocked queue`,
  (a, b) => `Job ${a} demoted to subqueue ${b}`,
  (a, b) => `DEBUG pc=${a} quantum=${b}`,
  (a, b) => `----- page ${a} of ${b} -----`,
  (a, b) => `Writing page ${a} from frame ${b} to disk`,
  (a, b) => `Job ${a} references page ${b}`,
  (a, b) => `${a} jobs in memory, ${b} waiting`,
  (a) => `Free frames left: ${a}`,
  (a, b) => `ready queue: [${a}, ${b}, ${a + b}]`,
  (a, b) => `CPU utilization ${40 + a}.${b}%`,
  (a, b) => `Apr 26, 2017 11:${10 + a}:${10 + b} PM MemManager release`,
  (a, b) => `Wed Apr 26 11:${10 + a}:${10 + b} 2017`,
];

/** Each gets the line, and its index. */
const STAMPS = [
  (line, at) => `[11:42:${10 + (at % 50)}] ${line}`,
  (line, at) => `2017-04-26 11:42:${10 + (at % 50)},${100 + at} INFO ${line}`,
  (line, at) => `2017-04-26T11:42:${10 + (at % 50)}.${100 + at}Z\t${line}`,
  (line, at) => `[${String(12 * at).padStart(6, '0')}] ${line}`,
  (line, at) => `[t=${12 * at}] ${line}`,
  (line, at) => `${1493224925 + at}.${100 + at} ${line}`,
  (line, at) => `${line}   11:42:${10 + (at % 50)}`,
  (line, at) => `${line} @${12 * at}`,
];

const EXTRAS = [
  () => '(ok)',
  () => '[checked]',
  (a) => `(${a})`,
  (a) => `[${a}]`,
  (a) => `(took ${a} ms)`,
  (a) => `[queue ${a}]`,
  (a) => `(${a} pages)`,
  (a) => `(${a}.5%)`,
  (a, b) => `(clock=${a * 97}, turn=${b})`,
  (a, b) => `[${a}/${b}]`,
];

const small = fc.integer({ min: 0, max: 15 });
/** A change applies to every nth line, from some line on. */
const where = fc.record({ every: fc.constantFrom(1, 2, 3, 7, 50, 1000), first: fc.nat(6), a: small, b: small });
const applies = ({ every, first }, at) => at >= first && (at - first) % every === 0;
const numbersFor = ({ a, b }, at) => [(a + 5 * at) % 16, (b + 3 * at) % 16];
const hasNumbers = (line) => /\d/.test(line);

const messages = fc.tuple(fc.constantFrom(...MESSAGES), where).map(
  ([message, spot]) =>
    (lines) =>
      lines.flatMap((line, at) => (applies(spot, at) ? [message(...numbersFor(spot, at)), line] : line)),
);

const stamps = fc.tuple(fc.constantFrom(...STAMPS), fc.boolean()).map(
  ([stamp, onHeaders]) =>
    (lines) =>
      lines.map((line, at) => (line !== '' && (onHeaders || hasNumbers(line)) ? stamp(line, at) : line)),
);

/** After the line's nth whole number, or at its end if it has fewer. */
const extras = fc.tuple(fc.constantFrom(...EXTRAS), where, fc.nat(14)).map(
  ([extra, spot, nth]) =>
    (lines) =>
      lines.map((line, at) => {
        if (!applies(spot, at) || !hasNumbers(line)) return line;
        const number = [...line.matchAll(/(?<![\d.,:])\d+(?=\s|$)/g)][nth];
        const end = number === undefined ? line.length : number.index + number[0].length;
        return `${line.slice(0, end)} ${extra(...numbersFor(spot, at))}${line.slice(end)}`;
      }),
);

/** A function from a file's text to the text with noise. Extras come first, so that they go on the file's own lines. */
export const noises = fc
  .tuple(fc.array(extras, { maxLength: 1 }), fc.array(messages, { maxLength: 2 }), fc.option(stamps, { freq: 2 }))
  .map(
    (changes) => (text) =>
      changes
        .flat()
        .filter(Boolean)
        .reduce((lines, change) => change(lines), text.split('\n'))
        .join('\n'),
  );
