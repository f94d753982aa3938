// pagelab compare: policies and allotments side by side.

import { compare as comparePolicies } from '../report/comparison.js';
import { comparisonText } from '../report/comparison-text.js';
import { print } from './output.js';
import { readInput } from './read-input.js';
import type { SettingsOptions } from './settings-options.js';

export interface CompareOptions extends SettingsOptions {
  job?: number;
  json?: boolean;
}

export async function compare(bundle: string, options: CompareOptions): Promise<void> {
  const { workload, settings } = await readInput(bundle, options);
  const comparison = comparePolicies(workload, settings, { jobId: options.job });
  await print(options.json === true ? `${JSON.stringify(comparison)}\n` : comparisonText(comparison));
}
