import { describe, expect, it } from 'vitest';
import { generate } from '../graph/generators.js';
import { builtIn } from '../load/algorithm.js';
import { check } from './check.js';

// Plain counts from a separate implementation. SPIN gives the same states for paths of 10, 20 and 25 vertices.
const rows = [
  { graph: 'path:2', states: 3, transitions: 2, covers: [[0]], worstEpochs: 1 },
  { graph: 'path:3', states: 9, transitions: 8, covers: [[1]], worstEpochs: 3 },
  { graph: 'path:4', states: 15, transitions: 14, covers: [[0, 2]], worstEpochs: 5 },
  { graph: 'path:5', states: 35, transitions: 44, covers: [[1, 3]], worstEpochs: 7 },
  { graph: 'path:8', states: 135, transitions: 216, covers: [[0, 2, 4, 6]], worstEpochs: 15 },
  { graph: 'path:10', states: 489, transitions: 1050, covers: [[0, 2, 4, 6, 8]], worstEpochs: 20 },
  { graph: 'path:12', states: 1547, transitions: 3976, covers: [[0, 2, 4, 6, 8, 10]], worstEpochs: 25 },
  { graph: 'path:15', states: 6617, transitions: 20258, covers: [[1, 3, 5, 7, 9, 11, 13]] },
  { graph: 'path:20', states: 112399, transitions: 465648, covers: [[0, 2, 4, 6, 8, 10, 12, 14, 16, 18]] },
  { graph: 'path:25', states: 1775875, transitions: 9295688 },
  {
    graph: { ports: [[1], [2, 3, 0], [5, 1], [4, 1, 6], [3], [2], [3]], doors: [4] },
    states: 45,
    transitions: 54,
    covers: [[1, 2, 3]],
    worstEpochs: 10,
  },
  {
    graph: { ports: [[3, 1], [4, 0, 2], [1], [0], [1, 5], [6, 4], [5, 8, 7], [6], [9, 10, 6], [8], [8]], doors: [4] },
    states: 59,
    transitions: 68,
    covers: [[0, 1, 4, 6, 8]],
    worstEpochs: 15,
  },
  {
    graph: {
      ports: [
        [2, 1],
        [3, 0],
        [0, 5],
        [4, 1],
        [3],
        [2, 8, 6],
        [7, 5],
        [6, 9],
        [5, 10],
        [7, 12],
        [11, 8],
        [10],
        [9, 13],
        [12],
      ],
      doors: [0],
    },
    states: 209,
    transitions: 342,
    covers: [[0, 3, 5, 7, 10, 12]],
    worstEpochs: 24,
  },
];

describe.each(rows)('tree-single-door on $graph', ({ graph, worstEpochs, ...counts }) => {
  const instance = typeof graph === 'string' ? generate(graph) : graph;
  const run = (options) => check(builtIn('tree-single-door'), instance, { engine: 'explicit', ...options });

  it('has the plain count', async () => {
    expect(await run({ reduction: 'none' })).toMatchObject({ verdict: 'holds', exhausted: true, ...counts });
  });

  it('has it in the symbolic engine too', async () => {
    expect(await run({ engine: 'symbolic' })).toMatchObject({ verdict: 'holds', reduced: false, ...counts });
  });

  it('holds in fewer states with reductions', async () => {
    const result = await run({});
    expect(result).toMatchObject({ verdict: 'holds', reduced: true, ...(counts.covers && { covers: counts.covers }) });
    expect(result.states).toBeLessThan(counts.states);
  });

  it.runIf(worstEpochs)('has the worst number of epochs', async () => {
    expect(await run({ epochs: true })).toMatchObject({ worstEpochs, slowestRun: { violation: null } });
  });
});

// From a separate implementation with decision diagrams. SPIN gives the same states for 28 vertices.
it.each([
  ['path:28', { exactStates: '8242875', transitions: 47408220 }],
  ['path:30', { exactStates: '25198093' }],
  ['path:50', { exactStates: '1341761574445' }],
  ['path:100', { exactStates: '915352285815572255758435', states: Number('915352285815572255758435') }],
])('tree-single-door on %s has the plain count, with no options', async (graph, counts) => {
  const result = await check(builtIn('tree-single-door'), generate(graph));
  expect(result).toMatchObject({ verdict: 'holds', engine: 'symbolic', vacuous: [], ...counts });
});

it.each([{}, { reduction: 'none' }, { engine: 'symbolic' }])(
  'finds the shortest collision of the printed reading, with %o',
  async (options) => {
    const instance = { ports: [[1, 2], [0], [0, 3], [2]], doors: [0] };
    const { violations } = await check(builtIn('tree-single-door:printed'), instance, options);
    expect(violations).toMatchObject([{ property: 'collision-free', steps: 10, instance }]);
  },
);
