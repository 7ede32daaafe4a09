import { expect, onTestFinished, test, vi } from 'vitest';
import { SweepBar } from './sweep-bar.js';

test.each([
  [2, '18 s'],
  [60, '9 min'],
  [72_000, '180 h'],
])('after %d seconds for a tenth of the graphs, %s are left', (seconds, left) => {
  const write = vi.fn();
  vi.useFakeTimers({ toFake: ['performance'] });
  vi.spyOn(process, 'stderr', 'get').mockReturnValue({ isTTY: true, columns: 120, write });
  onTestFinished(() => void vi.useRealTimers().restoreAllMocks());
  const bar = new SweepBar(9);
  vi.advanceTimersByTime(seconds * 1000);
  bar.show({ vertices: 9, graphs: 100, graphsDone: 10, graphsResumed: 0 });
  expect(write.mock.calls.join()).toContain(`10/100 graphs, about ${left} left`);
});
