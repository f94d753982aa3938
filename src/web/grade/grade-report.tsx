// A grade: the score, the likely mistakes, each job's first wrong row beside the right one, and how it was read.

import type { JSX } from 'preact';
import type { Divergence, Grade, ShownRow } from '../../grading/grade-schema.js';
import { ProblemList } from '../parts/notices.js';

export function GradeReport({ grade }: { grade: Grade }): JSX.Element {
  const { reading, layout, diagnoses, divergences } = grade;
  if (reading === null || layout === null) {
    return (
      <div class="notice bad" role="alert">
        <strong>These files could not be read, so they have no score.</strong>
        <ProblemList problems={grade.errors} />
      </div>
    );
  }
  return (
    <>
      {grade.review.length > 0 && (
        <div class="notice warn" role="alert">
          <strong>Needs review: the score is provisional.</strong>
          <ProblemList problems={grade.review} />
        </div>
      )}
      <div class="columns even">
        <section class="card stack">
          <h2>
            <span class="figure">{grade.score}</span> of {grade.maxScore} points
          </h2>
          {grade.checks.map(({ id, name, score, maxScore, feedback }) => (
            <details key={id} class="check">
              <summary>
                <span>{name}</span>
                <progress aria-label={name} value={score} max={maxScore || 1} />
                <span>
                  {score} / {maxScore}
                </span>
              </summary>
              <pre>{feedback || 'All right.'}</pre>
            </details>
          ))}
        </section>
        <section class="card stack">
          <h2>Likely mistakes</h2>
          {diagnoses.length === 0 && (
            <p class="muted">
              {grade.score === grade.maxScore
                ? 'None. This output is right.'
                : 'No known mistake explains this output.'}
            </p>
          )}
          {diagnoses.map(({ id, message, cost, example }) => (
            <div key={id} class="notice warn">
              <code>{id}</code> {cost !== undefined && <span class="muted">costs {cost} points</span>}
              <p>{message}</p>
              {example !== undefined && <pre>{example}</pre>}
            </div>
          ))}
          <details>
            <summary>The student's reading of the handout</summary>
            <ul>
              {Object.entries(reading).map(([key, value]) => (
                <li key={key}>
                  <code>{key}</code> {String(value)}
                </li>
              ))}
            </ul>
          </details>
          <details>
            <summary>How the files were read</summary>
            <ul>
              {[...layout.memStat.columns, ...layout.trace.columns].map(({ label, field }, index) => (
                <li key={index}>
                  “{label}” as <code>{field}</code>
                </li>
              ))}
            </ul>
          </details>
        </section>
      </div>
      {divergences.length > 0 && <Divergences divergences={divergences} />}
    </>
  );
}

function Divergences({ divergences }: { divergences: Divergence[] }): JSX.Element {
  return (
    <section class="card stack scroll">
      <h2>The first wrong row of each job</h2>
      <table aria-label="First wrong rows">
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
              <td>{reference ?? '–'}</td>
              <td>{line ?? '–'}</td>
              <td class="words wrong">{written === null ? 'no row' : <Row row={written} other={expected} />}</td>
              <td class="words right">
                {expected === null ? (
                  reference === null ? (
                    'no row'
                  ) : (
                    'hidden by the rubric'
                  )
                ) : (
                  <Row row={expected} other={written} />
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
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
      {placed} replaces {part('victimPage', `page ${row.victimPage}`)} ({bit('victimReferenced', 'referenced')},{' '}
      {bit('victimModified', 'modified')})
    </>
  );
}
