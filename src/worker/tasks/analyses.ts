// Views of a run that are computed by simulating it again. Each returns JSON text, ready to send.

import type { Settings } from '../../machine/settings.js';
import type { Workload } from '../../machine/workload.js';
import { compare } from '../../report/comparison.js';
import { replayFaults } from '../../report/replay.js';
import { buildTimeline } from '../../report/timeline.js';
import type { Run } from '../../store/runs.js';
import { storedWorkload, type TaskContext } from './context.js';

type AnalysisTask<Query> = (context: TaskContext, request: { run: Run; query: Query }) => string;

function taskFor<Query>(
  analyse: (workload: Workload, settings: Settings, query: Query) => unknown,
): AnalysisTask<Query> {
  return ({ db }, { run, query }) => JSON.stringify(analyse(storedWorkload(db, run.key), run.settings, query));
}

export const comparison = taskFor(compare);
export const replay = taskFor(replayFaults);
export const timeline = taskFor(buildTimeline);
