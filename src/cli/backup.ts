// pagelab backup: copies the database while the service runs.

import { onPath } from '../input/disk.js';
import { backUp } from '../store/backup.js';
import { print } from './output.js';
import { serveSettings } from './serve-settings.js';

export async function backup(file: string, options: { dataDir?: string }): Promise<void> {
  onPath(file, () => backUp(serveSettings(options).PAGELAB_DATA_DIR, file));
  await print(`wrote ${file}\n`);
}
