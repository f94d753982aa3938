// Judges the order in which a program's jobs ended, for the cases about the loader and the scheduler.

import type { ComparedWork } from '../checks/check.js';
import type { Finding } from '../checks/finding.js';
import { textBlock } from '../feedback/blocks.js';
import { rightSchedule } from '../schedule/right-schedule.js';
import type { CaseSpec } from './case-schema.js';
import type { OutputTraits } from './output-traits.js';

/** A longer order would not fit on a line or two. */
const MAX_JOBS_LISTED = 20;

/** For each job, the line that shows its end, in the order of ending. In a trace that is the job's last row. */
function endingLines({ submission, facts }: ComparedWork, part: 'jobs' | 'trace'): { jobId: number; line: number }[] {
  const lines = new Map<number, number>();
  for (const { jobId, line } of submission[part])
    if (facts.has(jobId) && (part === 'trace' || !lines.has(jobId))) lines.set(jobId, line);
  const rank = new Map(submission[part].map(({ line }, index) => [line, index]));
  return [...lines].map(([jobId, line]) => ({ jobId, line })).sort((a, b) => rank.get(a.line)! - rank.get(b.line)!);
}

/** Empty if the jobs that the case names were the first to end, in its order. */
export function orderFindings(
  { endFirst, topic }: CaseSpec,
  compared: ComparedWork,
  { orderIn }: OutputTraits,
): Finding[] {
  const part = orderIn === 'trace' ? 'trace' : 'jobs';
  const ended = endingLines(compared, part);
  const firstWrong = endFirst.findIndex((jobId, index) => ended[index]?.jobId !== jobId);
  if (firstWrong < 0) return [];

  const winnerId = endFirst[firstWrong]!;
  const { jobId: rivalId, line = null } = ended[firstWrong] ?? {};
  const listed = ended.slice(0, MAX_JOBS_LISTED).map(({ jobId }) => jobId);
  const seen = ended.length === 0 ? 'No job was reported.' : `Your jobs ended in the order ${listed.join(', ')}.`;
  const describe: Finding['describe'] = () => {
    if (!compared.showsExpected) return textBlock(ended.length === 0 ? seen : `${seen} That breaks the rule.`);
    const later = endFirst.slice(1).map((jobId) => `, and then job ${jobId}`);
    return textBlock(
      `Job ${endFirst[0]} should end first${later.join('')}. ${seen}`,
      rightSchedule(compared.workload, compared.settings, { winnerId, rivalId, isAboutLoader: topic === 'loader' }),
    );
  };
  const kind = line === null ? 'missing' : 'wrong';
  const about = { kind, part, field: 'order', line, written: rivalId, expected: winnerId } as const;
  return [{ about: { ...about, jobIds: [] }, key: 'order of ending', describe }];
}
