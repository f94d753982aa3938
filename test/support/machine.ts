import { expect } from 'vitest';
import { readBundle } from '../../src/bundle/read-bundle.js';
import { resolveSettings } from '../../src/bundle/read-settings.js';
import { simulate } from '../../src/machine/simulate.js';

/** Files from an object of texts or bytes. */
export const filesOf = (contents) =>
  Object.entries(contents).map(([name, content]) => ({ name, bytes: Buffer.from(content as string) }));
export const workloadOf = (contents) => readBundle(filesOf(contents)).workload;
export const runOf = (contents, config = {}) => simulate(workloadOf(contents), resolveSettings(config));

/** Jobs and trace rows are exact. The summary and the snapshots have more fields than the expected files. */
export function expectResult(actual, expected) {
  expect(actual.jobs).toEqual(expected.jobs);
  expect(actual.trace).toEqual(expected.trace);
  expect(actual.snapshots).toMatchObject(expected.snapshots);
  expect(actual.summary).toMatchObject(expected.summary);
}

export const pagingOf = (trace, jobId) =>
  trace
    .filter((row) => row.jobId === jobId)
    .map((row) => [row.page, row.victimPage, row.victimReferenced, row.victimModified]);
