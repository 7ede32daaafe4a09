import { range } from '../../graph/adjacency.js';
import { type InternalState, idleRobot } from '../../model/semantics/robot.js';
import type { CellRobot, Instances, Link } from '../format.js';
import { ACCEPT, type Automaton, product, Rejection } from './automaton.js';

type States = ReadonlySet<number>;

/** The links of each vertex of a cell, and the colors that start there. */
type Layout = readonly (readonly [links: readonly Link[], colors?: readonly string[]])[];

/** Throws unless the automaton accepts the first configuration of every instance. */
export function checkInitial(
  automaton: Automaton,
  instances: Instances,
  entrant: InternalState,
  hasPorts: boolean,
): void {
  const isCycle = instances.family === 'cycles';
  const start = instances.start ?? [[entrant.color]];

  /** The children of a tree's vertex are listed in the order of their ports, so only the port that leads up can vary. */
  const orders = (links: readonly Link[]): (readonly Link[])[] => {
    if (!hasPorts) return [links];
    // In a mirror, a cycle with the other order at its door has this one.
    if (isCycle) return links[0] === 'd0' && !instances.start ? [links] : [links, links.toReversed()];
    return links[0] === 'u0' ? links.map((_, port) => links.slice(1).toSpliced(port, 0, 'u0')) : [links];
  };

  const statesOf = (layout: Layout, children: readonly States[]): States => {
    const robots = layout.flatMap(([, colors = []], vertex) =>
      colors.map((color) => idleRobot(vertex, { ...entrant, color }) as CellRobot),
    );
    const cells = product(layout.map(([links]) => orders(links))).map((ports) => automaton.numberOf({ ports, robots }));
    return new Set(product(children).flatMap((row) => cells.map((cell) => automaton.demand(cell, row, 'a start'))));
  };

  const roots = isCycle ? cycleRoots(statesOf, start) : treeRoots(statesOf, start, instances);
  if (roots.some((states) => [...states].some((state) => state !== ACCEPT)))
    throw new Rejection('the invariant does not accept a start');
}

type StatesOf = (layout: Layout, children: readonly States[]) => States;

/** The least set of states that `grow` adds nothing to. */
function closure(grow: (known: States) => readonly States[]): States {
  for (let known: States = new Set(); ; ) {
    const grown = new Set(grow(known).flatMap((states) => [...states]));
    if (grown.size === known.size) return known;
    known = grown;
  }
}

function treeRoots(statesOf: StatesOf, start: readonly (readonly string[])[], instances: Instances): States[] {
  const vertex = (up: readonly Link[], colors: readonly string[], children: readonly States[]): States =>
    statesOf([[[...up, ...children.map((_, child) => `d${child}`)], colors]], children);
  const degrees = range(instances.maxDegree).map((less) => less + 1);
  const empty = closure((known) => degrees.map((degree) => vertex(['u0'], [], Array(degree - 1).fill(known))));
  if (!instances.start) {
    const doorDegrees = instances.doorDegree === null ? degrees : [instances.doorDegree];
    return doorDegrees.map((degree) => vertex([], start[0], Array(degree).fill(empty)));
  }
  // A path ends with its start, or goes on empty.
  const rests: States[][] = start.length > 1 ? [[], [empty]] : [[empty]];
  return rests.flatMap((rest) =>
    start.reduceRight((below: States[], colors, at) => [vertex(at > 0 ? ['u0'] : [], colors, below)], rest),
  );
}

function cycleRoots(statesOf: StatesOf, start: readonly (readonly string[])[]): States[] {
  const pair = (one: number, other: number, below?: States): States =>
    statesOf(
      [one, other].map((at, strand) => [[`u${strand}`, below ? `d${strand}` : 'x'], start[at]]),
      below ? [below] : [],
    );
  const single = (at: number): States => statesOf([[['u0', 'u1'], start[at]]], []);
  /** The cells above the one at `depth`, in a cycle of `size` vertices. */
  const above = (depth: number, size: number, below: States): States =>
    depth > 1
      ? above(depth - 1, size, pair(depth - 1, size - depth + 1, below))
      : statesOf([[['d0', 'd1'], start[0]]], [below]);

  // From twice this size on, the start lies on strand 0, and all cells from this depth on are empty.
  const depth = Math.max(start.length, 2);
  const empty = closure((known) => [single(depth), pair(depth, depth), pair(depth, depth, known)]);
  const small = range(2 * depth)
    .slice(Math.max(start.length, 3))
    .map((size) => {
      const half = Math.floor(size / 2);
      return above(half, size, size % 2 === 0 ? single(half) : pair(half, half + 1));
    });
  return [...small, above(depth, Infinity, empty)];
}
