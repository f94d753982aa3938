// The library: read or generate a bundle, simulate it, format or compare the results, and grade students.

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
export { generateBundle } from './bundle/generator/generate.js';
export { formatGrade } from './grading/formats/formats.js';
export type { FormatName } from './grading/formats/names.js';
export type { Grade } from './grading/grade-schema.js';
export { Grader } from './grading/grader.js';
export type { StudentFiles } from './grading/layout/read-submission.js';
export type { RubricInput } from './grading/rubric.js';
