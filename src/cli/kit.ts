// pagelab kit: writes the zip that students start from.

import { kitFiles } from '../assignment/kit/kit.js';
import { hasSampleOutput } from '../assignment/text/sample-output.js';
import { writeZip } from '../input/archive/write-zip.js';
import { saveFile } from '../input/disk.js';
import { print } from './output.js';
import { assignmentAt } from './read-assignment.js';

export async function kit(path: string, { out }: { out: string }): Promise<void> {
  const assignment = await assignmentAt(path, {});
  saveFile(out, writeZip(kitFiles(assignment)));
  const samples = hasSampleOutput(assignment) ? 'with' : 'without';
  await print(`wrote ${out}: the project text, the visible cases ${samples} sample output, and starter code\n`);
}
