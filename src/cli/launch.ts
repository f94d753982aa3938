#!/usr/bin/env node
// Starts main.ts from V8's code cache, which the build saves. Compiling is a fifth of a course-sized run, and
// Node.js 20 has no cache of its own. Another version of V8 rejects the cache, and compiles as usual.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

// This file is built as CommonJS, so that it can stand in for the module loader.
const filename = `${__dirname}/main.cjs`;
const cachePath = `${filename}.cache`;
const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
const script = new Script(source, {
  filename,
  cachedData: existsSync(cachePath) ? readFileSync(cachePath) : undefined,
});

// After a run, the cache also holds the functions that were compiled on first use.
if (process.env.PAGELAB_SAVE_CODE_CACHE === '1') {
  process.on('exit', () => {
    // V8 takes a cache only under the flags that it was saved with, and a short run turns this one off.
    setFlagsFromString('--opt');
    writeFileSync(cachePath, script.createCachedData());
  });
}

// The other commands' chunks require main.cjs, and must get this instance of it.
const main = { id: filename, filename, exports: {}, loaded: true };
require.cache[require.resolve(filename)] = main as NodeJS.Module;
(script.runInThisContext() as (...values: unknown[]) => void)(main.exports, require, main, filename, __dirname);
