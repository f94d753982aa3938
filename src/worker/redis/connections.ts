// The connections of one service or worker to Redis. They reconnect by themselves until they are closed.

import { Redis, type RedisOptions } from 'ioredis';
import type { RedisAddress } from '../redis-address.js';

const RECONNECT_MS = 500;
/** A connection that is silent for this long while it owes an answer is dead. BullMQ's own waits are shorter. */
const SILENCE_MS = 30_000;

export class Connections {
  /** For a client that waits out a lost connection, as BullMQ's workers and listeners must. */
  readonly options: RedisOptions & { retryStrategy: () => number | null };
  private readonly clients: Redis[] = [];
  private isClosed = false;

  constructor(address: RedisAddress) {
    this.options = {
      ...address,
      maxRetriesPerRequest: null,
      socketTimeout: SILENCE_MS,
      // BullMQ cannot close a connection that is being retried, so the retrying itself has to end.
      retryStrategy: () => (this.isClosed ? null : RECONNECT_MS),
    };
  }

  open(onError: (cause: string) => void, options: RedisOptions = {}): Redis {
    const client = new Redis({ ...this.options, ...options }).on('error', (error) => onError(causeOf(error)));
    this.clients.push(client);
    return client;
  }

  /** Whether Redis would serve a client that has no password. Rejects if it cannot be reached. */
  async admitsAnyone(): Promise<boolean> {
    const anonymous = {
      username: undefined,
      password: undefined,
      db: 0,
      protocol: 2,
      enableReadyCheck: false,
    } as const;
    const client = this.open(() => {}, { ...anonymous, retryStrategy: () => null });
    try {
      await client.ping();
      return true;
    } catch (error) {
      if (causeOf(error).startsWith('NOAUTH')) return false;
      throw error;
    } finally {
      client.disconnect();
    }
  }

  close(): void {
    this.isClosed = true;
    for (const client of this.clients) client.disconnect();
  }
}

/** All that may be logged or shown of an error. The error itself can hold the address, and the password that was sent. */
export function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  // Redis quotes the arguments of a command that it does not know, which may be the one that logs in.
  return code ?? message.replace(/(, with args.*|\.)$/s, '');
}
