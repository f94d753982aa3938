// Each wrong job's first wrong row, beside the right one.

import type { JSX } from 'preact';
import type { Divergence, ShownRow } from '../../grading/grade-schema.js';
import { Scroll } from '../parts/scroll.js';

/** A reference past the end of any string. A link to it opens the job's last fault. */
const AFTER_THE_LAST = 999_999_999;

interface Props {
  divergences: Divergence[];
  /** The address of the step at which the job meets this reference. */
  stepLinkOf?: (jobId: number, reference: number) => string;
  /** The address of this line of the student's trace. */
  lineLinkOf?: (line: number) => string;
}

export function Divergences({ divergences, stepLinkOf, lineLinkOf }: Props): JSX.Element | null {
  if (divergences.length === 0) return null;
  const linked = (text: string | number, label: string, link?: string): JSX.Element =>
    link === undefined ? (
      <>{text}</>
    ) : (
      <a href={link} aria-label={label}>
        {text}
      </a>
    );
  return (
    <section class="card stack">
      <h2>The first wrong row of each job</h2>
      {stepLinkOf !== undefined && <p class="muted">Follow a reference to step through that fault on the machine.</p>}
      <Scroll label="The first wrong rows">
        <table class="divergences" aria-label="First wrong rows">
          <thead>
            <tr>
              <th>Job</th>
              <th>Reference</th>
              <th>Line</th>
              <th class="words">The student's row</th>
              <th class="words">The right row</th>
            </tr>
          </thead>
          <tbody>
            {divergences.map(({ jobId, reference, line, written, expected }) => (
              <tr key={jobId}>
                <td>{jobId}</td>
                <td>
                  {linked(
                    reference ?? 'end',
                    `Step to job ${jobId}, reference ${reference ?? 'end'}`,
                    stepLinkOf?.(jobId, reference ?? AFTER_THE_LAST),
                  )}
                </td>
                <td>{line === null ? '–' : linked(line, `Show line ${line}`, lineLinkOf?.(line))}</td>
                <td class="words wrong">{written === null ? 'no row' : <Row row={written} other={expected} />}</td>
                <td class="words right">
                  {expected !== null && <Row row={expected} other={written} />}
                  {expected === null && (reference === null ? 'no row' : 'hidden by the rubric')}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroll>
    </section>
  );
}

/** What differs from the other row is marked. */
function Row({ row, other }: { row: ShownRow; other: ShownRow | null }): JSX.Element {
  const part = (field: keyof ShownRow, text: string): JSX.Element | string =>
    other !== null && other[field] !== row[field] ? <mark>{text}</mark> : text;
  const bit = (field: 'victimReferenced' | 'victimModified', word: string): JSX.Element | string =>
    part(field, row[field] === null ? `${word}?` : row[field] ? word : `not ${word}`);
  const placed = part('page', `page ${row.page ?? '?'}`);
  if (row.victimPage === null)
    return (
      <>
        {placed} into {part('victimPage', 'a free frame')}
      </>
    );
  return (
    <>
      {placed} replaces {part('victimPage', `page ${row.victimPage}`)}{' '}
      <small>
        ({bit('victimReferenced', 'referenced')}, {bit('victimModified', 'modified')})
      </small>
    </>
  );
}
