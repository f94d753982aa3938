import type { Summary } from '../machine/results.js';

/** The two ways to get a run's results: from the machine here, or from a server. */
export interface RunSource {
  writeFiles(folder: string): Promise<Summary> | Summary;
  printJson(): Promise<void>;
}
