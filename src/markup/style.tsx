// The style of this folder's components. It is a string, and no file, because the HTML feedback must hold it too.

import type { JSX } from 'preact';

const STYLE = `
.check summary { display: grid; grid-template-columns: minmax(0, 3fr) minmax(2rem, 2fr) 6.5rem; align-items: center; gap: .6rem; }
.check summary > :first-child::before { content: "▸ "; color: var(--muted); }
.check[open] summary > :first-child::before { content: "▾ "; }
.check summary > :last-child { text-align: right; }
.check.lost summary > :last-child { color: var(--bad); font-weight: 600; }
@media (max-width: 30rem) {
  .check summary { grid-template-columns: minmax(0, 1fr) auto; }
  .check progress { display: none; }
  .check > .feedback { margin-left: 0; }
}

.feedback { font-size: .9rem; overflow-wrap: anywhere; }
.feedback .feedback, .check > .feedback { margin-left: 1rem; }
.feedback-title { font-size: 1rem; }
.feedback p { margin: .35rem 0; }
.feedback .verbatim { font: .82rem/1.5 ui-monospace, monospace; white-space: pre-wrap; }
.from-staff .feedback .verbatim { font: inherit; }
.feedback .wide { margin: .5rem 0; overflow-x: auto; overflow-wrap: normal; }
.feedback table { width: auto; border-collapse: collapse; }
.feedback :is(th, td) { padding: .2rem .6rem; border-bottom: 1px solid var(--line); text-align: left; white-space: normal; }
.feedback .first-wrong { background: var(--bad-soft); font-weight: 600; }

.timeline { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 2px .6rem; align-items: center; margin: .6rem 0; font-size: .8rem; line-height: 1.3; }
.timeline svg { width: 100%; height: 1.2rem; }
.timeline .blocked { fill: #9aa3b0; background: #9aa3b0; }
.timeline .deciding { stroke: var(--ink); stroke-width: 2; vector-effect: non-scaling-stroke; }
.timeline .axis { display: flex; justify-content: space-between; }
.timeline figcaption { grid-column: 1 / -1; margin-top: .3rem; color: var(--muted); }
.timeline .key { display: inline-block; margin-right: .8rem; }
.timeline i { display: inline-block; width: .7rem; height: .7rem; }
`;

export function FeedbackStyle(): JSX.Element {
  // As a child, the sheet would have its quotes escaped on the server.
  return <style dangerouslySetInnerHTML={{ __html: STYLE }} />;
}
