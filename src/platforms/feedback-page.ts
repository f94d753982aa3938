// A student's feedback as one HTML file that needs no other, and can run no script.

import { type GradebookEntry, scoreOf } from '../course/gradebook.js';
import { labelOf } from '../course/students.js';
import { visibleFeedback } from '../grading/feedback.js';
import { printable } from '../input/problems.js';
import { escapeMarkup } from './escape-markup.js';
import { type ReportedTest, reportOf } from './report.js';

const STYLE = `
:root { color-scheme: light dark; --page: #f4f6f9; --card: #fff; --ink: #16202c; --muted: #55637a; --line: #dde3ec;
  --good: #00694c; --bad: #a63d00; --warn: #e69f00; }
@media (prefers-color-scheme: dark) { :root { --page: #10161e; --card: #1a222d; --ink: #e8edf4; --muted: #a3b0c2;
  --line: #303b4a; --good: #4fd1a5; --bad: #ff9d66; } }
body { margin: 0; background: var(--page); color: var(--ink); font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 52rem; margin: auto; padding: 1rem; overflow-wrap: anywhere; }
h1 { margin: .5rem 0 0; font-size: 1.5rem; }
h2 { margin: 0 0 .5rem; font-size: 1.1rem; }
header p { margin: 0; color: var(--muted); }
header .score { margin-top: .5rem; color: var(--ink); font-size: 2rem; font-weight: 700; }
section { margin-top: 1rem; padding: 1rem; border: 1px solid var(--line); border-radius: .5rem; background: var(--card); }
section.notice { border-left: .35rem solid var(--warn); }
section p { margin: .25rem 0; white-space: pre-wrap; }
pre { margin: .5rem 0; font: .85rem/1.5 ui-monospace, monospace; white-space: pre-wrap; }
.test { padding: .4rem 0; border-top: 1px solid var(--line); }
.test h3 { display: flex; justify-content: space-between; gap: 1rem; margin: 0; font-size: 1rem; font-weight: 500; }
.full, .lost { white-space: nowrap; font-variant-numeric: tabular-nums; }
.full { color: var(--good); }
.lost { color: var(--bad); font-weight: 700; }
summary { color: var(--muted); cursor: pointer; }
`;

function escaped(text: string): string {
  return escapeMarkup(text.split(/\r?\n/).map(printable).join('\n'));
}

const paragraphs = (lines: string[]): string =>
  lines.map((line) => (line === '' ? '' : `<p>${escaped(line)}</p>`)).join('');

function card(title: string, body: string, kind = 'plain'): string {
  return body === '' ? '' : `<section class="${kind}"><h2>${escaped(title)}</h2>${body}</section>`;
}

/** The text formats' sections are a title, and then indented lines. */
function cardsOf(text: string, kind?: string): string[] {
  return text.split(/^(?=\S)/m).map((part) => {
    const [title, ...lines] = part.trimEnd().split('\n');
    const body = lines.map((line) => line.slice(2)).join('\n');
    return title === '' ? '' : card(title!, `<pre>${escaped(body)}</pre>`, kind);
  });
}

function testHtml(test: ReportedTest, isOpen: boolean): string {
  const isFull = test.score >= test.maxScore;
  const feedback = isFull ? '' : visibleFeedback(test).trimEnd();
  const details =
    feedback === ''
      ? ''
      : `<details${isOpen ? ' open' : ''}><summary>Why</summary><pre>${escaped(feedback)}</pre></details>`;
  const points = `<span class="${isFull ? 'full' : 'lost'}">${test.score} of ${test.maxScore}</span>`;
  return `<div class="test"><h3><span>${escaped(test.name)}</span> ${points}</h3>${details}</div>`;
}

/** It shows only what the student may see. */
export function feedbackPage(entry: Omit<GradebookEntry, 'digest'>, title: string): string {
  const { grade, override, late, notes } = entry;
  const { notice, causes, interpretation, tests } = reportOf(grade);
  const score = scoreOf(entry);
  const lossOf = (test: ReportedTest): number => test.maxScore - test.score;
  const ranked = tests.toSorted((a, b) => lossOf(b) - lossOf(a));
  // With no cause to lead with, the costliest test speaks first.
  const opened = causes === '' ? ranked.find(({ visibility }) => visibility === 'visible') : undefined;
  const provisional = grade.gradable ? `${grade.score} of ${grade.maxScore} (provisional)` : 'Not graded';
  const replaced = grade.gradable ? ` It replaces the ${grade.score} that is worked out below.` : '';
  const isSet = typeof override?.score === 'number';
  const byStaff = [isSet ? `The course staff set this score.${replaced}` : '', override?.comment ?? ''];
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    `<title>${escaped(`${title}: ${labelOf(entry)}`)}</title>`,
    `<style>${STYLE}</style>`,
    '<main>',
    `<header><h1>${escaped(title)}</h1><p>${escaped(labelOf(entry))}${late ? ', handed in late' : ''}</p>`,
    `<p class="score">${score === null ? provisional : `${score} of ${grade.maxScore}`}</p></header>`,
    card('From the course staff', paragraphs(byStaff), 'notice'),
    // An override settles a review.
    ...(isSet && grade.gradable ? [] : cardsOf(notice, 'notice')),
    ...cardsOf(causes),
    card('Points', grade.gradable ? ranked.map((test) => testHtml(test, test === opened)).join('\n') : ''),
    card('Notes', paragraphs(notes)),
    ...cardsOf(interpretation),
    '</main>',
    '</html>\n',
  ]
    .filter((line) => line !== '')
    .join('\n');
}
