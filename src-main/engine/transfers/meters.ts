/** The progress of the transfers that are moving now. It changes too often to store. */

const SPEED_WINDOW_MS = 3_000;

export class Meter {
  bytes: number;
  private samples: { at: number; bytes: number }[] = [];

  constructor(readonly resumedAt: number) {
    this.bytes = resumedAt;
    this.sample();
  }

  sample(): void {
    const at = performance.now();
    this.samples = [
      ...this.samples.filter((old) => at - old.at < SPEED_WINDOW_MS),
      { at, bytes: this.bytes },
    ];
  }

  get bytesPerSecond(): number {
    const [first, last] = [this.samples[0], this.samples.at(-1)];
    if (!first || !last || first.at === last.at) return 0;
    return Math.max(0, Math.round(((last.bytes - first.bytes) * 1000) / (last.at - first.at)));
  }
}

/** By transfer id. */
export type Meters = Map<number, Meter>;
