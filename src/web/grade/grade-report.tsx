// The parts of a grade: why it is no verdict, its points, and the likely mistakes with how it was read.

import type { JSX } from 'preact';
import type { AnyGrade } from '../../grading/any-grade.js';
import type { Block } from '../../grading/feedback/blocks.js';
import type { Grade } from '../../grading/grade-schema.js';
import { Blocks } from '../../markup/blocks.js';
import { PointsCard, PointsRow } from '../../markup/points.js';
import { ProblemList } from '../parts/notices.js';

interface NoticeProps {
  grade: AnyGrade;
  notes: string[];
  /** Whether staff have set a score. */
  isSettled?: boolean;
}

export function GradeNotices({ grade, notes, isSettled = false }: NoticeProps): JSX.Element {
  return (
    <>
      {!grade.gradable && (
        <div class={isSettled ? 'notice plain' : 'notice bad'} role="alert">
          <strong>This work could not be graded{isSettled ? '.' : ', so it has no score.'}</strong>
          <ProblemList problems={grade.errors} />
          <Compilers grade={grade} />
        </div>
      )}
      {grade.review.length > 0 && (
        <div class={isSettled ? 'notice plain' : 'notice warn'} role="alert">
          <strong>
            {isSettled ? 'This needed review, and is settled.' : 'Needs review: the score is provisional.'}
          </strong>
          <ProblemList problems={grade.review} />
        </div>
      )}
      <Notes notes={notes} />
    </>
  );
}

export function Notes({ notes }: { notes: string[] }): JSX.Element | null {
  if (notes.length === 0) return null;
  return (
    <div class="notice plain">
      {notes.map((note) => (
        <p key={note}>{note}</p>
      ))}
    </div>
  );
}

/** A grade that was made before 0.2.0 has no blocks, and its text is shown as it is. */
export function Feedback({ text, details }: { text: string; details?: Block[] }): JSX.Element {
  return <Blocks blocks={details ?? [{ kind: 'code', text }]} />;
}

export function Compilers({ grade: { toolchains = [] } }: { grade: AnyGrade }): JSX.Element | null {
  if (toolchains.length === 0) return null;
  return <p class="muted wraps">The grading machine has {toolchains.map(({ version }) => version).join(', ')}.</p>;
}

export function Checks({ grade }: { grade: Grade }): JSX.Element {
  return (
    <PointsCard score={grade.score} maxScore={grade.maxScore} isProvisional={grade.review.length > 0}>
      {grade.checks.map(({ id, name, score, maxScore, feedback, details }) => (
        <PointsRow key={id} name={name} score={score} maxScore={maxScore}>
          {feedback === '' ? <p class="feedback muted">All right.</p> : <Feedback text={feedback} details={details} />}
        </PointsRow>
      ))}
      <Compilers grade={grade} />
    </PointsCard>
  );
}

export function Mistakes({ grade }: { grade: AnyGrade }): JSX.Element {
  const { diagnoses, reading, review, score, maxScore } = grade;
  const layout = 'layout' in grade ? grade.layout : null;
  return (
    <section class="card stack">
      <h2>Likely mistakes</h2>
      {diagnoses.length === 0 && (
        <p class="muted">
          {score === maxScore ? 'None. This output is right.' : 'No known mistake explains this output.'}
        </p>
      )}
      {diagnoses.map(({ id, message, cost, example, details }) => (
        <div key={id} class="notice warn">
          <code>{id}</code>{' '}
          {cost !== undefined && (
            <span class="muted">
              {review.length > 0 ? 'may cost' : 'costs'} {cost} points
            </span>
          )}
          <p>{message}</p>
          {example !== undefined && <Feedback text={example} details={details} />}
        </div>
      ))}
      {reading !== null && (
        <details>
          <summary>The student's reading of the rules</summary>
          <ul>
            {Object.entries(reading).map(([key, value]) => (
              <li key={key}>
                <code>{key}</code> {String(value)}
              </li>
            ))}
          </ul>
        </details>
      )}
      {layout !== null && (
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
      )}
    </section>
  );
}
