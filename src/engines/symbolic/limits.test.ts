import { expect, it } from 'vitest';
import { generate } from '../../graph/generators.js';
import { builtIn } from '../../load/algorithm.js';
import { invariant } from '../../model/api.js';
import { check } from '../check.js';

const run = (graph, options) => check(builtIn('tree-single-door'), generate(graph), options);

it.each([
  ['symbolic', { maxStates: 1000 }, 'states'],
  ['symbolic', { maxMemory: 1 }, 'memory'],
  ['symbolic', { timeout: 0.05 }, 'time'],
  ['auto', { maxMemory: 1 }, 'memory'],
  ['auto', { timeout: 0.05 }, 'time'],
])('%s is incomplete at the limit %o', async (engine, limits, cut) => {
  expect(await run('path:1000', { engine, ...limits })).toMatchObject({ verdict: 'incomplete', exhausted: false, cut });
});

it.each(['symbolic', 'auto'])('%s tells the size of its diagrams, and heeds a signal', async (engine) => {
  const signal = { aborted: false };
  const onProgress = ({ states, nodes }) => {
    signal.aborted ||= nodes > 0 && states > 1e9;
  };
  const result = await run('path:200', { engine, signal, onProgress });
  expect(result).toMatchObject({ verdict: 'incomplete', cut: 'interrupted' });
  expect(result.states).toBeGreaterThan(1e9);
});

it('refuses by name what it cannot judge, which auto leaves to the explicit engine', async () => {
  const properties = [invariant({ name: 'few', holds: ({ robots }) => robots.length < 99 })];
  await expect(run('path:5', { engine: 'symbolic', properties })).rejects.toThrow(/cannot judge.*: few;/);
  await expect(run('path:5', { engine: 'symbolic', epochs: true })).rejects.toThrow(/does not measure epochs/);
  // Large enough for the symbolic engine to be asked.
  expect(await run('path:20', { properties })).toMatchObject({ verdict: 'holds', engine: 'explicit' });
});
