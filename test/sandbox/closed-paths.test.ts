// Folders are closed to other users only while some command needs them closed.

import { once } from 'node:events';
import { chmodSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { closeToOthers } from '../../src/sandbox/closed-paths.js';
import { folderWith } from '../support/processes.js';
import { openFolder, startScript } from '../support/sandboxes.js';

const modeOf = (path) => (statSync(path).mode & 0o777).toString(8);

describe.skipIf(process.platform !== 'linux')('a folder', () => {
  test.each([
    ['first', 0],
    ['second', 1],
  ])('that two commands close stays closed when the %s ends, and is then opened by the other', (_name, index) => {
    const [state, folder] = [folderWith({}), openFolder()];
    const ends = [closeToOthers([folder], state), closeToOthers([folder], state)];
    ends[index]();
    expect(modeOf(folder)).toBe('750');
    ends[1 - index]();
    expect(modeOf(folder)).toBe('755');
  });

  test("that held an earlier command's results is closed too", () => {
    const [state, results] = [folderWith({}), openFolder()];
    closeToOthers([results], state)();
    const end = closeToOthers([], state);
    expect(modeOf(results)).toBe('750');
    end();
    expect(modeOf(results)).toBe('755');
  });

  test('inside a closed one is left alone', () => {
    const inner = join(folderWith({ 'inner/file': '' }), 'inner');
    const end = closeToOthers([inner], folderWith({}));
    expect(modeOf(inner)).toBe('755');
    end();
  });

  test('is opened when its command is killed', async () => {
    const folder = openFolder();
    const script = `closeToOthers(['${folder}'], '${folderWith({})}'); console.log('closed'); setTimeout(() => {}, 50_000);`;
    const command = await startScript('closed-paths.ts', script);
    await once(command.stdout, 'data');
    expect(modeOf(folder)).toBe('750');
    command.kill('SIGKILL');
    await expect.poll(() => modeOf(folder), { timeout: 20_000 }).toBe('755');
  });

  test('that a power cut left closed is opened by the next command', () => {
    const folder = openFolder();
    chmodSync(folder, 0o750);
    closeToOthers([], folderWith({ 'undo.sh': `chmod 755 ${folder}\n` }))();
    expect(modeOf(folder)).toBe('755');
  });
});
