// A run's totals, for a person at a terminal.

import type { Summary } from '../machine/results.js';
import { counted, grouped } from './wording.js';

export function summaryText(summary: Summary): string {
  const { normalJobs, abnormalJobs, rejectedJobs, cleanReplacements, dirtyReplacements } = summary;
  const replacements = `${grouped(cleanReplacements)} clean and ${grouped(dirtyReplacements)} dirty replacements`;
  return [
    `${counted(summary.jobs, 'job')}: ${grouped(normalJobs)} normal, ${grouped(abnormalJobs)} abnormal, ${grouped(rejectedJobs)} rejected`,
    `${counted(summary.referencesExecuted, 'reference')} executed, ${counted(summary.pageFaults, 'page fault')}, ${replacements}`,
    `clock ${grouped(summary.clock)}, idle ${grouped(summary.idleTime)}, CPU utilization ${(100 * summary.cpuUtilization).toFixed(1)}%`,
    '',
  ].join('\n');
}
