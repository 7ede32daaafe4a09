import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range } from '../../../graph/adjacency.js';
import { doorChoices, labelingCount } from '../../../graph/doors.js';
import { familyGraphs } from '../../../graph/families.js';
import { generate } from '../../../graph/generators.js';
import { permutations, shuffled } from '../../../graph/test-support/graphs.js';
import { builtIn } from '../../../load/algorithm.js';
import { sweep } from '../../../sweep/sweep.js';
import { check } from '../../check.js';
import { choosers, tableAlgorithm, tempers } from '../../test-support/random-algorithms.js';
import { Knowledge } from './knowledge.js';

const everyLabeling = (graph) =>
  graph.reduce(
    (partial, neighbors) => partial.flatMap((ports) => permutations(neighbors).map((order) => [...ports, order])),
    [[]],
  );

it('each answer stands for exactly the numberings that give it', () => {
  const DEGREE = 5;
  const question = fc.oneof(
    fc
      .subarray(range(DEGREE), { minLength: 2 })
      .map((ports) => [(known) => known.first(ports), (order) => order.find((port) => ports.includes(port))]),
    fc.nat(DEGREE - 1).map((port) => [(known) => known.numberOf(port), (order) => order.indexOf(port) + 1]),
    fc.nat(DEGREE - 1).map((index) => [(known) => known.behind(index + 1), (order) => order[index]]),
  );
  fc.assert(
    fc.property(shuffled(range(DEGREE)), fc.array(question, { minLength: 1, maxLength: 7 }), (truth, questions) => {
      let known = Knowledge.blank(DEGREE);
      let orders = permutations(range(DEGREE));
      for (const [ask, answerIn] of questions) {
        const counts = new Map();
        for (const order of orders) counts.set(answerIn(order), (counts.get(answerIn(order)) ?? 0n) + 1n);
        expect(new Map(ask(known).map(({ value, knowledge }) => [value, knowledge.count]))).toEqual(counts);
        known = ask(known).find(({ value }) => value === answerIn(truth)).knowledge;
        orders = orders.filter((order) => answerIn(order) === answerIn(truth));
        expect(orders).toContainEqual(known.sample());
      }
    }),
    { numRuns: 300 },
  );
});

// CI leaves out the densest graphs on 4 vertices; EFFORT=13 takes in K4, with its 1,296 labelings, and more algorithms.
const EFFORT = Number(process.env.EFFORT ?? 1);
const smallGraphs = [
  ...[2, 3, 4].flatMap((size) => [...familyGraphs('connected', size)]),
  ...familyGraphs('trees', 5),
].filter((graph) => labelingCount(graph) <= 100 * EFFORT);

/** Compares classes with every labeling, for each choice of doors. Returns whether a verdict hung on the labeling. */
async function compareWithBruteForce(algorithm, graph, doorCount) {
  const failing = Object.fromEntries(algorithm.properties.map(({ name }) => [name, 0]));
  const shortest = {};
  let depends = false;
  for (const { doors, symmetries } of doorChoices(graph, doorCount)) {
    const results = [];
    for (const ports of everyLabeling(graph))
      results.push(await check(algorithm, { ports, doors }, { keepGoing: true }));
    for (const { property, steps } of results.flatMap(({ violations }) => violations)) {
      failing[property] += 1 / Number(symmetries);
      if (property !== 'terminates') shortest[property] = Math.min(steps, shortest[property] ?? Infinity);
    }
    const all = await check(algorithm, { ports: graph, doors }, { keepGoing: true, ports: 'all' });
    expect(new Set(all.covers.map(String))).toEqual(new Set(results.flatMap(({ covers }) => covers.map(String))));
    expect(all.labelings).toBe(String(results.length));
    depends ||=
      new Set(results.map(({ violations }) => String(violations.map(({ property }) => property).sort()))).size > 1;
  }
  const { sizes, violations } = await sweep(algorithm, { family: [graph], doors: doorCount, keepGoing: true });
  for (const [name, count] of Object.entries(failing))
    expect(sizes[0].violatingByProperty[name]).toBe(BigInt(Math.round(count)));
  const finite = violations.filter(({ property }) => property !== 'terminates');
  expect(Object.fromEntries(finite.map(({ property, steps }) => [property, steps]))).toEqual(shortest);
  return depends;
}

it.each(Object.keys(choosers))('classes and brute force agree for algorithms that choose by "%s"', async (chooser) => {
  let telling = 0;
  for (const temper of fc.sample(tempers(fc.constant(chooser)), 200 * EFFORT)) {
    const algorithm = tableAlgorithm(temper);
    // Brute force needs small state spaces, and tells little unless the algorithm asks about ports.
    const trial = (family, doors, maxStates) =>
      sweep(algorithm, {
        family,
        doors,
        keepGoing: true,
        reduction: 'none',
        maxStates,
        properties: ['collision-free'],
      });
    if ((await trial(smallGraphs.slice(-1), 1, 150)).cut) continue;
    const { cut, classes } = await trial(smallGraphs, 1, 150);
    if (cut || classes < 30 || (await trial(smallGraphs, 2, 1500)).cut) continue;
    let depends = false;
    for (const graph of smallGraphs)
      for (const doors of [1, 2]) depends = (await compareWithBruteForce(algorithm, graph, doors)) || depends;
    if (depends && ++telling === EFFORT) break;
  }
  expect(telling, 'algorithms whose verdict depends on the labeling').toBe(EFFORT);
});

it('the worst epochs over classes are the worst over labelings', async () => {
  const instance = { ports: [[1, 2, 4], [0], [0, 3], [2, 7], [0, 5], [4, 6], [5], [3, 8], [7]], doors: [0] };
  const run = (ports, options) =>
    check(builtIn('tree-single-door'), { ...instance, ports }, { epochs: true, ...options });
  const results = await Promise.all(permutations(instance.ports[0]).map((first) => run(instance.ports.with(0, first))));
  expect(await run(instance.ports, { ports: 'all' })).toMatchObject({
    worstEpochs: Math.max(...results.map(({ worstEpochs }) => worstEpochs)),
    bestEpochs: Math.min(...results.map(({ bestEpochs }) => bestEpochs)),
  });
});

it('a vertex of high degree costs no more than the questions asked of it', async () => {
  const result = await check(builtIn('tree-single-door'), { ...generate('star:60'), doors: [1] }, { ports: 'all' });
  expect(result).toMatchObject({
    verdict: 'holds',
    classes: 1,
    labelings: String(labelingCount(generate('star:60').ports)),
  });
});
