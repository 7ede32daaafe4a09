import fc from 'fast-check';
import { expect, it } from 'vitest';
import { invariant, minimumVertexCover } from '../model/api.js';
import { check } from './check.js';
import { doorsToCycles, instances, processions, tableAlgorithm, tempers } from './test-support/random-algorithms.js';
import { coversOf, epochRange, explore, shortestViolations } from './test-support/reference.js';

const EFFORT = Number(process.env.EFFORT ?? 1);

const lengthsOf = ({ violations }) =>
  Object.fromEntries(violations.map(({ property, steps, trace }) => [property, trace.loopStart === null ? steps : 0]));

/** Runs `compare` on random cases. It returns labels, each of which must turn up, so that no kind of case is missing. */
async function onRandomCases(maxVertices, numRuns, labels, compare) {
  const seen = new Set();
  const property = fc.asyncProperty(tempers(), instances(maxVertices), async (temper, instance) => {
    for (const label of await compare(tableAlgorithm(temper), instance)) seen.add(label);
  });
  await fc.assert(property, { numRuns: numRuns * EFFORT });
  expect([...seen]).toEqual(expect.arrayContaining(labels));
}

const outcomes = ['holds', ...minimumVertexCover.map(({ name }) => name)];
const outcomesOf = ({ verdict, violations }) => [verdict, ...violations.map(({ property }) => property)];

it.each(['async', 'ssync', 'fsync'])('the explorer agrees with the reference model under %s', (scheduler) =>
  onRandomCases(5, 150, outcomes, async (algorithm, instance) => {
    const graph = explore(algorithm, instance, { scheduler }, 400);
    fc.pre(graph !== undefined);
    const plain = await check(algorithm, instance, { scheduler, keepGoing: true, reduction: 'none' });
    expect(plain.states).toBe(graph.nodes.length);
    expect(plain.transitions).toBe(graph.nodes.flatMap(({ edges }) => edges).length);
    const others = [{}, { store: 'compact' }].map((options) =>
      check(algorithm, instance, { scheduler, keepGoing: true, ...options }),
    );
    for (const result of [plain, ...(await Promise.all(others))]) {
      expect(lengthsOf(result)).toEqual(shortestViolations(graph));
      expect(new Set(result.covers.map(String))).toEqual(coversOf(graph));
    }
    return outcomesOf(plain);
  }),
);

it.each(['ssync', 'fsync'])('a round that leaves the state as it was is a loop under %s', async (scheduler) => {
  let rotations = 0;
  const property = fc.asyncProperty(processions(), doorsToCycles(), async (temper, instance) => {
    const algorithm = tableAlgorithm(temper);
    const graph = explore(algorithm, instance, { scheduler }, 100);
    fc.pre(graph !== undefined);
    if (graph.nodes.some((node) => node.edges.some(({ to }) => to === node))) rotations++;
    const result = await check(algorithm, instance, { scheduler, keepGoing: true });
    expect(lengthsOf(result)).toEqual(shortestViolations(graph));
  });
  await fc.assert(property, { numRuns: 24 * EFFORT });
  expect(rotations).toBeGreaterThanOrEqual(3);
});

it('the reduced search agrees with the plain one on larger state spaces', () =>
  onRandomCases(8, 120, [...outcomes, 'large'], async (algorithm, instance) => {
    const plain = await check(algorithm, instance, { keepGoing: true, reduction: 'none', maxStates: 15_000 });
    fc.pre(plain.exhausted);
    const reduced = await check(algorithm, instance, { keepGoing: true });
    expect(reduced).toMatchObject({
      reduced: true,
      verdict: plain.verdict,
      covers: plain.covers,
      unfiredRules: plain.unfiredRules,
    });
    expect(lengthsOf(reduced)).toEqual(lengthsOf(plain));
    expect(reduced.states).toBeLessThanOrEqual(plain.states);
    return [...outcomesOf(plain), plain.states > 5000 ? 'large' : 'small'];
  }));

it('without keepGoing, the one counterexample is the shortest of any property', () => {
  const fewOnEdges = invariant({
    name: 'few-on-edges',
    holds: ({ robots }) => robots.filter(({ phase }) => phase === 'moving').length < 2,
  });
  return onRandomCases(5, 80, ['few-on-edges', 'deadlock-free', 'collision-free'], async (algorithm, instance) => {
    const labels = [];
    for (const properties of [minimumVertexCover, [...minimumVertexCover, fewOnEdges]]) {
      const graph = explore(algorithm, instance, { properties }, 300);
      fc.pre(graph !== undefined);
      const lengths = Object.values(shortestViolations(graph));
      const finite = lengths.filter((length) => length > 0);
      const result = await check(algorithm, instance, { properties });
      expect(result.violations).toHaveLength(Math.min(1, lengths.length));
      if (finite.length > 0) expect(result.violations[0].steps).toBe(Math.min(...finite));
      labels.push(...outcomesOf(result));
    }
    return labels;
  });
});

it('the worst and best epochs are those of a search that tries every empty look', () =>
  onRandomCases(5, 120, ['unbounded', 'spread'], async (algorithm, instance) => {
    const graph = explore(algorithm, instance, {}, 200);
    fc.pre(graph !== undefined);
    const result = await check(algorithm, instance, { keepGoing: true, epochs: true });
    const livelocks = 'terminates' in shortestViolations(graph);
    expect(result).toMatchObject(livelocks ? { worstEpochs: 'unbounded' } : epochRange(graph));
    return [livelocks ? 'unbounded' : result.worstEpochs > result.bestEpochs + 2 ? 'spread' : 'narrow'];
  }));
