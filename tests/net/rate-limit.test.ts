import { expect, onTestFinished, test, vi } from 'vitest';
import { RateLimit } from '../../src-main/net/rate-limit';

test('a burst passes at once, and what follows it is spread out but not dropped', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const limit = new RateLimit(10, 5);
  let taken = 0;
  void (async () => {
    for (; taken < 20; taken += 1) await limit.take();
  })();

  const takenAfter = (ms) => vi.advanceTimersByTimeAsync(ms).then(() => taken);
  expect([await takenAfter(0), await takenAfter(1000), await takenAfter(1000)]).toEqual([5, 15, 20]);
});
