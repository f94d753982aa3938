// Starts a program as a user of its own, which needs root. Where root may make namespaces, the run gets those too.

import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { hasNamespaces, type Launcher, type Sandbox } from './isolation.js';
import { withKeyringFilter } from './keyring-filter.js';
import { type Mount, mountsFor } from './mounts.js';
import type { RunFolder } from './run-folder.js';
import { shellWord } from './shell-word.js';
import { ADMIN_PATH, findTool } from './system-paths.js';

const NAMESPACE_OPTIONS = ['--mount', '--ipc', '--net', '--pid', '--fork'];

/** The path of `unshare`. Undefined where root may not make namespaces and mount in them, as under Docker's default profile. */
export function workingUnshare(): string | undefined {
  const unshare = findTool('unshare', ADMIN_PATH);
  if (unshare === undefined || findTool('setpriv', ADMIN_PATH) === undefined) return undefined;
  const words = [...NAMESPACE_OPTIONS, '--mount-proc', 'mount', '--no-mtab', '--rbind', '/usr', '/usr'];
  return spawnSync(unshare, words, { env: { PATH: ADMIN_PATH.join(':') } }).status === 0 ? unshare : undefined;
}

export function spareUserLauncher(sandbox: Sandbox, folder: RunFolder): Launcher {
  const setpriv = findTool('setpriv', ADMIN_PATH);
  const filter = withKeyringFilter(findTool('perl', ADMIN_PATH));
  if (!hasNamespaces(sandbox))
    return { words: setpriv === undefined ? [] : [setpriv, '--no-new-privs', ...filter], uid: folder.uid };

  const root = join(folder.path, 'root');
  const fstab = join(folder.path, 'fstab');
  writeFileSync(
    fstab,
    mountsFor(sandbox, folder)
      .flatMap((mount) => prepareMount(mount, root))
      .join(''),
  );
  const tool = (name: string): string => findTool(name, ADMIN_PATH) ?? name;
  // The umask lets the spare user into the folders that mount makes.
  const enter = `umask 022 && ${tool('mount')} --no-mtab --all --fstab ${shellWord(fstab)} && exec ${tool('chroot')} "$@"`;
  const words = [
    [sandbox.launcher!, ...NAMESPACE_OPTIONS],
    ['/bin/sh', '-c', enter, 'sh', root],
    [tool('setpriv'), `--reuid=${folder.uid}`, `--regid=${folder.uid}`, '--clear-groups', '--no-new-privs'],
    filter,
  ];
  return { words: words.flat() };
}

/** Makes what needs no mounting under the program's root, and gives the line of fstab for anything else. */
function prepareMount(mount: Mount, root: string): string[] {
  const target = join(root, mount.path);
  const line = (source: string, type: string, options: string): string[] => [
    `${fstabField(source)} ${fstabField(target)} ${type} ${options},nosuid,X-mount.mkdir\n`,
  ];
  switch (mount.type) {
    case 'link':
      makeOpenFolder(dirname(target));
      symlinkSync(mount.source, target);
      return [];
    case 'text':
      writeOpenFile(target, mount.text);
      return [];
    case 'read-only':
    case 'device':
      // A file can be mounted only on a file.
      if (!statSync(mount.source).isDirectory()) writeOpenFile(target, '');
      return line(mount.source, 'none', 'rbind,ro');
    case 'writable':
      return line(mount.source, 'none', 'bind');
    case 'empty-folder':
      return line('tmpfs', 'tmpfs', 'ro');
    case 'proc':
      return line('proc', 'proc', 'rw');
  }
}

/** fstab takes white space and backslashes in octal. */
const fstabField = (text: string): string =>
  text.replace(/[ \t\n\\]/g, (character) => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`);

/** Whatever our umask is, the spare user must be able to read these. */
function makeOpenFolder(path: string): void {
  if (existsSync(path)) return;
  makeOpenFolder(dirname(path));
  mkdirSync(path);
  chmodSync(path, 0o755);
}

function writeOpenFile(path: string, text: string): void {
  makeOpenFolder(dirname(path));
  writeFileSync(path, text);
  chmodSync(path, 0o644);
}
