// Takes small programs through the runner, in the best sandbox that this machine has.

import { expect, test } from 'vitest';
import { languageOf } from '../../src/runner/find-program.js';
import { tryCopyingProgram } from '../../src/runner/prove-toolchain.js';
import { toolchainVersions } from '../../src/runner/toolchains.js';
import { openSandbox } from '../../src/sandbox/sandbox.js';
import { hasSandbox, hasTools } from '../support/tools.js';

/** Several test files share it, so it is left to close itself when the process ends. */
export const { sandbox } = await openSandbox({ privatePaths: [], trustsPrograms: !hasSandbox });

export const filesOf = (texts) =>
  Object.entries<string>(texts).map(([name, text]) => ({ name, bytes: Buffer.from(text) }));
export const tryShape = (texts) => tryCopyingProgram(filesOf(texts), sandbox);

export function canBuild(texts) {
  const installed = toolchainVersions(sandbox.path).map(({ language }) => language);
  return (
    languageOf(filesOf(texts)).every((language) => installed.includes(language)) &&
    hasTools('make', ...('CMakeLists.txt' in texts ? ['cmake'] : []))
  );
}

export function testShapes(shapes) {
  test.for(Object.entries(shapes))('builds and runs %s', async ([, texts], { skip }) => {
    if (!canBuild(texts)) skip();
    const { works, run } = await tryShape(texts);
    expect({ works, failure: run.failure }, run.complaints).toEqual({ works: true, failure: null });
  });
}
