// The library: read or generate a bundle, simulate it, format or compare the results, and grade students.

export { Grader } from './assignment/grader.js';
export { gatherFiles } from './bundle/gather-files.js';
export { generateBundle } from './bundle/generator/generate.js';
export { type Bundle, readBundle } from './bundle/read-bundle.js';
export { resolveSettings } from './bundle/read-settings.js';
export type { Grade } from './grading/grade-schema.js';
export type { RubricInput } from './grading/rubric.js';
export { type BundleFile, filesFromTexts } from './input/bundle-file.js';
export { DEFAULT_LIMITS, type Limits } from './input/limits.js';
export type { Problem } from './input/problem-schema.js';
export { InputError } from './input/problems.js';
export type { Config } from './machine/config.js';
export { DEFAULT_SETTINGS } from './machine/default-settings.js';
export { POLICY_NAMES, type PolicyName } from './machine/replacer/policy-names.js';
export type { JobReport, JobRow, Snapshot, Summary, TraceRow } from './machine/results.js';
export type { Settings } from './machine/settings.js';
export { type Batch, type RunResult, simulate, simulateInBatches } from './machine/simulate.js';
export type { Sink } from './machine/sink.js';
export { System } from './machine/system.js';
export type { JobRequest, Workload } from './machine/workload.js';
export type { FormatName } from './platforms/format-names.js';
export { formatGrade } from './platforms/formats.js';
export * from './report/paging/exports.js';
export { type Comparison, compare } from './report/comparison.js';
export { type TextFiles, textFiles } from './report/text-files.js';
export type { StudentFiles } from './submission/read-submission.js';
