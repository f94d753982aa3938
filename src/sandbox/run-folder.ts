// The folder of one run, with its user: made, read for what the program wrote, and removed.

import { execFileSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import {
  chownSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  type Stats,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { BundleFile } from '../input/bundle-file.js';
import { isWithin } from './places.js';
import { pidsOfUser } from './processes.js';
import { atDeath, shellWord } from './cleanup-on-exit.js';

/** User ids that no account of a usual image has. */
const [FIRST_SPARE_UID, SPARE_UIDS] = [61_000, 4000];
/** Every file starts with this time, so a later one shows that the program wrote it. */
const LONG_AGO = new Date('2001-01-01');
const SHARED_FOLDERS = ['/tmp', '/var/tmp', '/dev/shm', '/run/lock'];
const MAX_ENTRIES = 20_000;

/** A name that ends in `/` is an empty folder. */
export interface ProgramFile extends BundleFile {
  readonly isExecutable?: boolean;
}

export class RunFolder {
  readonly path: string;
  /** Its own, if it was asked for. No other run has it, so all that this user owns afterwards is the program's. */
  readonly uid: number | undefined;
  private readonly made = new Set<string>();
  private readonly withdraw: () => void;
  private filledAt = Infinity;

  /** @param seesSharedFolders Whether the program can write to the host's own temporary folders. */
  constructor(
    hasOwnUser: boolean,
    private readonly seesSharedFolders: boolean,
  ) {
    [this.path, this.uid] = hasOwnUser
      ? claimUser()
      : [mkdtempSync(join(realpathSync(tmpdir()), 'pagelab-run-')), undefined];
    const ownProcesses = `$(grep -ls '^Uid:\t${this.uid}\t' /proc/[0-9]*/status | cut -d/ -f3)`;
    const ofUser = `for name in STOP STOP KILL KILL; do kill -$name ${ownProcesses}; done
      find ${SHARED_FOLDERS.join(' ')} -mindepth 1 -maxdepth 1 -uid ${this.uid} -exec rm -rf {} +`;
    this.withdraw = atDeath(`${hasOwnUser ? ofUser : ''}\n${this.removal()}`);
    this.own(this.path);
    for (const name of ['work', 'input', 'tmp']) this.makeFolder(name);
  }

  /** Of two that need the same name, as a file and a folder can, the first stays. */
  put(under: string, files: readonly ProgramFile[]): void {
    for (const { name, bytes, isExecutable = false } of files) {
      const path = join(this.path, under, name);
      if (!isWithin(path, join(this.path, under))) throw new Error(`The name ${name} leads out of its folder.`);
      try {
        this.makeFolder(name.endsWith('/') ? join(under, name) : dirname(join(under, name)));
        if (name.endsWith('/')) continue;
        writeFileSync(path, bytes, { mode: isExecutable ? 0o700 : 0o600, flag: 'wx' });
        utimesSync(path, LONG_AGO, LONG_AGO);
        this.own(path);
      } catch (error) {
        if (!['EEXIST', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG'].includes((error as NodeJS.ErrnoException).code ?? ''))
          throw error;
      }
    }
  }

  /** What the program has put on the disk. Infinity if it is too many files to count. */
  bytesWritten(): number {
    let [bytes, entries] = [0, -this.made.size];
    for (const root of [this.path, ...this.strays()])
      for (const [, stats] of walk(root)) {
        if (stats.mtimeMs === LONG_AGO.getTime() && stats.ctimeMs <= this.filledAt) continue;
        bytes += 512 * stats.blocks;
        if (++entries > MAX_ENTRIES) return Infinity;
      }
    return bytes;
  }

  /** Says that all which changes from now on is the program's doing. */
  seal(): void {
    this.filledAt = Date.now() + 1;
  }

  /** The plain files that the program wrote under a folder. Links are never followed. Call it once nothing is running. */
  written(under: string): ProgramFile[] {
    const root = join(this.path, under);
    return [...walk(root)].flatMap(([path, stats]) => {
      const isOurs = stats.uid === (this.uid ?? stats.uid);
      if (!stats.isFile() || !isOurs || path === root || stats.mtimeMs === LONG_AGO.getTime()) return [];
      const bytes = attempt(() => readFileSync(path));
      return bytes === undefined
        ? []
        : { name: path.slice(root.length + 1), bytes, isExecutable: (stats.mode & 0o100) > 0 };
    });
  }

  remove(): void {
    for (const path of [...this.strays(), this.path]) {
      try {
        rmSync(path, { recursive: true, force: true });
      } catch {
        // Folders can be closed to their owner, or nested past the longest path.
        execFileSync('/bin/bash', ['-c', this.removal(path)], { stdio: 'ignore' });
      }
    }
    this.withdraw();
  }

  private removal(path = this.path): string {
    return `rm -rf ${shellWord(path)} || { chmod -R u+rwx ${shellWord(path)}; rm -rf ${shellWord(path)}; }`;
  }

  private strays(): string[] {
    if (!this.seesSharedFolders || this.uid === undefined) return [];
    return [...new Set([...SHARED_FOLDERS, dirname(this.path)])]
      .flatMap((folder) => (attempt(() => readdirSync(folder)) ?? []).map((name) => join(folder, name)))
      .filter((path) => path !== this.path && attempt(() => lstatSync(path))?.uid === this.uid);
  }

  private makeFolder(name: string): void {
    const path = join(this.path, name).replace(/\/$/, '');
    if (path === this.path || this.made.has(path)) return;
    this.makeFolder(dirname(name));
    mkdirSync(path, { mode: 0o700 });
    this.own(path);
    this.made.add(path);
  }

  private own(path: string): void {
    if (this.uid !== undefined) chownSync(path, this.uid, this.uid);
  }
}

const isOpenToAll = (folder: string): boolean =>
  (lstatSync(folder).mode & 0o001) > 0 && (folder === '/' || isOpenToAll(dirname(folder)));

/** The folder's name holds the user's id, which is how other processes know that it is taken. */
function claimUser(): [path: string, uid: number] {
  // Root's own temporary folder may be closed to other users.
  const own = realpathSync(tmpdir());
  const parent = isOpenToAll(own) ? own : '/tmp';
  for (;;) {
    const uid = FIRST_SPARE_UID + randomInt(SPARE_UIDS);
    const prefix = `pagelab-run-${uid}-`;
    const path = mkdtempSync(join(parent, prefix));
    const isFree =
      readdirSync(parent).filter((name) => name.startsWith(prefix)).length === 1 && pidsOfUser(uid).length === 0;
    if (isFree) return [path, uid];
    rmSync(path, { recursive: true });
  }
}

/** A program may be changing its files meanwhile, or have closed them. */
function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function* walk(root: string): Generator<[string, Stats]> {
  for (const paths = [root]; paths.length > 0; ) {
    const path = paths.pop()!;
    const stats = attempt(() => lstatSync(path));
    if (stats === undefined) continue;
    yield [path, stats];
    if (stats.isDirectory()) for (const name of attempt(() => readdirSync(path)) ?? []) paths.push(join(path, name));
  }
}
