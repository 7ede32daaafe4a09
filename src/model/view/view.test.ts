import { expect, it } from 'vitest';
import { generate } from '../../graph/generators.js';
import { configure } from '../program.js';
import { Model } from '../reference/model.js';
import { idleRobot } from '../semantics/robot.js';

const internalState = (color) => ({ color, points: {}, memory: null });

/** What `ask` gives on the view from the door, with further robots on vertices and edges. */
function seen(graph, ask, { visibility = 2, reach = visibility, robots = {}, travelers = [] } = {}) {
  const decide = (view) => ({ rule: 'ask', memory: ask(view) });
  const algorithm = {
    name: 'probe',
    visibility,
    colors: ['A', 'B'],
    initial: { color: 'A' },
    rules: { ask: '' },
    decide,
  };
  const model = new Model(
    configure(algorithm, { visibility: reach }),
    typeof graph === 'string' ? generate(graph) : graph,
  );
  let state = model.initial;
  for (const [vertex, color] of Object.entries(robots))
    state = state.set(Number(vertex), idleRobot(Number(vertex), internalState(color)));
  for (const [from, to] of travelers) {
    state = state.set(model.topology.edgePlace(from, to), {
      ...idleRobot(from, internalState('B')),
      phase: 'moving',
      held: { ...internalState('B'), rule: 'ask', to },
    });
  }
  return model.stepAt(state, model.instance.doors[0]).memory;
}

it('shows the robots within the visibility, and no others', () => {
  expect(
    seen('path:5', (view) => view.within(2).count((site) => site.occupied('B')), { robots: { 2: 'B', 3: 'B' } }),
  ).toBe(1);
});

it('shows an edge only if one of its ends is nearer than the rim', () => {
  const seesTraveler = (graph, edge) => seen(graph, (view) => view.seesTraveler(), { travelers: [edge] });
  expect([seesTraveler('path:5', [2, 1]), seesTraveler('path:5', [2, 3]), seesTraveler('cycle:5', [2, 3])]).toEqual([
    true,
    false,
    false,
  ]);
});

it('shows that two paths end at one vertex', () => {
  const ends = (graph) => seen(graph, (view) => view.ports.flatMap((port) => port.along(2)).size);
  expect([ends('cycle:4'), ends('cycle:5')]).toEqual([1, 2]);
});

it('tells the three readings of hops apart', () => {
  const diamond = {
    ports: [
      [1, 2],
      [0, 2, 3],
      [0, 1, 3],
      [1, 2],
    ],
    doors: [0],
  };
  const sizes = (hops) =>
    seen(
      diamond,
      (view) => ['path', 'shortest', 'neighbor'].map((reading) => view.ports.min().along(hops, reading).size),
      { visibility: 3 },
    );
  expect([sizes(2), sizes(3)]).toEqual([
    [2, 1, 2],
    [2, 0, 0],
  ]);
});

it('answers questions about order from the labeling, at both ends of an edge', () => {
  const graph = { ports: [[3, 1, 2], [0], [0], [4, 0], [3]], doors: [0] };
  const ask = ({ ports }) => [
    ports.min(),
    ports.after(ports.min()).min(),
    ports.min().back.number,
    ports.without(ports.min()).size,
  ];
  expect(seen(graph, ask)).toEqual([{ $port: [0, 3] }, { $port: [0, 1] }, 2, 2]);
});

it('ends the graph where a view is cut short', () => {
  expect(seen('path:5', (view) => view.ports.min().exists(2), { reach: 1 })).toBe(false);
});

it.each([
  ['a vertex past the visibility', (view) => view.within(3).size],
  ['the degree of a vertex on the rim', (view) => view.within(2).some((site) => site.ports.size > 9)],
])('refuses a question about %s', (_, ask) => {
  expect(() => seen('path:5', ask)).toThrow(/looked 3 hops away, but declares a visibility of 2/);
});

it('catches an algorithm that goes by the order in which a bag is visited', () => {
  const firstVisited = ({ ports }) => {
    const visited = [];
    ports.some((port) => visited.push(port) > 0);
    return visited[0];
  };
  expect(() => seen('cycle:4', firstVisited)).toThrow(/answered one view in two ways/);
});
