// The library: read a bundle, simulate it, and format or compare the results.

export { type BundleFile, filesFromTexts } from './bundle/bundle-file.js';
export { gatherFiles } from './bundle/gather-files.js';
export { DEFAULT_LIMITS, type Limits } from './bundle/limits.js';
export type { Problem } from './bundle/problem-schema.js';
export { InputError } from './bundle/problems.js';
export { type Bundle, readBundle } from './bundle/read-bundle.js';
export { resolveSettings } from './bundle/read-settings.js';
export { DEFAULT_SETTINGS } from './machine/default-settings.js';
export { POLICY_NAMES, type PolicyName } from './machine/replacer/policies.js';
export type { JobReport, JobRow, Snapshot, Summary, TraceRow } from './machine/results.js';
export type { Config, Settings } from './machine/settings.js';
export { type Batch, type RunResult, simulate, simulateInBatches } from './machine/simulate.js';
export type { Sink } from './machine/sink.js';
export { System } from './machine/system.js';
export type { JobRequest, Workload } from './machine/workload.js';
export { type Comparison, compare } from './report/comparison.js';
export { type TextFiles, textFiles } from './report/text-files.js';
