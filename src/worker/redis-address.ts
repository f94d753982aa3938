// Where Redis is. The URL holds a password, so no message repeats any part of it.

import { isIP } from 'node:net';
import { InputError } from '../input/problems.js';

const DEFAULT_PORT = 6379;

/** In the form of ioredis's options. */
export interface RedisAddress {
  host: string;
  port: number;
  db: number;
  username?: string;
  password?: string;
  tls?: { servername?: string };
}

/** @param source The flag or the variable that gave it. */
export function parseRedisUrl(text: string, source: string): RedisAddress {
  try {
    const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(text);
    if (/^rediss?:$/.test(protocol) && hostname !== '' && /^(\/\d*)?$/.test(pathname + search + hash)) {
      const host = hostname.replace(/^\[(.*)\]$/, '$1');
      return {
        host,
        port: Number(port || DEFAULT_PORT),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || undefined,
        tls: protocol === 'rediss:' ? { servername: isIP(host) === 0 ? host : undefined } : undefined,
      };
    }
  } catch {
    // Node's own error would quote the URL.
  }
  throw InputError.of(
    source,
    'must be redis://:PASSWORD@HOST:PORT, or rediss:// for TLS. Percent-encode any of @ : / ? # % in the password.',
  );
}
