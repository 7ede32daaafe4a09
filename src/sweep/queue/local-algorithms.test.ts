import { expect, test } from 'vitest';
import { gatedAlgorithm } from '../../../test/test-support/queue.js';
import { version } from '../../base/package.js';
import { builtIn } from '../../load/algorithm.js';
import { configure } from '../../model/program.js';
import { planOf } from '../plan.js';
import { loadLocalAlgorithms, match } from './local-algorithms.js';

const plan = await planOf(configure(builtIn('tree-single-door')), {});
const algorithms = await loadLocalAlgorithms([]);

test('a worker with no files serves the built-ins', () => {
  expect(match(algorithms, { version, plan })).toEqual({ notice: { version, plan }, source: 'tree-single-door' });
});

test.each([
  [{ version: '99.0.0', blueprint: {} }, `myopic 99.0.0, and the worker by myopic ${version}`],
  [{ version, plan: { ...plan, fingerprint: 'abc' } }, `fingerprint ${plan.fingerprint}, and the sweep's has abc`],
  [{ version, plan: { ...plan, doors: 0 } }, 'malformed'],
  [{ version, plan, source: './other.js' }, 'malformed'],
  [null, 'malformed'],
])('refusal %#', (notice, reason) => {
  expect(match(algorithms, notice)).toEqual({ refusal: expect.stringContaining(reason) });
});

test('the name of an algorithm is never taken for a path', () => {
  const notice = { version, plan: { ...plan, algorithm: gatedAlgorithm().file } };
  expect(match(algorithms, notice)).toEqual({ refusal: expect.stringContaining('has no algorithm named') });
});
