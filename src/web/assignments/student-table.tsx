// The class, a row for each student. The address holds the filter and the order.

import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { AssignmentView } from '../../http/assignment-view.js';
import type { SummaryView } from '../../http/routes/class.js';
import type { SubmissionRow } from '../../http/submission-view.js';
import { Button } from '../parts/button.js';
import { count, counted } from '../parts/format.js';
import { replaceRoute } from '../shell/route.js';
import { assignmentLink, studentLink } from './links.js';
import { keyOf, Marks } from './student-marks.js';

const ROWS_AT_FIRST = 300;
const MAX_REMARK_LENGTH = 160;

const FILTERS = new Map<string, [text: string, admits: (row: SubmissionRow) => boolean]>([
  ['', ['Everyone', () => true]],
  ['review', ['Need review', ({ needsReview }) => needsReview]],
  ['late', ['Late', ({ late }) => late]],
  ['overridden', ['Set by staff', ({ override }) => override !== null]],
]);

/** So that "zoe" finds Zoë. */
const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

const collator = new Intl.Collator('en', { numeric: true });
const byName = (a: SubmissionRow, b: SubmissionRow): number =>
  collator.compare(a.student, b.student) || collator.compare(a.studentId ?? '', b.studentId ?? '');

/** Scores may be out of different totals, so it is their shares that are compared. Null without a score. */
const shareOf = ({ score, maxScore }: SubmissionRow): number | null =>
  score === null ? null : score / (maxScore || 1);

/** @param mistake An id from the summary's `mistakes`. */
const hasMistake = ({ mistakes, failedCases }: SubmissionRow, mistake: string): boolean =>
  mistakes.includes(mistake) || failedCases.some((id) => mistake === `case ${id}`);

interface Props {
  assignment: AssignmentView;
  rows: SubmissionRow[];
  review: SummaryView['review'];
  query: URLSearchParams;
}

export function StudentTable({ assignment, rows, review, query }: Props): JSX.Element {
  const state = Object.fromEntries(query);
  const { show = '', mistake = '', find = '', order = '' } = state;
  const set = (changes: Record<string, string>): void =>
    replaceRoute(assignmentLink(assignment.id, 'class', { ...state, ...changes }));
  const [showsAll, setShowsAll] = useState(false);
  // The links that filter the table are above it.
  const card = useRef<HTMLElement>(null);
  useEffect(() => {
    if (show !== '' || mistake !== '') card.current!.scrollIntoView({ block: 'nearest' });
  }, [show, mistake]);

  const causes = new Map(review.map(({ student, id, cause }) => [keyOf(student, id), cause]));
  const [, admits] = FILTERS.get(show) ?? FILTERS.get('')!;
  const found = rows
    .filter((row) => admits(row) && (mistake === '' || hasMistake(row, mistake)))
    .filter(({ student, studentId }) => folded(`${student} ${studentId ?? ''}`).includes(folded(find.trim())))
    .sort((a, b) => (order === 'score' ? (shareOf(a) ?? -1) - (shareOf(b) ?? -1) : 0) || byName(a, b));
  const heading = (text: string, value: string): JSX.Element => (
    <th class="words" aria-sort={order === value ? 'ascending' : undefined}>
      <Button onPress={() => set({ order: value })}>{text}</Button>
    </th>
  );

  return (
    <section class="card stack" ref={card}>
      <div class="heading">
        <h2>
          Students{' '}
          <small role="status">{found.length < rows.length && `${count(found.length)} of ${count(rows.length)}`}</small>
        </h2>
        <div class="row filters">
          {mistake !== '' && <Button onPress={() => set({ mistake: '' })}>Only {mistake} ×</Button>}
          <select aria-label="Show" value={show} onChange={({ currentTarget }) => set({ show: currentTarget.value })}>
            {[...FILTERS].map(([value, [text]]) => (
              <option key={value} value={value}>
                {text}
              </option>
            ))}
          </select>
          <input
            type="search"
            class="grow"
            aria-label="Find a student"
            placeholder="Find a name or id"
            value={find}
            onInput={({ currentTarget }) => set({ find: currentTarget.value })}
          />
        </div>
      </div>
      <table class="students" aria-label="Students">
        <thead>
          <tr>
            {heading('Student', '')}
            {heading('Score', 'score')}
            <th class="words">Remarks</th>
          </tr>
        </thead>
        <tbody>
          {found.slice(0, showsAll ? undefined : ROWS_AT_FIRST).map((row) => (
            <StudentRow
              key={row.id}
              row={row}
              total={assignment.maxScore}
              cause={causes.get(keyOf(row.student, row.studentId))}
            />
          ))}
        </tbody>
      </table>
      {found.length === 0 && <p class="empty">No student fits this.</p>}
      {found.length > ROWS_AT_FIRST && !showsAll && (
        <Button onPress={() => setShowsAll(true)}>Show all {count(found.length)}</Button>
      )}
    </section>
  );
}

function StudentRow({ row, total, cause }: { row: SubmissionRow; total: number; cause?: string }): JSX.Element {
  const { id, student, studentId, score, maxScore, mistakes, failedCases } = row;
  const failures = failedCases.length === 0 ? [] : [`failed ${counted(failedCases.length, 'case')}`];
  const remark = cause?.replace('Needs review. ', '') ?? [...mistakes, ...failures].join(', ');
  return (
    <tr>
      <td class="words">
        <a href={studentLink(id)}>{student}</a> {studentId !== student && <small>{studentId}</small>}
      </td>
      <td>
        <div class="scored">
          <span>
            {score ?? '–'}
            {score !== null && maxScore !== total && <small> of {maxScore}</small>}
          </span>
          <i style={{ '--share': shareOf(row) ?? 0 }} />
        </div>
      </td>
      <td class="words">
        <Marks row={row} />{' '}
        <small>{remark.length > MAX_REMARK_LENGTH ? `${remark.slice(0, MAX_REMARK_LENGTH)}…` : remark}</small>
      </td>
    </tr>
  );
}
