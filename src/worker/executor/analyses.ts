// Views of a run that are computed by simulating it again. Each returns gzipped JSON, since an answer can be 100 MB
// and is copied three times on its way to the server.

import { gzipSync } from 'node:zlib';
import type { Settings } from '../../machine/settings.js';
import type { Workload } from '../../machine/workload.js';
import { compare } from '../../report/comparison.js';
import { replayFaults } from '../../report/replay.js';
import { buildTimeline } from '../../report/timeline.js';
import { readStoredWorkload } from '../../store/runs.js';
import { readStored, type StoredRun } from './stored-run.js';

type AnalysisTask<Query> = (request: { run: StoredRun; query: Query }) => Uint8Array;

function taskFor<Query>(
  analyse: (workload: Workload, settings: Settings, query: Query) => unknown,
): AnalysisTask<Query> {
  return ({ run, query }) =>
    gzipSync(JSON.stringify(analyse(readStored(run, readStoredWorkload), run.settings, query)), { level: 1 });
}

export const comparison = taskFor(compare);
export const replay = taskFor(replayFaults);
export const timeline = taskFor(buildTimeline);
