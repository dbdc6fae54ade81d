import type { Session } from '../profile/session';

/** A terminal's Ctrl+C arrives twice, once by way of the launcher, so the handlers stay. */
export function stopSignal(): Promise<unknown> {
  return new Promise((stop) => process.on('SIGINT', stop).on('SIGTERM', stop).on('SIGHUP', stop));
}

/** For a command that runs until it is told to stop. Rejects if it loses its profile first. */
export async function untilStopped(stopped: Promise<unknown>, session: Session): Promise<void> {
  await Promise.race([stopped, session.broken.then((error) => Promise.reject(error))]);
}
