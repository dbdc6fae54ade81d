const FIRST_MS = 500;
const LONGEST_MS = 60_000;

/** How long to wait after `failures` failures in a row. The jitter keeps two sides from keeping step. */
export function backoffMs(failures: number): number {
  return Math.min(LONGEST_MS, FIRST_MS * 2 ** failures) * (0.5 + Math.random() / 2);
}
