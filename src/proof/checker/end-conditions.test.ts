import { expect, test } from 'vitest';
import { range } from '../../graph/adjacency.js';
import { familyGraphs } from '../../graph/families.js';
import { Topology } from '../../graph/topology.js';
import { holdsAround } from '../../model/property/local.js';
import { problems } from '../../model/property/problems.js';
import { LazyScene } from '../../model/property/scene.js';
import { idleRobot } from '../../model/semantics/robot.js';
import { FINISH } from '../../model/view/view.js';
import { endConditionOf } from './end-conditions.js';

const graphs = [2, 3, 4, 5, 6].flatMap((size) => [
  ...familyGraphs('trees', size),
  ...(size > 2 ? familyGraphs('cycles', size) : []),
]);

/** The robots of each end state: any set is finished, an unfinished one may be left beside them, and the door is never empty. */
function* endsOn({ vertexCount, doors }) {
  for (const set of range(2 ** vertexCount))
    for (const stuck of [-1, vertexCount - 1])
      yield range(vertexCount).flatMap((vertex) => {
        const color = (set >> vertex) & 1 ? FINISH : vertex === stuck || vertex === doors[0] ? 'ON' : null;
        return color ? idleRobot(vertex, { color, points: {}, memory: null }) : [];
      });
}

function restated({ given, everywhere, count }, graph, robots) {
  const at = (place) => robots.filter(({ vertex }) => vertex === place);
  const always = (local) => !local || range(graph.vertexCount).every((vertex) => holdsAround(local, graph, vertex, at));
  if (!always(given)) return true;
  if (!count) return always(everywhere);
  const isCycle = graph.edges.length === graph.vertexCount;
  const counter = count(isCycle);
  const add = (vertex, children) => counter.add({ ports: [[]], robots: at(vertex) }, children);
  const subtree = (vertex, parent) =>
    add(
      vertex,
      graph.neighbors(vertex).flatMap((child) => (child === parent ? [] : subtree(child, vertex))),
    );
  const ring = () => range(graph.vertexCount).reduce((below, vertex) => [add(vertex, below)], [])[0];
  return counter.accepts(isCycle ? ring() : subtree(graph.doors[0], -1));
}

const cases = Object.entries(problems).flatMap(([problem, properties]) =>
  problem === 'minimal-vertex-cover'
    ? []
    : properties.filter(({ kind }) => kind === 'end').map((property) => [problem, property.name, property]),
);

test.each(cases)('in %s, %s means the same cell by cell', (_, __, property) => {
  const verdicts = new Set();
  const disputes = [];
  for (const ports of graphs) {
    for (const door of [0, 1]) {
      const graph = new Topology({ ports, doors: [door] });
      for (const robots of endsOn(graph)) {
        const holds = property.holds(
          new LazyScene(
            graph,
            () => robots,
            () => true,
          ),
        );
        verdicts.add(holds);
        if (holds !== restated(endConditionOf(property), graph, robots)) disputes.push({ ports, door, robots });
      }
    }
  }
  expect(disputes.slice(0, 1)).toEqual([]);
  expect(verdicts.size).toBe(2);
});
