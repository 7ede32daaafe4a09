import type { Topology } from '../../graph/topology.js';
import type { DecisionTrees } from '../shared/decision-trees.js';
import { IDLE, type LocalStates } from '../shared/local-states.js';

const MOST_TRIAL_LOOKS = 200_000;

/**
 * The places from the lowest level up. A diagram is small if robots that depend on each other are near in this order.
 * Those follow each other from a door, so it goes depth first along their ways. Each edge comes just before its later end.
 */
export function placeOrder(locals: LocalStates, decisions: DecisionTrees): number[] {
  const { topology } = locals;
  const { scheduler, choices } = decisions.decider.program;
  // A trial run takes one robot at a time, which FSYNC does not allow.
  const needsTrial = topology.edges.length >= topology.vertexCount && !topology.start && scheduler !== 'fsync';
  const traffic = needsTrial ? trafficOfTrial(locals, decisions) : new Map<number, number>();
  const withEdges = scheduler === 'async' && choices.moves === 'split';
  const placed = new Set<number>();
  return depthFirst(spanningTree(topology, traffic)).flatMap((vertex) => {
    const earlier = withEdges ? topology.neighbors(vertex).filter((neighbor) => placed.has(neighbor)) : [];
    placed.add(vertex);
    return [...earlier.map((neighbor) => topology.edgePlace(vertex, neighbor)), vertex];
  });
}

/** By the place of an edge, how many robots cross it in one run, in which they take whole cycles in turn. */
function trafficOfTrial(locals: LocalStates, decisions: DecisionTrees): Map<number, number> {
  const { topology } = locals;
  const traffic = new Map<number, number>();
  const state = locals.initial.slice();
  const shown = state.map((local) => locals.shown[local]);
  const put = (place: number, local: number): void => {
    [state[place], shown[place]] = [local, locals.shown[local]];
  };
  const mostTurns = Math.min(MOST_TRIAL_LOOKS, 4 * topology.vertexCount ** 3);
  for (let turn = 0, idle = 0; turn < mostTurns && idle < topology.vertexCount; turn++, idle++) {
    const vertex = turn % topology.vertexCount;
    const robot = state[vertex];
    const [looked] = locals.activity[robot] === IDLE ? decisions.outcomes(decisions.look(robot, shown)) : [];
    if (looked === undefined) continue;
    idle = -1;
    const after = locals.afterCycle(looked);
    const to = locals.place[after];
    const entered = to === vertex ? after : locals.enter(state[to], after);
    if (entered === undefined) break;
    if (to !== vertex) {
      const edge = topology.edgePlace(vertex, to);
      traffic.set(edge, (traffic.get(edge) ?? 0) + 1);
      put(vertex, locals.leave(robot, robot));
    }
    put(to, entered);
  }
  return traffic;
}

/** The children of each vertex, parents first. It takes the busiest edges, and otherwise shortest ways from the root. */
function spanningTree(topology: Topology, traffic: ReadonlyMap<number, number>): Map<number, number[]> {
  const children = new Map<number, number[]>();
  const quiet: [parent: number, child: number][] = [];
  const busy: [parent: number, child: number, count: number][] = [];
  const attach = (vertex: number): void => {
    children.set(vertex, []);
    for (const neighbor of topology.neighbors(vertex)) {
      if (children.has(neighbor)) continue;
      const count = traffic.get(topology.edgePlace(vertex, neighbor));
      if (count) busy.push([vertex, neighbor, count]);
      else quiet.push([vertex, neighbor]);
    }
    busy.sort((one, other) => one[2] - other[2]);
  };
  attach(topology.doors[0] ?? 0);
  for (let taken = 0; children.size < topology.vertexCount; ) {
    const [parent, child] = busy.pop() ?? quiet[taken++];
    if (children.has(child)) continue;
    children.get(parent)?.push(child);
    attach(child);
  }
  return children;
}

/** Small subtrees first, so that a long way is not torn apart. */
function depthFirst(children: ReadonlyMap<number, number[]>): number[] {
  const sizes: number[] = [];
  for (const [vertex, own] of [...children].reverse())
    sizes[vertex] = own.reduce((sum, child) => sum + sizes[child], 1);
  const order: number[] = [];
  for (const open = [children.keys().next().value as number]; open.length > 0; ) {
    const vertex = open.pop() as number;
    order.push(vertex);
    for (const child of (children.get(vertex) as number[]).sort((a, b) => sizes[b] - sizes[a])) open.push(child);
  }
  return order;
}
