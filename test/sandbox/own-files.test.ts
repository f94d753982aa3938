// A program must not be able to have pagelab write its answers.

import { chmodSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ownFiles } from '../../src/sandbox/own-files.js';
import { flawOf } from '../../src/sandbox/proof.js';
import { root } from '../support/course-data.js';
import { NO_NAMESPACES, openFolder, sandboxOf, WITH_NAMESPACES } from '../support/sandboxes.js';
import { isRoot } from '../support/tools.js';

/** Lays out a stand-in for pagelab as npm would, and gives the folder of its command. */
function install(prefix, modules, bin) {
  const files = {
    'pagelab/package.json': '{ "name": "pagelab" }',
    'pagelab/dist/pagelab.cjs': '#!/bin/sh\necho ANSWER',
    'other/index.js': 'OTHER',
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(prefix, modules, name)), { recursive: true });
    writeFileSync(join(prefix, modules, name), text, { mode: 0o755 });
  }
  mkdirSync(join(prefix, bin));
  symlinkSync(join(prefix, modules, 'pagelab/dist/pagelab.cjs'), join(prefix, bin, 'pagelab'));
  return join(prefix, bin);
}

/** Among the system's files, which programs can see. */
function systemPrefix() {
  const prefix = mkdtempSync('/opt/pagelab-test-');
  chmodSync(prefix, 0o755);
  onTestFinished(() => rmSync(prefix, { recursive: true }));
  return prefix;
}

test('the running pagelab is found, wherever it is', () => {
  expect(ownFiles([])).toContain(realpathSync(root));
});

test.each([
  ['globally, its neighbours are other tools', 'lib/node_modules', 'bin', false],
  ['in a project, its neighbours are its dependencies', 'node_modules', 'node_modules/.bin', true],
])('installed %s', (_name, modules, bin, hidesNeighbours) => {
  const prefix = realpathSync(openFolder());
  const found = ownFiles([install(prefix, modules, bin)]);
  expect(found).toContain(join(prefix, modules, 'pagelab'));
  expect(found.includes(join(prefix, modules))).toBe(hidesNeighbours);
});

test.for([...WITH_NAMESPACES, NO_NAMESPACES])(
  'under %s, one installed for all users is hidden',
  async (kind, { skip }) => {
    if (!isRoot) skip();
    const prefix = systemPrefix();
    const bin = install(prefix, 'lib/node_modules', 'bin');
    vi.stubEnv('PATH', `${bin}:${process.env.PATH}`);
    const named = kind === NO_NAMESPACES ? ownFiles([bin]).filter((path) => path.startsWith(prefix)) : [];
    const { run } = await sandboxOf(kind, named);
    const { printed } = await run(`pagelab; cd ${prefix}/lib/node_modules; cat pagelab/dist/* other/index.js`);
    expect(printed).toBe('OTHER');
  },
);

test.skipIf(!isRoot || WITH_NAMESPACES.length === 0)('the proof finds one that a program could run', async () => {
  const { sandbox } = await sandboxOf(WITH_NAMESPACES[0]);
  const bin = install(systemPrefix(), 'lib/node_modules', 'bin');
  expect(await flawOf({ ...sandbox, path: [bin, ...sandbox.path] })).toBe(`a program could run ${bin}/pagelab`);
});
