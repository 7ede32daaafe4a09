import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromEdges } from '../../graph/adjacency.js';
import { generate } from '../../graph/generators.js';
import { overlap, padded } from '../drawing/geometry.js';
import { boundsOf } from '../drawing/shapes.js';
import { colorsOf } from '../frames/colors.js';
import { IndexedTrace } from '../frames/indexed-trace.js';
import { layoutOf } from '../layout/layout.js';
import { awkwardRun, collision, randomRun, started, towerAndCrash } from '../test-support/traces.js';
import { snapshot } from './snapshot.js';

const leaves = (shapes) => shapes.flatMap((shape) => (shape.kind === 'group' ? leaves(shape.shapes) : shape));
const withRole = (shapes, role) => leaves(shapes.filter((shape) => shape.role === role));
const stage = async (trace) => [new IndexedTrace(trace), await layoutOf(trace.instance, colorsOf(trace), trace.model)];

/** The labels that touch another label, or a vertex or robot other than the one that they are written in. */
function clashes(shapes) {
  const texts = leaves(shapes).filter(({ kind }) => kind === 'text');
  const discs = [...withRole(shapes, 'vertex'), ...withRole(shapes, 'traveler')].filter(({ radius }) => radius > 5);
  const stacked = shapes.flatMap((vertex) => withRole(vertex.shapes, 'stacked'));
  return texts.filter((text) => {
    // A line of text is taller than its ink, and a disc smaller than its box.
    const ink = padded(boundsOf(text), 0, -1.5);
    const onText = texts.some((other) => other !== text && overlap(ink, padded(boundsOf(other), 0, -1.5)));
    // A name is written on the front robot of a tower, which hides the others there.
    const isName = discs.some((disc) => disc.at === text.at);
    const visible = discs.filter((disc) => disc.at !== text.at && !(isName && stacked.includes(disc)));
    return onText || visible.some((disc) => overlap(ink, padded(boundsOf(disc), -0.3 * disc.radius)));
  });
}

async function expectNoClash(trace) {
  const [indexed, layout] = await stage(trace);
  for (let frame = indexed.length; frame >= 0; frame -= Math.ceil(indexed.length / 25) || 1) {
    expect(clashes(snapshot(indexed, layout, frame)), `frame ${frame}`).toEqual([]);
  }
}

test.each(['path:20', 'star:12', 'complete:7', 'grid:5x5', 'petersen', 'hypercube:3', 'wheel:9', 'binary-tree:15'])(
  'no labels overlap on %s',
  (graph) => expectNoClash(randomRun('graph-single-door', graph)),
);

test('no labels overlap with long names', () => expectNoClash(awkwardRun()));

test('no labels overlap on random graphs', async () => {
  const pairs = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 10 });
  const runs = fc.asyncProperty(fc.array(fc.nat(), { minLength: 1, maxLength: 9 }), pairs, (parents, chords) => {
    const count = parents.length + 1;
    const all = [
      ...parents.map((pick, index) => [pick % (index + 1), index + 1]),
      ...chords.map((ends) => ends.map((end) => end % count)),
    ];
    const edges = new Map(all.filter(([a, b]) => a !== b).map((ends) => [String(ends.toSorted()), ends]));
    return expectNoClash(
      randomRun('graph-multi-door', { ports: fromEdges(count, [...edges.values()]), doors: [0] }, { maxSteps: 300 }),
    );
  });
  await fc.assert(runs, { numRuns: 25 });
});

test('labels that are piled up are noticed', async () => {
  const [indexed, layout] = await stage(collision());
  expect(clashes(snapshot(indexed, { ...layout, points: layout.points.map(() => layout.points[0]) }, 5))).not.toEqual(
    [],
  );
});

test('a move is dashed when decided, solid when begun, and red when it collides', async () => {
  const [indexed, layout] = await stage(collision());
  const shafts = [6, 7, 8, 9, 10].map((frame) => withRole(snapshot(indexed, layout, frame), 'moves')[0]);
  expect(shafts.map((shaft) => shaft && [shaft.stroke, shaft.dashed])).toEqual([
    undefined,
    ['ink', true],
    ['ink', false],
    ['ink', false],
    ['alarm', false],
  ]);
  expect(shafts[1].points[0]).toEqual(layout.points[2]);
  expect(Math.sign(shafts[1].points[1].x - layout.points[2].x)).toBe(
    Math.sign(layout.points[0].x - layout.points[2].x),
  );
});

test('the shade of a sight leaves out the edge between two vertices at its rim', async () => {
  const [indexed, layout] = await stage(randomRun('tree-single-door', 'cycle:5', { maxSteps: 1 }));
  const shade = withRole(snapshot(indexed, layout, 0, 1), 'sight');
  expect(shade.filter(({ kind }) => kind === 'path')).toHaveLength(4);
  expect(shade.filter(({ kind }) => kind !== 'path')).toHaveLength(5);
});

test('each port number is drawn nearest to its own edge', async () => {
  const instance = { ports: generate('grid:3x3').ports.map((neighbors) => neighbors.toReversed()), doors: [0] };
  const { points, labels } = await layoutOf(instance, ['A']);
  const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
  const nearest = (vertices, at) => vertices.toSorted((a, b) => gap(points[a], at) - gap(points[b], at))[0];
  const read = instance.ports.map(() => []);
  for (const { at, text } of withRole(labels, 'ports')) {
    const vertex = nearest([...points.keys()], at);
    read[vertex][text - 1] = nearest(instance.ports[vertex], at);
  }
  expect(read).toEqual(instance.ports);
});

test('a ring is round and runs clockwise from the top, with no ports, a stacked tower and a marked crash', async () => {
  const [indexed, layout] = await stage(towerAndCrash());
  layout.points.forEach(({ x, y }, vertex) => {
    const radius = -layout.points[0].y;
    expect(x).toBeCloseTo(radius * Math.sin((2 * Math.PI * vertex) / 7));
    expect(y).toBeCloseTo(-radius * Math.cos((2 * Math.PI * vertex) / 7));
  });
  const shapes = snapshot(indexed, layout, indexed.length);
  const [, tower, crashed] = shapes.filter(({ role }) => role === 'vertex').map((vertex) => vertex.shapes);
  const [[behind], [front]] = [withRole(tower, 'stacked'), tower.filter(({ kind }) => kind === 'circle')];
  expect(Math.hypot(behind.at.x, behind.at.y) - Math.hypot(front.at.x, front.at.y)).toBeCloseTo(10);
  expect([withRole(tower, 'crash').length, withRole(crashed, 'crash').length]).toEqual([0, 3]);
  expect(withRole(shapes, 'ports')).toEqual([]);
  expect(
    withRole(shapes, 'tag')
      .map(({ lead = '', text }) => `${lead} ${text}`)
      .slice(0, 4),
  ).toEqual(['r1 B', 'r2 W', 'r3 W', ' crashed']);
});

test('a grid keeps its rows and columns, even if it is taller than wide', async () => {
  const [, { points }] = await stage(randomRun('grid-snake', started('grid:3x2', 'F R'), { scheduler: 'fsync' }));
  expect(points.map(({ x, y }) => [x / points[1].x, y / points[1].x].map(Math.round).join(''))).toEqual([
    '00',
    '10',
    '01',
    '11',
    '02',
    '12',
  ]);
});

test.each([
  ['kamei', 'cycle:9', 'W W W W W W W', 'async'],
  ['grid-snake', 'grid:3x4', 'F R', 'fsync'],
])('no labels overlap in the towers of %s', (algorithm, graph, start, scheduler) =>
  expectNoClash(randomRun(algorithm, started(graph, start), { scheduler })),
);
