import { expect, it } from 'vitest';
import { generate } from '../src/graph/generators.js';
import { epochsNeeded, forcesLinearTime } from './time-bound.js';

it('counts the moves to the farthest edge', () => {
  expect(epochsNeeded(generate('path:9'))).toBe(7);
  expect(epochsNeeded({ ...generate('path:9'), doors: [4] })).toBe(3);
});

it('accepts paths from one end, and not from the middle', async () => {
  expect((await forcesLinearTime([generate('path:7')])).status).toBe('holds-up-to-bound');
  expect((await forcesLinearTime([{ ...generate('path:7'), doors: [3] }])).status).toBe('refuted');
});
