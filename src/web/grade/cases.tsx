// A program's points by topic, each opening to its cases.

import type { JSX } from 'preact';
import type { ProgramGrade } from '../../grading/cases/program-grade.js';
import { PointsCard, PointsRow } from '../../markup/points.js';
import { Status } from '../parts/notices.js';
import { Compilers, Feedback } from './grade-report.js';

interface Props {
  grade: ProgramGrade;
  /** The address of what the program wrote for a case, if it wrote anything. */
  outputLinkOf: (caseId: string) => string | null;
}

export function Cases({ grade, outputLinkOf }: Props): JSX.Element {
  const { topics, cases, program } = grade;
  const isProvisional = grade.review.length > 0;
  const firstLost = topics.find(({ score, maxScore }) => score < maxScore);
  return (
    <PointsCard score={grade.score} maxScore={grade.maxScore} isProvisional={isProvisional}>
      {topics.map((topic) => (
        <PointsRow
          key={topic.id}
          name={topic.id}
          score={topic.score}
          maxScore={topic.maxScore}
          isOpen={topic === firstLost}
        >
          <ul class="cases">
            {cases
              .filter((one) => one.topic === topic.id)
              .map(({ id, rule, status, visibility, feedback, details, forStaff }) => {
                const link = outputLinkOf(id);
                return (
                  <li key={id}>
                    <div class="row">
                      <code>{id}</code>{' '}
                      {isProvisional && status !== 'passed' ? (
                        <span class="chip caution">could not be confirmed</span>
                      ) : (
                        <Status status={status} />
                      )}
                      {visibility !== 'visible' && <Status status="hidden" />}
                      {link !== null && (
                        <a href={link} aria-label={`Output for ${id}`}>
                          Output
                        </a>
                      )}
                    </div>
                    <p class="muted">{rule}</p>
                    {feedback !== '' && <Feedback text={feedback} details={details} />}
                    {forStaff !== undefined && <Feedback text={forStaff.feedback} details={forStaff.details} />}
                  </li>
                );
              })}
          </ul>
        </PointsRow>
      ))}
      {program !== null && (
        <p class="muted wraps">
          {program.build !== null && (
            <>
              Built with <code>{program.build}</code>.{' '}
            </>
          )}
          Run with <code>{program.command}</code>.
        </p>
      )}
      <Compilers grade={grade} />
    </PointsCard>
  );
}
