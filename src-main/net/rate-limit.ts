/** A token bucket that slows a sender down rather than dropping what it sends. */
export class RateLimit {
  private tokens: number;
  private refilledAt = performance.now();

  constructor(
    private readonly perSecond: number,
    private readonly burst: number,
  ) {
    this.tokens = burst;
  }

  async take(): Promise<void> {
    const now = performance.now();
    this.tokens = Math.min(this.burst, this.tokens + ((now - this.refilledAt) * this.perSecond) / 1000) - 1;
    this.refilledAt = now;
    if (this.tokens < 0) {
      await new Promise((resolve) => setTimeout(resolve, (-this.tokens * 1000) / this.perSecond));
    }
  }
}
