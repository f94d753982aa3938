// pagelab doctor: whether this machine can run students' programs, and what to do if it cannot.

import { BUILD_PACKAGES } from '../runner/build-files.js';
import { LANGUAGES } from '../runner/languages/all.js';
import type { Language } from '../runner/languages/language.js';
import { proveToolchain } from '../runner/prove-toolchain.js';
import { toolchainVersions } from '../runner/toolchains.js';
import { bubblewrapAdvice, thisHost } from '../sandbox/advice.js';
import { findTool } from '../sandbox/system-paths.js';
import { openSandbox, probeSandboxes, type Sandbox } from '../sandbox/sandbox.js';
import { print } from './output.js';

/** Wide enough for every sandbox's and language's name. */
const NAME_WIDTH = 12;

const row = (name: string, state: string): string => `  ${name.padEnd(NAME_WIDTH)}${state}\n`;
const notInstalled = (packages: string[]): string => `not installed: sudo apt-get install ${packages.join(' ')}`;

/** Exits with 1 if no sandbox works, or an installed language does not. A course need not install every language. */
export async function doctor(): Promise<void> {
  const hasSandbox = await reportSandboxes();
  // The test programs are our own, so they can be run without one.
  const { sandbox, close } = await openSandbox({ privatePaths: [], trustsPrograms: !hasSandbox });
  let isHealthy = hasSandbox;
  try {
    await print(
      `\nLanguages, each tried with a small program ${hasSandbox ? `under ${sandbox.kind}` : 'and no sandbox'}\n`,
    );
    for (const language of LANGUAGES) if (!(await reportLanguage(language, sandbox))) isHealthy = false;
  } finally {
    close();
  }
  await print('\nBuild tools\n');
  for (const tool of BUILD_PACKAGES) await print(row(tool, findTool(tool, sandbox.path) ?? notInstalled([tool])));
  await print(`\nThis machine is ${isHealthy ? 'ready' : 'not ready'} to grade programs.\n`);
  if (!isHealthy) process.exitCode = 1;
}

/** Says whether any works. */
async function reportSandboxes(): Promise<boolean> {
  const probes = await probeSandboxes();
  await print('Sandboxes, the best first\n');
  for (const { kind, failure, hasNamespaces } of probes) {
    const works = hasNamespaces ? 'works' : "works, but programs share this machine's network and public files";
    await print(row(kind, failure === null ? works : `does not work: ${failure}`));
  }
  const failure = probes.find(({ kind }) => kind === 'bubblewrap')!.failure;
  if (failure !== null) await print(`\n${bubblewrapAdvice(failure, thisHost())}\n`);
  return probes.some((probe) => probe.failure === null);
}

/** False if it is installed and does not work. */
async function reportLanguage(language: Language, sandbox: Sandbox): Promise<boolean> {
  const toolchain = toolchainVersions(sandbox.path).find((one) => one.language === language.name);
  if (toolchain === undefined) {
    await print(row(language.name, notInstalled(language.packages)));
    return true;
  }
  const errors = await proveToolchain(language, sandbox);
  await print(row(language.name, `${errors.length === 0 ? 'works' : 'does not work'}, with ${toolchain.version}`));
  for (const line of errors) await print(row('', line));
  return errors.length === 0;
}
