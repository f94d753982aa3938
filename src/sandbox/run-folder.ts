// The fresh folder that each run gets: filled with its files, searched for what the program wrote, and removed.

import { execFileSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import {
  chownSync,
  closeSync,
  fchownSync,
  futimesSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmdirSync,
  type Stats,
  statfsSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { BundleFile } from '../input/bundle-file.js';
import { MIB } from './bounds.js';
import { cleanUpOnExit } from './cleanup-on-exit.js';
import { type Sandbox, sharesHost } from './isolation.js';
import { leftoverRemoval, removeIpcObjects } from './leftovers.js';
import { pidsOfUser } from './processes.js';
import { shellWord } from './shell-word.js';
import { isOpenToAll, isWithin } from './system-paths.js';

/** Spare users' ids start above those that accounts are usually given. */
const FIRST_SPARE_UID = 61_000;
/** They end below 65,534, which is `nobody`. */
const SPARE_UID_COUNT = 4000;
/** Every file starts with this time, so a later one shows that the program read or wrote it. */
const LONG_AGO = new Date('2001-01-01');
/** A program that makes more files than this has filled the disk, whatever their size. */
const MAX_ENTRIES = 20_000;

/** A name that ends in `/` is an empty folder. */
export interface ProgramFile extends BundleFile {
  readonly isExecutable?: boolean;
}

export class RunFolder {
  readonly path: string;
  /** The run's own user, when we are root. No other run has it at the same time. */
  readonly uid: number | undefined;
  private readonly made = new Set<string>();
  private readonly cancelCleanup: () => void;
  private filledAt = Infinity;

  constructor(private readonly sandbox: Sandbox) {
    const hasOwnUser = sandbox.kind !== 'trusted' && process.getuid?.() === 0;
    [this.path, this.uid] = hasOwnUser
      ? claimUser(sandbox)
      : [mkdtempSync(join(realpathSync(tmpdir()), 'pagelab-run-')), undefined];
    const leftovers = sharesHost(sandbox) ? leftoverRemoval(this.uid!, sandbox.sharedFolders ?? []) : '';
    this.cancelCleanup = cleanUpOnExit(`${leftovers}\n${removalOf(this.path)}`);
    this.own(this.path);
    for (const name of ['work', 'input', 'tmp']) this.makeFolder(join(this.path, name));
  }

  /** Where two of the files need the same name, the first is kept. */
  put(under: string, files: readonly ProgramFile[]): void {
    const root = join(this.path, under);
    for (const { name, bytes, isExecutable = false } of files) {
      const path = join(root, name);
      if (!isWithin(path, root)) throw new Error(`The name ${name} leads out of its folder.`);
      try {
        this.makeFolder(name.endsWith('/') ? path.slice(0, -1) : dirname(path));
        if (name.endsWith('/')) continue;
        this.makeFile(path, bytes, isExecutable ? 0o700 : 0o600);
      } catch (error) {
        if (!['EEXIST', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG'].includes((error as NodeJS.ErrnoException).code ?? ''))
          throw error;
      }
    }
  }

  /** What the program has put on the disk. Infinity if it is too many files to count. */
  bytesWritten(): number {
    let [bytes, entries] = [0, -this.made.size];
    for (const root of [this.path, ...this.strayFiles()])
      for (const [, stats] of walk(root)) {
        if (stats.mtimeMs === LONG_AGO.getTime() && stats.ctimeMs <= this.filledAt) continue;
        bytes += 512 * stats.blocks;
        if (++entries > MAX_ENTRIES) return Infinity;
      }
    return bytes;
  }

  /** Whether the disk that it is on has so little room that a program's writes may have failed. */
  isDiskFull(): boolean {
    const { bavail, bsize, blocks } = statfsSync(this.path);
    return blocks > 0 && bavail * bsize < MIB;
  }

  /** Call it when the folder is filled. Every later change counts as the program's. */
  markFilled(): void {
    this.filledAt = Date.now() + 1;
  }

  /** The plain files under a folder that the program wrote, and that it read. Call it once nothing is running. */
  filesUsed(under: string): { written: ProgramFile[]; read: string[] } {
    const root = join(this.path, under);
    const written: ProgramFile[] = [];
    const read: string[] = [];
    // Links are never followed, and a hard link to another user's file is left out.
    for (const [path, stats] of walk(root)) {
      if (!stats.isFile() || stats.uid !== (this.uid ?? stats.uid) || path === root) continue;
      const name = path.slice(root.length + 1);
      if (stats.mtimeMs === LONG_AGO.getTime()) {
        if (stats.atimeMs !== LONG_AGO.getTime()) read.push(name);
        continue;
      }
      const bytes = attempt(() => readFileSync(path));
      if (bytes !== undefined) written.push({ name, bytes, isExecutable: (stats.mode & 0o100) > 0 });
    }
    return { written, read };
  }

  remove(): void {
    if (sharesHost(this.sandbox)) removeIpcObjects(this.uid!);
    for (const path of [...this.strayFiles(), this.path]) {
      try {
        // This takes fewer system calls than rmSync, which matters with a folder for every run.
        for (const [entry, stats] of [...walk(path)].reverse()) (stats.isDirectory() ? rmdirSync : unlinkSync)(entry);
      } catch {
        // Folders can be closed to their owner, or nested past the longest path.
        execFileSync('/bin/bash', ['-c', removalOf(path)], { stdio: 'ignore' });
      }
    }
    this.cancelCleanup();
  }

  /** What the program has put in the host's shared folders. */
  private strayFiles(): string[] {
    return (this.sandbox.sharedFolders ?? [])
      .flatMap((folder) => (attempt(() => readdirSync(folder)) ?? []).map((name) => join(folder, name)))
      .filter((path) => path !== this.path && attempt(() => lstatSync(path))?.uid === this.uid);
  }

  private makeFile(path: string, bytes: Uint8Array, mode: number): void {
    const file = openSync(path, 'wx', mode);
    try {
      writeFileSync(file, bytes);
      futimesSync(file, LONG_AGO, LONG_AGO);
      if (this.uid !== undefined) fchownSync(file, this.uid, this.uid);
    } finally {
      closeSync(file);
    }
  }

  private makeFolder(path: string): void {
    if (path === this.path || this.made.has(path)) return;
    this.makeFolder(dirname(path));
    mkdirSync(path, { mode: 0o700 });
    this.own(path);
    this.made.add(path);
  }

  private own(path: string): void {
    if (this.uid !== undefined) chownSync(path, this.uid, this.uid);
  }
}

function removalOf(path: string): string {
  return `rm -rf ${shellWord(path)} || { chmod -R u+rwx ${shellWord(path)}; rm -rf ${shellWord(path)}; }`;
}

/** The folder's name holds the user's id, which is how other processes know that it is taken. */
function claimUser(sandbox: Sandbox): [path: string, uid: number] {
  // Root's own temporary folder may be closed to other users.
  const own = realpathSync(tmpdir());
  const parent = isOpenToAll(own) ? own : '/tmp';
  for (;;) {
    const uid = FIRST_SPARE_UID + randomInt(SPARE_UID_COUNT);
    const prefix = `pagelab-run-${uid}-`;
    const path = mkdtempSync(join(parent, prefix));
    const isUnclaimed = readdirSync(parent).filter((name) => name.startsWith(prefix)).length === 1;
    // A service may have this id too. A spare-user run could end its processes, or be tampered with as root sets it up.
    if (isUnclaimed && (sandbox.kind === 'bubblewrap' || pidsOfUser(uid).length === 0)) return [path, uid];
    rmdirSync(path);
  }
}

/** Undefined if it fails, as it may when a running program removes a file or makes it unreadable. */
function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Each folder comes before what it holds. Links are not followed. */
function* walk(root: string): Generator<[string, Stats]> {
  for (const paths = [root]; paths.length > 0; ) {
    const path = paths.pop()!;
    const stats = attempt(() => lstatSync(path));
    if (stats === undefined) continue;
    yield [path, stats];
    if (stats.isDirectory()) for (const name of attempt(() => readdirSync(path)) ?? []) paths.push(`${path}/${name}`);
  }
}
