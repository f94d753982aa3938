// Chooses the best isolation that this machine has, and proves it before any student's program runs.

import { existsSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../input/problems.js';
import { closeToOthers } from './closed-paths.js';
import { hasNamespaces, type Sandbox } from './isolation.js';
import { findSharedFolders } from './leftovers.js';
import { ownFiles } from './own-files.js';
import { findTool, outermost, systemPath, trustedPath } from './system-paths.js';
import { flawOf } from './proof.js';
import { workingUnshare } from './spare-user.js';

export type { Sandbox };

const VARIABLE = 'PAGELAB_SANDBOX';
/** The best comes first. */
const KINDS = ['bubblewrap', 'spare-user'] as const;
type Kind = (typeof KINDS)[number];

export interface SandboxOptions {
  /** What programs must not read, such as the assignment and other students' work. Each must exist by now. */
  privatePaths: string[];
  /** Whether to run programs with no isolation, as this user. */
  trustsPrograms?: boolean;
  /** Whether programs need the network. They then run as a spare user, with no namespaces. */
  keepsNetwork?: boolean;
}

export interface OpenSandbox {
  sandbox: Sandbox;
  close: () => void;
  /** Set if the best kind did not work. It has already been written to standard error. */
  warning?: string;
}

/** pagelab's own files are always private. Throws an InputError that says what to do, if no sandbox works here. */
export async function openSandbox(options: SandboxOptions): Promise<OpenSandbox> {
  if (options.trustsPrograms === true)
    return { sandbox: { kind: 'trusted', path: trustedPath(), privatePaths: [] }, close: () => {} };

  const chosen = options.keepsNetwork === true ? 'spare-user' : (process.env[VARIABLE] ?? '');
  const kinds = KINDS.filter((kind) => chosen === '' || kind === chosen);
  if (kinds.length === 0) throw InputError.of(VARIABLE, `must be ${KINDS.join(' or ')}.`);
  const failures: string[] = [];
  for (const kind of kinds) {
    const opened = await tryToOpen(kind, options);
    if (typeof opened === 'string') failures.push(`${kind}: ${opened}`);
    else return failures.length === 0 ? opened : withWarning(opened, failures);
  }
  throw InputError.of(
    null,
    `Students' programs cannot be kept apart on this machine (${failures.join('; ')}). Run "pagelab doctor" to see how to get a sandbox, or use the Dockerfile's "grader" image. For programs that you trust, check and grade-class take --trust-programs.`,
  );
}

/** Tries every kind of sandbox, the best first. `failure` says why one does not work here. */
export async function probeSandboxes(): Promise<{ kind: Kind; failure: string | null; hasNamespaces: boolean }[]> {
  const probes = [];
  for (const kind of KINDS) {
    const opened = await tryToOpen(kind, { privatePaths: [] });
    if (typeof opened === 'string') {
      probes.push({ kind, failure: opened, hasNamespaces: false });
    } else {
      opened.close();
      probes.push({ kind, failure: null, hasNamespaces: hasNamespaces(opened.sandbox) });
    }
  }
  return probes;
}

/** It is written here, and not by each caller, so that no command can fall back in silence. */
function withWarning(opened: OpenSandbox, failures: string[]): OpenSandbox {
  const risk = hasNamespaces(opened.sandbox)
    ? ''
    : " They share this machine's network, and can read whatever any user can read.";
  const warning = `Students' programs will run as spare users (the spare-user sandbox), since bubblewrap does not work here (${failures.join('; ')}).${risk} Run "pagelab doctor" to see how to get a better sandbox.`;
  process.stderr.write(`warning: ${warning}\n`);
  return { ...opened, warning };
}

/** Gives the proven sandbox, or the reason why there is none of this kind. */
async function tryToOpen(kind: Kind, options: SandboxOptions): Promise<OpenSandbox | string> {
  if (process.platform !== 'linux') return 'it needs Linux';
  const isRoot = process.getuid!() === 0;
  // A spare user could not reach a Node.js in root's home. Any other user's is shown by bubblewrap.
  const path = [...systemPath(), ...(isRoot ? [] : [dirname(process.execPath)])];
  const existing = [...options.privatePaths, ...ownFiles(path)].filter((one) => existsSync(one));
  const sandbox = { kind, path, privatePaths: outermost([...new Set(existing.map((one) => realpathSync(one)))]) };

  if (kind === 'bubblewrap') {
    const launcher = findTool('bwrap');
    return launcher === undefined ? 'bwrap is not installed' : proven({ ...sandbox, launcher });
  }
  if (!isRoot) return 'it needs root';
  const launcher = options.keepsNetwork === true ? undefined : workingUnshare();
  if (launcher !== undefined) return proven({ ...sandbox, launcher });
  return proven({ ...sandbox, sharedFolders: findSharedFolders() }, closeToOthers(sandbox.privatePaths));
}

async function proven(sandbox: Sandbox, close = (): void => {}): Promise<OpenSandbox | string> {
  const flaw = await flawOf(sandbox).catch((error: Error) => error.message);
  if (flaw === null) return { sandbox, close };
  close();
  return flaw;
}
