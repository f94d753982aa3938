// A student's feedback as one HTML file that needs no other, and can run no script.

import { renderToString } from 'preact-render-to-string';
import { labelOf } from '../course/students.js';
import { type GradedWork, studentViewOf } from '../grading/feedback/report.js';
import { printable } from '../input/problems.js';
import { StudentFeedback } from '../markup/student-feedback.js';
import { FeedbackStyle } from '../markup/style.js';

export interface NamedWork extends GradedWork {
  student?: string;
  /** The course site's id for the student. */
  id?: string | null;
  late?: boolean;
}

/** What the page's own style sheets would give the shared components. */
const FILE_STYLE = `
:root { color-scheme: light dark; --page: #f4f6f9; --card: #fff; --ink: #16202c; --muted: #55637a; --line: #dde3ec;
  --accent: #0067a3; --bad: #a63d00; --bad-soft: #d55e0020; --warn-soft: #e69f0028; }
@media (prefers-color-scheme: dark) { :root { --page: #10161e; --card: #1a222d; --ink: #e8edf4; --muted: #a3b0c2;
  --line: #303b4a; --accent: #6cc0f0; --bad: #ff9d66; } }
body { margin: 0; background: var(--page); color: var(--ink); font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 52rem; margin: auto; padding: 1rem; }
h1, h2, p { margin: 0; }
h1 { font-size: 1.5rem; overflow-wrap: anywhere; }
h2 { font-size: 1.1rem; }
summary { cursor: pointer; }
progress { width: 100%; accent-color: var(--accent); }
.muted { color: var(--muted); }
.stack { display: flex; flex-direction: column; gap: .9rem; }
.card, .notice { padding: 1rem; border-radius: .6rem; }
.card, .notice.plain { border: 1px solid var(--line); background: var(--card); }
.notice.warn { background: var(--warn-soft); }
.figure { font-size: 1.9rem; }
`;

export function feedbackPage(work: NamedWork, title = 'Feedback'): string {
  const { student = '', id = null, late = false } = work;
  const heading = printable(title);
  const name = labelOf({ student, id });
  const page = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>{`${heading}: ${name}`}</title>
        <style>{FILE_STYLE}</style>
        <FeedbackStyle />
      </head>
      <body>
        <main class="stack">
          <header>
            <h1>{heading}</h1>
            <p class="muted">{late ? `${name}, handed in late` : name}</p>
          </header>
          <StudentFeedback view={studentViewOf(work)} />
        </main>
      </body>
    </html>
  );
  return `<!doctype html>\n${renderToString(page)}\n`;
}
