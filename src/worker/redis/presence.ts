// How workers say that they are there, and what they can do.

import type { Redis } from 'ioredis';
import { z } from 'zod';
import { PREFIX } from './messages.js';

/** A worker that has been silent for this long is taken for dead. */
export const SILENCE_SECONDS = 10;
const INDEX = `${PREFIX}:workers`;
/** Enough of a digest to tell two builds apart. */
const DIGEST_LENGTH = 16;

/** Other releases write this too, and are listed by it, so it may only gain optional fields. */
const presenceSchema = z.object({
  name: z.string().max(300),
  version: z.string().max(50),
  graderDigest: z.string().regex(/^\w+$/),
  toolchains: z.array(z.object({ language: z.string().max(50), version: z.string().max(100) })),
  programsHaveNetwork: z.boolean(),
  /** 0 while it is stopping. */
  slots: z.int().min(0).max(1024),
  busy: z.int().min(0),
});
export type Presence = z.infer<typeof presenceSchema>;

export const languagesOf = ({ toolchains }: Presence): string[] => toolchains.map(({ language }) => language);

/** Workers that are alike share a queue and listen to no other, so none can be handed a job that it cannot do. */
export function queueNameOf(worker: Presence): string {
  const release = worker.graderDigest.slice(0, DIGEST_LENGTH);
  const parts = [release, worker.programsHaveNetwork ? 'networked' : 'isolated', ...languagesOf(worker)];
  return parts.map(encodeURIComponent).join('-');
}

const keyOf = (workerId: string): string => `${PREFIX}:worker:${workerId}`;

export async function announce(redis: Redis, workerId: string, presence: Presence): Promise<void> {
  await redis
    .multi()
    .set(keyOf(workerId), JSON.stringify(presence), 'EX', SILENCE_SECONDS)
    .sadd(INDEX, workerId)
    .expire(INDEX, SILENCE_SECONDS)
    .exec();
}

export async function withdraw(redis: Redis, workerId: string): Promise<void> {
  await redis.multi().del(keyOf(workerId)).srem(INDEX, workerId).exec();
}

export async function listWorkers(redis: Redis): Promise<Presence[]> {
  const ids = await redis.smembers(INDEX);
  const texts = ids.length === 0 ? [] : await redis.mget(ids.map(keyOf));
  const silent = ids.filter((_, index) => texts[index] === null);
  if (silent.length > 0) await redis.srem(INDEX, silent);
  return texts.flatMap(parsePresence).sort((a, b) => a.name.localeCompare(b.name));
}

function parsePresence(text: string | null): Presence[] {
  try {
    return [presenceSchema.parse(JSON.parse(text ?? ''))];
  } catch {
    return [];
  }
}
