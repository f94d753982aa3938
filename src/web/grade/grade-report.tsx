// The parts of a grade: why it is no verdict, its points, and the likely mistakes with how it was read.

import type { ComponentChildren, JSX } from 'preact';
import type { AnyGrade } from '../../grading/any-grade.js';
import type { Grade } from '../../grading/grade-schema.js';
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

interface Scored {
  score: number;
  maxScore: number;
}

export function PointsCard({ score, maxScore, children }: Scored & { children: ComponentChildren }): JSX.Element {
  return (
    <section class="card stack">
      <h2>
        <span class="figure">{score}</span> of {maxScore} points
      </h2>
      {children}
    </section>
  );
}

/** A check or a topic, which opens to its feedback. */
export function PointsRow({
  name,
  score,
  maxScore,
  isOpen = false,
  children,
}: Scored & { name: string; isOpen?: boolean; children: ComponentChildren }): JSX.Element {
  return (
    <details class={score < maxScore ? 'check lost' : 'check'} open={isOpen}>
      <summary>
        <span>{name}</span>
        <progress aria-label={name} value={score} max={maxScore || 1} />
        <span>
          {score} / {maxScore}
        </span>
      </summary>
      {children}
    </details>
  );
}

/** The grader's plain text. A sentence wraps under its own indent, and a table's row is scrolled to instead. */
export function Feedback({ text }: { text: string }): JSX.Element {
  return (
    <pre class="feedback scroll" tabIndex={0}>
      {text
        .trimEnd()
        .split('\n')
        .map((line, index) => {
          const indent = line.length - line.trimStart().length;
          return (
            <span key={index} class={/\S {2,}\S/.test(line) ? 'aligned' : undefined} style={{ '--indent': indent }}>
              {`${line}\n`}
            </span>
          );
        })}
    </pre>
  );
}

export function Checks({ grade }: { grade: Grade }): JSX.Element {
  return (
    <PointsCard score={grade.score} maxScore={grade.maxScore}>
      {grade.checks.map(({ id, name, score, maxScore, feedback }) => (
        <PointsRow key={id} name={name} score={score} maxScore={maxScore}>
          <Feedback text={feedback || 'All right.'} />
        </PointsRow>
      ))}
    </PointsCard>
  );
}

export function Mistakes({ grade }: { grade: AnyGrade }): JSX.Element {
  const { diagnoses, reading, score, maxScore } = grade;
  const layout = 'layout' in grade ? grade.layout : null;
  return (
    <section class="card stack">
      <h2>Likely mistakes</h2>
      {diagnoses.length === 0 && (
        <p class="muted">
          {score === maxScore ? 'None. This output is right.' : 'No known mistake explains this output.'}
        </p>
      )}
      {diagnoses.map(({ id, message, cost, example }) => (
        <div key={id} class="notice warn">
          <code>{id}</code> {cost !== undefined && <span class="muted">costs {cost} points</span>}
          <p>{message}</p>
          {example !== undefined && <Feedback text={example} />}
        </div>
      ))}
      {reading !== null && (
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
