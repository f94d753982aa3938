import type { Summary } from '../machine/results.js';
import type { TextFormat } from '../report/text-files.js';

/** The two ways to get a run's results: from the machine here, or from a server. */
export interface RunSource {
  writeFiles(folder: string, format: TextFormat): Promise<Summary> | Summary;
  printJson(): Promise<void>;
}
