// Keeps free space on the database's disk, so that when it fills, a run can still be marked failed and data can still
// be deleted.
//
// A write goes to the write-ahead log first and reaches the database file at a checkpoint, so it needs its space twice.
// Writes that add data must leave a reserve. Other writes may use the reserve. If another program has filled the disk,
// a spare file is deleted to make room for them.

import { randomBytes } from 'node:crypto';
import { existsSync, rmSync, statfsSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type Sqlite from 'better-sqlite3';

const MIB = 2 ** 20;
/** More than the log needs for any one write that adds no data. */
const MARGIN = 2 * MIB;
/** What new data must leave free. */
const RESERVE = 32 * MIB;
/** On a small disk, the reserve is this share of it instead. */
const RESERVE_SHARE = 0.1;
/** With this much free, any log fits, so the exact sum is skipped. */
const AMPLE_FREE_BYTES = 4096 * MIB;

export class DiskSpace {
  constructor(private readonly connection: Sqlite.Database) {}

  /** Whether this many more bytes can be stored. If room is short, it first empties the log to free its space. */
  makeRoomFor(bytes: number): boolean {
    if (this.hasRoomFor(bytes)) return true;
    this.emptyLog();
    return this.hasRoomFor(bytes);
  }

  /** False if the disk has too little space left for the database file to grow by the pages that are in the log. */
  get canEmptyLog(): boolean {
    return freeBytes(this.connection.name) >= this.bytesAwaitingCheckpoint;
  }

  /** A checkpoint that cannot finish would only use up the room that is left. */
  emptyLog(): void {
    try {
      if (this.canEmptyLog) this.connection.pragma('wal_checkpoint(TRUNCATE)');
    } catch {
      // The caller finds that nothing was gained.
    }
  }

  private get bytesAwaitingCheckpoint(): number {
    return Math.max(0, this.bytesIn('page_count') - statSync(this.connection.name).size);
  }

  private bytesIn(pages: 'page_count' | 'freelist_count'): number {
    const pragma = (key: string): number => this.connection.pragma(key, { simple: true }) as number;
    return pragma(pages) * pragma('page_size');
  }

  private hasRoomFor(bytes: number): boolean {
    const { bavail, blocks, bsize } = statfsSync(this.connection.name);
    if (bavail * bsize > AMPLE_FREE_BYTES + 2 * bytes) return true;
    const growth = Math.max(0, bytes - this.bytesIn('freelist_count'));
    const reserve = growth === 0 ? 0 : Math.min(RESERVE, RESERVE_SHARE * blocks * bsize);
    return bavail * bsize - this.bytesAwaitingCheckpoint - bytes - growth >= MARGIN + reserve;
  }
}

const sparePath = (databasePath: string): string => `${databasePath}-spare`;

function freeBytes(databasePath: string): number {
  const { bavail, bsize } = statfsSync(dirname(databasePath));
  return bavail * bsize;
}

/** Makes the spare file if it is missing and there is room. Its bytes are random, since a disk may compress zeros. */
export function keepSpareRoom(databasePath: string): void {
  if (existsSync(sparePath(databasePath)) || freeBytes(databasePath) < 3 * MARGIN) return;
  try {
    writeFileSync(sparePath(databasePath), randomBytes(MARGIN));
  } catch {
    // Whatever part of it was written still holds room.
  }
}

/** Gives up the spare file if the disk is as good as full. */
export function useSpareRoom(databasePath: string): void {
  if (freeBytes(databasePath) < MARGIN) rmSync(sparePath(databasePath), { force: true });
}
