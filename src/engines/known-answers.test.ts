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
  const run = (options) => check(builtIn('tree-single-door'), instance, options);

  it('has the plain count', async () => {
    expect(await run({ reduction: 'none' })).toMatchObject({ verdict: 'holds', exhausted: true, ...counts });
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

it.each(['default', 'none'])('finds the shortest collision of the printed reading, reduction %s', async (reduction) => {
  const instance = { ports: [[1, 2], [0], [0, 3], [2]], doors: [0] };
  const { violations } = await check(builtIn('tree-single-door:printed'), instance, { reduction });
  expect(violations).toMatchObject([{ property: 'collision-free', steps: 10, instance }]);
});
