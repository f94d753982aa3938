// A student's whole feedback, as the practice page and the HTML file show it.

import type { JSX } from 'preact';
import type { Block } from '../grading/feedback/blocks.js';
import type { StudentView } from '../grading/feedback/report.js';
import { Blocks } from './blocks.js';
import { PointsCard, PointsRow } from './points.js';

export function StudentFeedback({ view }: { view: StudentView }): JSX.Element {
  const { score, maxScore, isProvisional, fromStaff, notices, causes, tests, closing } = view;
  // The tests that lost points come first. If no cause leads the feedback, the first of them is open.
  const lost = tests.filter((test) => test.score < test.maxScore);
  const opened = causes.length === 0 ? lost.find(({ details }) => details.length > 0) : undefined;
  return (
    <>
      <Sections sections={fromStaff} kind="notice warn from-staff" />
      <Sections sections={notices} kind="notice warn" />
      {score !== null && (
        <PointsCard score={score} maxScore={maxScore} isProvisional={isProvisional}>
          <Sections sections={causes} kind="notice warn" />
          {[...lost, ...tests.filter((test) => !lost.includes(test))].map(({ details, ...test }) => (
            <PointsRow key={test.name} {...test} isOpen={test.name === opened?.name}>
              {details.length > 0 ? <Blocks blocks={details} /> : <p class="feedback muted">{emptyTestText(test)}</p>}
            </PointsRow>
          ))}
        </PointsCard>
      )}
      <Sections sections={closing} kind="notice plain" />
    </>
  );
}

function emptyTestText({ score, maxScore }: { score: number; maxScore: number }): string {
  return score < maxScore ? 'The details are not shown.' : 'All right.';
}

/** A box for each section, whose text is its title. */
function Sections({ sections, kind }: { sections: Block[]; kind: string }): JSX.Element {
  return (
    <>
      {sections.map((block, index) => (
        <section key={index} class={kind}>
          {block.kind === 'text' && <h2 class="feedback-title">{block.text}</h2>}
          <Blocks blocks={block.kind === 'text' ? (block.children ?? []) : [block]} />
        </section>
      ))}
    </>
  );
}
