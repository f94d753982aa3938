// What of the system a program sees.

import { accessSync, constants, existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

/** Where the handout says that the input is. */
export const HANDOUT_PATH = '/home/opsys/OS-I/SP17';

/** Compilers and their libraries. */
export const SYSTEM_FOLDERS = ['/usr', '/bin', '/sbin', '/lib', '/lib32', '/lib64', '/libx32', '/opt', '/nix/store'];

export const isWithin = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(folder.endsWith('/') ? folder : `${folder}/`);

const ownPath = (): string[] => (process.env.PATH ?? '').split(delimiter).filter((folder) => folder.startsWith('/'));

/** The part of our PATH that is not under somebody's home, and the folder of our own Node.js if that is not either. */
export function systemPath(): string[] {
  const isOfSystem = (folder: string): boolean =>
    existsSync(folder) && SYSTEM_FOLDERS.some((root) => isWithin(realpathSync(folder), root));
  return [...new Set([...ownPath(), dirname(process.execPath), '/usr/local/bin', '/usr/bin', '/bin'])].filter(
    isOfSystem,
  );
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
