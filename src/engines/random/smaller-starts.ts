// Smaller instances that keep their robots, and the vertex numbers of a line, ring or grid.
import { range } from '../../graph/adjacency.js';
import { generate } from '../../graph/generators.js';
import { specOf } from '../../graph/grids.js';
import type { Adjacency, Instance } from '../../graph/instance.js';
import { type Reduction, smallerInstances } from './smaller.js';

interface Placed {
  readonly vertex: number;
  readonly color: string;
}

const robotsOf = ({ start = [] }: Instance): Placed[] =>
  start.flatMap((colors, vertex) => colors.map((color) => ({ vertex, color })));

/** `placed` has the robots in the order of their old numbers. */
function withRobots(graph: Instance, image: readonly number[], placed: readonly Placed[]): Reduction {
  const order = range(placed.length).sort((a, b) => placed[a].vertex - placed[b].vertex);
  const start = range(placed[order[order.length - 1]].vertex + 1).map((): string[] => []);
  const robots: number[] = [];
  for (const [number, old] of order.entries()) {
    start[placed[old].vertex].push(placed[old].color);
    robots[old] = number;
  }
  return { instance: { ...graph, doors: [], start }, image, robots };
}

/** The doors or robots of an instance on another graph, unless the vertex of one is gone. */
function carried(instance: Instance, ports: Adjacency, image: readonly number[]): Reduction[] {
  if (!instance.start) return [{ instance: { ports, doors: instance.doors.map((door) => image[door]) }, image }];
  const placed = robotsOf(instance).map(({ vertex, color }) => ({ vertex: image[vertex], color }));
  return placed.some(({ vertex }) => vertex < 0) ? [] : [withRobots({ ports, doors: [] }, image, placed)];
}

/** The cuts of {@link smallerInstances}, with the first robot in the role of the door. */
export function* smallerAroundRobots(instance: Instance, focus?: number): Generator<Reduction> {
  const anchored = { ports: instance.ports, doors: [robotsOf(instance)[0].vertex] };
  for (const smaller of smallerInstances(anchored, focus))
    yield* carried(instance, smaller.instance.ports, smaller.image);
}

/** A line, ring or grid without some adjacent columns or rows that hold no door or robot, the boldest cuts first. */
export function* narrowerShapes(instance: Instance): Generator<Reduction> {
  const { ports, doors } = instance;
  const [kind, first, second] = specOf(ports)?.split(/[:x]/) ?? [];
  if (kind === undefined) return;
  const sides = kind === 'grid' ? [Number(first), Number(second)] : [1, Number(first)];
  const positionOf = (vertex: number): number[] => [Math.floor(vertex / sides[1]), vertex % sides[1]];
  const used = [...doors, ...robotsOf(instance).map(({ vertex }) => vertex)].map(positionOf);
  for (const axis of [0, 1]) {
    const lines = [-1, ...new Set(used.map((position) => position[axis])), sides[axis]].sort((a, b) => a - b);
    for (let gap = lines.length - 1; gap > 0; gap--) {
      const from = lines[gap - 1] + 1;
      for (const count of cutsOf(lines[gap] - from)) {
        const [rows, columns] = sides.with(axis, sides[axis] - count);
        if (sides[axis] - count < (kind === 'cycle' ? 3 : 2)) continue;
        const image = range(ports.length).map((vertex) => {
          const position = positionOf(vertex);
          if (position[axis] >= from && position[axis] < from + count) return -1;
          if (position[axis] >= from) position[axis] -= count;
          return position[0] * columns + position[1];
        });
        const spec = kind === 'grid' ? `grid:${rows}x${columns}` : `${kind}:${columns}`;
        yield* carried(instance, generate(spec).ports, image);
      }
    }
  }
}

/** All, half and so on, and every small count, which keeps the remainder of a size. */
function cutsOf(most: number): number[] {
  const counts: number[] = [];
  for (let count = most; count > 0; count = count > 12 ? count >> 1 : count - 1) counts.push(count);
  return counts;
}

/** The same graph with robots on earlier vertices, or in the color `plain`. */
export function* plainerStarts(instance: Instance, plain: string): Generator<Reduction> {
  const robots = robotsOf(instance);
  const same = range(instance.ports.length);
  for (const [index, { vertex, color }] of robots.entries()) {
    const room = vertex - (robots[index - 1]?.vertex ?? 0);
    for (const shift of cutsOf(room)) {
      const moved = (robot: Placed): Placed => ({ ...robot, vertex: robot.vertex - shift });
      const image = same.map((other) => (other >= vertex - 1 ? other - shift : other));
      yield withRobots(instance, image, [...robots.slice(0, index), ...robots.slice(index).map(moved)]);
    }
    if (color !== plain) yield withRobots(instance, same, robots.with(index, { vertex, color: plain }));
  }
}
