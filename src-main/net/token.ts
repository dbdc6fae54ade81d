import { timingSafeEqual } from 'node:crypto';

/** Takes as long for a near miss as for a wild guess. */
export function isToken(shown: string | null | undefined, token: string): boolean {
  const [given, wanted] = [Buffer.from(shown ?? ''), Buffer.from(token)];
  return given.length === wanted.length && timingSafeEqual(given, wanted);
}
