// The compilers and interpreters that programs get on this machine.

import { spawnSync } from 'node:child_process';
import { findTool, systemPath } from '../sandbox/system-paths.js';
import { LANGUAGES } from './languages/all.js';
import type { Language } from './languages/language.js';

export interface Toolchain {
  language: string;
  /** The tool and its number, such as `gcc 12.2.0`. */
  version: string;
}

/** A tool that takes longer than this to give its version is named without one. */
const PROBE_MILLISECONDS = 20_000;

const toolchainsByPath = new Map<string, Toolchain[]>();

/**
 * Leaves out a language whose tools are not all installed. The tools are asked once in each process.
 * @param path Where programs' commands are looked for, such as a sandbox's.
 */
export function toolchainVersions(path: string[] = systemPath()): Toolchain[] {
  const key = path.join(':');
  const toolchains =
    toolchainsByPath.get(key) ??
    LANGUAGES.filter(({ tools }) => tools.every((tool) => findTool(tool, path) !== undefined)).map((language) => ({
      language: language.name,
      version: versionOf(language, path),
    }));
  toolchainsByPath.set(key, toolchains);
  return toolchains;
}

function versionOf(language: Language, path: string[]): string {
  const [tool] = language.tools;
  const file = findTool(tool, path)!;
  return `${tool} ${language.versionAt?.(file) ?? askForVersion(file) ?? 'of unknown version'}`;
}

/** A vendor's own number stands in brackets, as in `gcc (Debian 12.2.0-14) 12.2.0`. */
function askForVersion(file: string): string | undefined {
  const { stdout } = spawnSync(file, ['--version'], { encoding: 'utf8', timeout: PROBE_MILLISECONDS });
  return /\d+(\.\d+)+/.exec((stdout ?? '').replace(/\(.*?\)/g, ''))?.[0];
}
