import type { Log } from '../storage/log';

/** Work that no caller waits for. Its faults are logged, and the engine does not close beneath it. */
export class Tasks {
  private readonly running = new Set<Promise<unknown>>();
  private readonly closing = new AbortController();

  constructor(private readonly log: Log) {}

  /** Aborted when the engine begins to close. */
  get signal(): AbortSignal {
    return this.closing.signal;
  }

  /** Resolves when the work has ended, well or not. */
  async spawn(work: () => unknown): Promise<void> {
    const task = (async () => work())().catch((err: unknown) =>
      this.log.error({ err }, 'background work failed'),
    );
    this.running.add(task);
    await task;
    this.running.delete(task);
  }

  /** Repeats `work` until the engine closes. */
  every(ms: number, work: () => unknown): void {
    const timer = setInterval(() => this.spawn(work), ms);
    this.signal.addEventListener('abort', () => clearInterval(timer));
  }

  async close(): Promise<void> {
    this.closing.abort();
    while (this.running.size > 0) await Promise.all(this.running);
  }
}
