import { expect, test } from 'vitest';
import { generate } from '../../graph/generators.js';
import { defineAlgorithm } from '../../model/algorithm/algorithm.js';
import { FINISH } from '../../model/view/view.js';
import { check } from '../check.js';

test.each([false, true])('a limit ends a long look, even if the algorithm catches errors: %s', async (catches) => {
  const signal = { aborted: false };
  let reads = 0;
  const slow = defineAlgorithm({
    name: 'slow',
    visibility: 1,
    colors: ['ON'],
    initial: { color: 'ON' },
    rules: { stop: '' },
    decide(view) {
      signal.aborted = true;
      try {
        for (; reads < 1e6; reads++) view.ports.min().to.occupied();
      } catch (error) {
        if (!catches) throw error;
      }
      return { rule: 'stop', color: FINISH };
    },
  });
  expect(await check(slow, generate('path:2'), { signal })).toMatchObject({
    verdict: 'incomplete',
    cut: 'interrupted',
  });
  expect(reads).toBeLessThan(10_000);
});
