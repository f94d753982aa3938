// The system's folders that programs may use, and the search for tools in them.

import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

/** Compilers and their libraries. */
export const SYSTEM_FOLDERS = ['/usr', '/bin', '/sbin', '/lib', '/lib32', '/lib64', '/libx32', '/opt', '/nix/store'];

/** Where the tools that the sandbox itself needs are looked for, whatever the PATH is. */
export const ADMIN_PATH = ['/usr/sbin', '/usr/bin', '/sbin', '/bin'];

export const isWithin = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(folder.endsWith('/') ? folder : `${folder}/`);

/** Leaves out each path that lies inside another. */
export const outermost = (paths: string[]): string[] =>
  paths.filter((path) => !paths.some((other) => other !== path && isWithin(path, other)));

export const isInSystem = (path: string): boolean => SYSTEM_FOLDERS.some((folder) => isWithin(path, folder));

/** Whether a user who owns nothing on the way can enter the folder. */
export const isOpenToAll = (folder: string): boolean =>
  (statSync(folder).mode & constants.S_IXOTH) > 0 && (folder === '/' || isOpenToAll(dirname(folder)));

const ownPath = (): string[] => (process.env.PATH ?? '').split(delimiter).filter((folder) => folder.startsWith('/'));

/** The folders of our PATH, and that of our Node.js, which are in the system's folders and not in somebody's home. */
export function systemPath(): string[] {
  const folders = new Set([...ownPath(), dirname(process.execPath), '/usr/local/bin', '/usr/bin', '/bin']);
  return [...folders].filter((folder) => existsSync(folder) && isInSystem(realpathSync(folder)));
}

export const trustedPath = (): string[] => [...ownPath(), dirname(process.execPath)];

export function findTool(name: string, path: string[] = ownPath()): string | undefined {
  return path
    .map((folder) => join(folder, name))
    .find((file) => {
      try {
        accessSync(file, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}
