import { rename } from 'node:fs/promises';
import { type Logger, pino } from 'pino';
import { statIfPresent } from './files';

const ROTATE_BYTES = 5 * 1024 * 1024;

/** Give it ids and error kinds. Never give it a password or the text of a message. */
export type Log = Pick<Logger, 'info' | 'warn' | 'error'>;

/** A line of JSON per event. A large log is set aside at opening, in place of the one before it. */
export async function openLog(path: string): Promise<{ log: Log; close(): void }> {
  if (((await statIfPresent(path))?.size ?? 0) > ROTATE_BYTES) await rename(path, `${path}.old`);
  const file = pino.destination({ dest: path, sync: true, mode: 0o600, maxLength: 64 * 1024 });
  // A full disk costs log lines, and nothing else.
  file.on('error', () => {});
  return {
    log: pino({ base: null, timestamp: pino.stdTimeFunctions.isoTime }, file),
    close: () => file.destroy(),
  };
}
