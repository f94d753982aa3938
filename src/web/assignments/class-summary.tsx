// A class at a glance, and what its last regrade changed.

import { Fragment, type JSX } from 'preact';
import type { RegradeView, SummaryView } from '../../http/routes/class.js';
import type { SubmissionRow } from '../../http/submission-view.js';
import { count, counted, dateTime } from '../parts/format.js';
import { Scroll } from '../parts/scroll.js';
import { assignmentLink, studentLink } from './links.js';
import { keyOf } from './student-marks.js';

const MISTAKES_SHOWN = 5;
const NAMES_IN_GROUP = 12;

interface Props {
  assignmentId: string;
  summary: SummaryView;
  rows: SubmissionRow[];
}

export function ClassSummary({ assignmentId, summary, rows }: Props): JSX.Element {
  const { students, scored, scores, review, late, overridden, identical } = summary;
  const tile = (name: string, figure: string | number, detail: JSX.Element | string): JSX.Element => (
    <div class="card">
      <dt>{name}</dt>
      <dd class="figure">{figure}</dd>
      <dd class="muted">{detail}</dd>
    </div>
  );
  const toReview = <a href={assignmentLink(assignmentId, 'class', { show: 'review' })}>List them</a>;
  return (
    <>
      <dl class="tiles">
        {tile('Students', count(students), `${count(late)} late`)}
        {tile('With a score', count(scored), `${count(overridden)} set by staff`)}
        {tile('Median', scores?.median ?? '–', scores === null ? 'No scores yet' : `mean ${scores.mean}`)}
        {tile('Need review', count(review.length), review.length === 0 ? 'No one is waiting' : toReview)}
      </dl>
      <div class="columns even">
        <ScoreChart summary={summary} />
        <CommonMistakes assignmentId={assignmentId} summary={summary} />
      </div>
      {identical.length > 0 && <Identical groups={identical} rows={rows} />}
    </>
  );
}

function ScoreChart({ summary: { bands, maxScore, scored } }: { summary: SummaryView }): JSX.Element {
  const largest = Math.max(1, ...bands.map((band) => band.count));
  const words = bands.filter((band) => band.count > 0).map((band) => `${band.count} from ${band.from} to ${band.to}`);
  return (
    <section class="card stack">
      <h2>Scores</h2>
      {scored === 0 ? (
        <p class="empty">No one has a score yet.</p>
      ) : (
        <div class="spread" role="img" aria-label={`Students by score: ${words.join(', ')}`}>
          {bands.map((band, index) => (
            <div key={index} data-from={band.from} data-to={index === bands.length - 1 ? maxScore : undefined}>
              <span>{band.count > 0 && count(band.count)}</span>
              <i style={{ height: `calc((100% - 1.6rem) * ${band.count / largest})` }} />
            </div>
          ))}
        </div>
      )}
    </section>
  );
}

/** A case's rule says what a correct program does, so failed cases are listed apart from mistakes. */
function CommonMistakes({ assignmentId, summary: { mistakes, students } }: Omit<Props, 'rows'>): JSX.Element {
  const diagnoses = mistakes.filter(({ failedCase }) => failedCase === undefined);
  const failedCases = mistakes.filter(({ failedCase }) => failedCase !== undefined);
  const list = (some: SummaryView['mistakes']): JSX.Element => (
    <ul class="mistakes">
      {some.map(({ id, message, failedCase, count: made }) => (
        <li key={id}>
          {failedCase === undefined ? (
            <span>{message}</span>
          ) : (
            <details>
              <summary>
                <code>{failedCase.id}</code>
              </summary>
              <p class="muted">It checks this rule: {failedCase.rule}</p>
            </details>
          )}
          <a href={assignmentLink(assignmentId, 'class', { mistake: id })}>{counted(made, 'student')}</a>
          <i style={{ width: `${(100 * made) / students}%` }} />
        </li>
      ))}
    </ul>
  );
  const commonestFirst = (all: SummaryView['mistakes']): JSX.Element => (
    <>
      {list(all.slice(0, MISTAKES_SHOWN))}
      {all.length > MISTAKES_SHOWN && (
        <details>
          <summary>{all.length - MISTAKES_SHOWN} more</summary>
          {list(all.slice(MISTAKES_SHOWN))}
        </details>
      )}
    </>
  );
  return (
    <div class="stack">
      <section class="card stack">
        <h2>Common mistakes</h2>
        {diagnoses.length === 0 ? <p class="empty">No known mistake so far.</p> : commonestFirst(diagnoses)}
      </section>
      {failedCases.length > 0 && (
        <section class="card stack">
          <h2>Cases failed most often</h2>
          {commonestFirst(failedCases)}
        </section>
      )}
    </div>
  );
}

function Identical({ groups, rows }: { groups: SummaryView['identical']; rows: SubmissionRow[] }): JSX.Element {
  const idOf = new Map(rows.map(({ id, student, studentId }) => [keyOf(student, studentId), id]));
  return (
    <details class="card">
      <summary>{counted(groups.length, 'group')} handed in identical files</summary>
      <ul class="wraps">
        {groups.map((group, index) => (
          <li key={index}>
            {group.slice(0, NAMES_IN_GROUP).map(({ student, id }, position) => (
              <Fragment key={position}>
                {position > 0 && ', '}
                <a href={studentLink(idOf.get(keyOf(student, id)) ?? '')}>{student}</a>
              </Fragment>
            ))}
            {group.length > NAMES_IN_GROUP && ` and ${count(group.length - NAMES_IN_GROUP)} more`}
          </li>
        ))}
      </ul>
    </details>
  );
}

export function RegradeReport({ regrade: { startedAt, pending, changes } }: { regrade: RegradeView }): JSX.Element {
  const outcome = changes.length === 0 ? 'changed no score' : `changed ${counted(changes.length, 'score')}`;
  const headline = `The regrade of ${dateTime(startedAt)} ${pending > 0 ? `has ${outcome} so far` : outcome}.`;
  if (changes.length === 0) return <p class="notice plain">{headline}</p>;
  return (
    <details class="card">
      <summary>{headline}</summary>
      <Scroll label="Scores that the regrade changed" isTall>
        <table aria-label="Changed scores">
          <thead>
            <tr>
              <th class="words">Student</th>
              <th>Before</th>
              <th>After</th>
              <th>Override that stands</th>
            </tr>
          </thead>
          <tbody>
            {changes.map(({ id, student, before, after, override }) => (
              <tr key={id}>
                <td class="words">
                  <a href={studentLink(id)}>{student}</a>
                </td>
                <td>{before ?? 'none'}</td>
                <td>{after ?? 'none'}</td>
                <td>{override ?? '–'}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroll>
    </details>
  );
}
