// A program's points by topic, each opening to its cases.

import type { JSX } from 'preact';
import type { ProgramGrade } from '../../grading/cases/program-grade.js';
import { Status } from '../parts/notices.js';
import { Feedback, PointsCard, PointsRow } from './grade-report.js';

interface Props {
  grade: ProgramGrade;
  /** The address of what the program wrote for a case, if it wrote anything. */
  outputLinkOf: (caseId: string) => string | null;
}

export function Cases({ grade, outputLinkOf }: Props): JSX.Element {
  const { topics, cases, program } = grade;
  const firstLost = topics.find(({ score, maxScore }) => score < maxScore);
  return (
    <PointsCard score={grade.score} maxScore={grade.maxScore}>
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
              .map(({ id, rule, status, visibility, feedback }) => {
                const link = outputLinkOf(id);
                return (
                  <li key={id}>
                    <div class="row">
                      <code>{id}</code> <Status status={status} />
                      {visibility !== 'visible' && <Status status="hidden" />}
                      {link !== null && (
                        <a href={link} aria-label={`Output for ${id}`}>
                          Output
                        </a>
                      )}
                    </div>
                    <p class="muted">{rule}</p>
                    {feedback !== '' && <Feedback text={feedback} />}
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
    </PointsCard>
  );
}
