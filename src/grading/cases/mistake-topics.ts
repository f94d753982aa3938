// Which topic's cases each mistake may cost.

import type { MistakeId } from '../model/mistakes.js';
import type { Topic } from './case-schema.js';

/**
 * The topics whose cases a mistake in a job's paging may cost. In any other topic's case, a program is right if it
 * does just what that mistake leads to. Those that are not listed are about the choice of victim, or its report.
 */
const TOPICS: Partial<Record<MistakeId, Topic[]>> = {
  'data-references-never-fault': ['paging'],
  'fragmentation-of-full-page': ['paging'],
  'fragmentation-is-remainder': ['paging'],
  'placements-not-traced': ['paging'],
  'placements-not-counted': ['paging'],
  'faults-counted-twice': ['paging'],
  'length-counts-retries': ['paging'],
  'allotment-rounded-down': ['paging'],
  'allotment-one-too-many': ['paging'],
  'pages-rounded-down': ['paging'],
  'faulting-reference-skipped': ['paging', 'replacement'],
  'no-address-check': ['errors'],
  'address-check-off-by-one': ['errors'],
};

export const belongsTo = (topic: Topic, mistake: MistakeId): boolean =>
  (TOPICS[mistake] ?? ['replacement']).includes(topic);
