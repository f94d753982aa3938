// What the commands that run until they are stopped have in common.

import { type Logger, pino } from 'pino';

/** What may wait to be written before lines are dropped. */
const LOG_BUFFER_BYTES = 2 ** 20;

/** Gives the signal's name. The handlers stay, so that a second signal, as npm forwards one, does not cut the shutdown short. */
export function whenToldToStop(): Promise<string> {
  return new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
}

/** A log that cannot be written, as on a full disk, must not stop the work. */
export function openLog(level: string): Logger {
  return pino(
    { level },
    pino.destination({ sync: true, maxLength: LOG_BUFFER_BYTES }).on('error', () => {}),
  );
}
