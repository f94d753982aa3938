// A handout's headings, lists, code and paragraphs. Any other Markdown, and all HTML, shows as it was typed.

import type { ComponentChildren, JSX } from 'preact';
import { Feedback } from '../grade/grade-report.js';

/** Fenced code, a heading, or lines up to a blank one. */
const BLOCK = /^```.*\n[^]*?^```|^#+ .*|(?:^(?!```|#+ ).*\S.*\n?)+|^.*\S.*/gm;
const ITEM = /^[-*] /m;

function inline(text: string): ComponentChildren {
  return text.split(/(`[^`]+`|\*\*[^*]+\*\*)/).map((part, index) => {
    if (index % 2 === 0) return part;
    return part.startsWith('`') ? <code>{part.slice(1, -1)}</code> : <strong>{part.slice(2, -2)}</strong>;
  });
}

function Block({ text }: { text: string }): JSX.Element {
  const [, marks, heading = ''] = /^(#+) (.*)/.exec(text) ?? [];
  if (marks !== undefined) return marks.length <= 2 ? <h2>{inline(heading)}</h2> : <h3>{inline(heading)}</h3>;
  if (/^(```|\|| {4})/.test(text)) return <Feedback text={text.replace(/^```.*\n?/gm, '')} />;
  const [lead = '', ...items] = text.split(ITEM);
  return (
    <>
      {lead !== '' && <p>{inline(lead)}</p>}
      {items.length > 0 && (
        <ul>
          {items.map((item, index) => (
            <li key={index}>{inline(item)}</li>
          ))}
        </ul>
      )}
    </>
  );
}

export function Handout({ markdown }: { markdown: string }): JSX.Element {
  // The page has the title already.
  const body = markdown.replace(/\r\n?/g, '\n').replace(/^# .*/, '');
  return (
    <section class="card handout" aria-label="The handout">
      {body.match(BLOCK)?.map((text, index) => (
        <Block key={index} text={text} />
      ))}
    </section>
  );
}
