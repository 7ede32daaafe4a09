import fc from 'fast-check';
import { fromEdges, range } from '../../graph/adjacency.js';
import { connectedGraph, shuffled } from '../../graph/test-support/graphs.js';
import { defineAlgorithm, FINISH, minimumVertexCover } from '../../model/api.js';

export function hash(text) {
  let value = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) value = Math.imul(value ^ text.charCodeAt(index), 0x01000193);
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  return (value ^ (value >>> 13)) >>> 0;
}

/** The ways to choose among ports, one for each kind of question about their order. */
export const choosers = {
  min: (ports) => ports.min(),
  after: (ports, view) => ports.after(view.ports.min()).min() ?? ports.min(),
  number: (ports) => ports.filter((port) => port.number % 2 === 0).only() ?? ports.min(),
  remembered: (ports, view) =>
    ports.filter((port) => port === view.here.port(view.memory.port)).only() ?? ports.after(view.memory.port).min(),
  pointed: (ports) =>
    ports.filter((port) => !port.occupied(2, ({ points }) => points.way?.equals(port) ?? false)).min(),
};

const ahead = (ports, view) => ports.without(view.memory.back).filter((port) => port.exists(2));

/** A lawful algorithm whose decision table is drawn from a seed. The temper keeps a fair share from colliding at once. */
export function tableAlgorithm({ seed, colorCount, states, chooser, careful, restless, wary, bold, onward }) {
  const colors = ['A', 'B', 'C'].slice(0, colorCount);
  return defineAlgorithm({
    name: 'random',
    visibility: 2,
    colors,
    initial: (door) => ({ color: colors[(door - 1) % colorCount], memory: { state: 0 } }),
    rules: { wait: '', recolor: '', remember: '', move: '', finish: '' },
    properties: minimumVertexCover,
    decide(view) {
      if (wary && view.seesTraveler()) return { rule: 'wait' };
      if (onward && view.onDoor && view.within(2).every((site) => site.occupied())) return { rule: 'wait' };
      const near = [...colors, FINISH].map((color) => view.ports.some((port) => port.to.occupied(color)));
      const crowded = view.within(2).count((site) => site.occupied(colors)) > 1;
      const roll = (salt, sides) =>
        hash([seed, salt, view.color, view.memory.state, view.onDoor, near, crowded].join()) % sides;
      const color = colors[roll('color', colorCount)];
      const state = roll('state', states);
      const kind = roll('kind', 10);
      if (kind < 1) return { rule: 'wait' };
      if (kind < 1 + restless)
        return roll('which', 2) ? { rule: 'recolor', color } : { rule: 'remember', memory: { ...view.memory, state } };
      const free = view.ports.filter((port) => (bold || !port.to.occupied()) && !(careful && port.occupied(2, colors)));
      const move = kind < 9 ? choosers[chooser](onward ? ahead(free, view) : free, view) : undefined;
      if (!move) return { rule: 'finish', color: FINISH };
      const memory = { state, ...(chooser === 'remembered' && { port: move }), ...(onward && { back: move.back }) };
      return { rule: 'move', move, color, memory, ...(chooser === 'pointed' && { points: { way: move.back } }) };
    },
  });
}

/** Arguments for {@link tableAlgorithm}. */
export const tempers = (chooser = fc.constantFrom(...Object.keys(choosers))) =>
  fc.record({
    seed: fc.noBias(fc.nat()),
    colorCount: fc.integer({ min: 1, max: 3 }),
    states: fc.integer({ min: 1, max: 2 }),
    chooser,
    careful: fc.boolean(),
    restless: fc.integer({ min: 0, max: 3 }),
    wary: fc.boolean(),
    bold: fc.constantFrom(false, false, false, true),
  });

/** Robots that never turn back and follow close behind each other, so that they can fill a cycle and rotate on it. */
export const processions = () =>
  tempers(fc.constantFrom('min', 'after', 'number')).map((temper) => ({
    ...temper,
    careful: false,
    colorCount: 1,
    restless: 0,
    bold: true,
    onward: true,
  }));

/** A labeled cycle, with a door on a leaf beside it: a door on the cycle would fill again. */
export const doorsToCycles = () =>
  fc
    .integer({ min: 3, max: 4 })
    .map((size) => fromEdges(size + 1, [[1, size], ...range(size).map((vertex) => [vertex, vertex + 1])]))
    .chain((graph) => fc.tuple(...graph.map(shuffled)))
    .map((ports) => ({ ports, doors: [0] }));

/** A labeled graph with one door or two. */
export const instances = (maxVertices) =>
  connectedGraph(maxVertices).chain((graph) =>
    fc
      .tuple(fc.tuple(...graph.map(shuffled)), shuffled(range(graph.length)), fc.boolean())
      .map(([ports, [door, ...others], two]) => {
        const second = others.filter((vertex) => two && !graph[door].includes(vertex));
        return { ports, doors: [door, ...second.slice(0, 1)] };
      }),
  );
