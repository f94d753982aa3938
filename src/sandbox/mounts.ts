// The files that a program sees when it has namespaces: the system's tools, read-only, and its own folder.

import { lstatSync, readdirSync, readlinkSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join } from 'node:path';
import type { Sandbox } from './isolation.js';
import { isInSystem, isWithin, outermost, SYSTEM_FOLDERS } from './system-paths.js';
import type { RunFolder } from './run-folder.js';

/** Where a run's folder is, as the program sees it. */
export const INSIDE = '/pagelab';
export const USER_NAME = 'student';
/** What compilers and interpreters need of /etc. The rest of it may hold secrets, and each mount slows every run. */
const TOOL_SETTINGS = /^(alternatives|ld\.so\.cache|java.*|jvm.*|crypto-policies)$/;
const DEVICES = ['/dev/null', '/dev/zero', '/dev/random', '/dev/urandom'];
/** Each path, with where it leads. */
const LINKS = {
  '/dev/fd': '/proc/self/fd',
  '/dev/stdin': 'fd/0',
  '/dev/stdout': 'fd/1',
  '/dev/stderr': 'fd/2',
  '/dev/shm': '../tmp',
};

/** What a program finds at `path`. */
export type Mount = { path: string } & (
  | { type: 'read-only' | 'writable' | 'device' | 'link'; source: string }
  | { type: 'text'; text: string }
  | { type: 'empty-folder' | 'proc' }
);

/** In the order in which they must be made. */
export function mountsFor(sandbox: Sandbox, folder: RunFolder): Mount[] {
  const { inputFolder, privatePaths } = sandbox;
  const settings = readdirSync('/etc')
    .filter((name) => TOOL_SETTINGS.test(name))
    .map((name) => `/etc/${name}`);
  const needsOwnNode = sandbox.path.includes(dirname(process.execPath)) && !isInSystem(process.execPath);
  const own = (name: string, path: string): Mount => ({ type: 'writable', source: join(folder.path, name), path });
  return [
    ...[...SYSTEM_FOLDERS, ...settings].flatMap((path) => fromHost(path, sandbox)),
    ...outermost(privatePaths.filter(isInSystem)).flatMap((path) => coverFor(path, sandbox)),
    ...accountFiles(folder.uid),
    { type: 'proc', path: '/proc' },
    ...DEVICES.map((path): Mount => ({ type: 'device', source: path, path })),
    ...Object.entries(LINKS).map(([path, source]): Mount => ({ type: 'link', source, path })),
    own('', INSIDE),
    own('tmp', '/tmp'),
    ...(inputFolder === undefined ? [] : [own('input', inputFolder)]),
    ...(needsOwnNode ? fromHost(process.execPath, sandbox) : []),
  ];
}

const holdsInput = (path: string, { inputFolder }: Sandbox): boolean =>
  inputFolder !== undefined && isWithin(inputFolder, path);

/** Nothing can be added to a read-only folder, so one that must hold the input folder is shown entry by entry. */
function fromHost(path: string, sandbox: Sandbox): Mount[] {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (stats === undefined || path === sandbox.inputFolder) return [];
  if (stats.isSymbolicLink()) return [{ type: 'link', source: readlinkSync(path), path }];
  if (!holdsInput(path, sandbox)) return [{ type: 'read-only', source: path, path }];
  if (sandbox.privatePaths.includes(path)) return [];
  return readdirSync(path).flatMap((name) => fromHost(join(path, name), sandbox));
}

/** Hides a private path that lies among the system's files. One that holds the input folder was never shown. */
function coverFor(path: string, sandbox: Sandbox): Mount[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats === undefined || holdsInput(path, sandbox)) return [];
  return [stats.isDirectory() ? { type: 'empty-folder', path } : { type: 'read-only', source: '/dev/null', path }];
}

/** Programs ask for the name of their user and the address of their host, and crash if there is none. */
function accountFiles(spareUid: number | undefined): Mount[] {
  const uid = spareUid ?? process.getuid!();
  const gid = spareUid ?? process.getgid!();
  return [
    { type: 'text', path: '/etc/passwd', text: `${USER_NAME}:x:${uid}:${gid}::${INSIDE}/work:/bin/bash\n` },
    { type: 'text', path: '/etc/group', text: `${USER_NAME}:x:${gid}:\n` },
    { type: 'text', path: '/etc/hosts', text: `127.0.0.1 localhost ${hostname()}\n` },
  ];
}
