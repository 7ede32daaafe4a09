import type { Budget, Task } from '../../base/budget.js';
import { IntList } from '../../base/int-list.js';

/** The target of a step that collides. */
export const NOWHERE = -1;

/** A labeled directed graph, built node by node. The edges of node `n` are `firstEdge(n)` up to `firstEdge(n + 1)`. */
export class Digraph {
  readonly targets: IntList;
  readonly labels: IntList;
  readonly #starts: IntList;

  constructor(budget: Budget) {
    this.targets = new IntList(budget);
    this.labels = new IntList(budget);
    this.#starts = new IntList(budget);
    this.#starts.push(0);
  }

  get size(): number {
    return this.#starts.length - 1;
  }

  /** Keeps only the first nodes, with their edges. */
  truncate(nodes: number): void {
    this.targets.length = this.firstEdge(nodes);
    this.labels.length = this.firstEdge(nodes);
    this.#starts.length = nodes + 1;
  }

  addEdge(target: number, label: number): void {
    this.targets.push(target);
    this.labels.push(label);
  }

  /** Ends the edges of the current node. */
  closeNode(): void {
    this.#starts.push(this.targets.length);
  }

  firstEdge(node: number): number {
    return this.#starts.items[node];
  }

  edgesOf(node: number): number[] {
    const edges: number[] = [];
    for (let edge = this.firstEdge(node); edge < this.firstEdge(node + 1); edge++) edges.push(edge);
    return edges;
  }

  /** False is a quick proof that there is no cycle. */
  hasBackEdge(): boolean {
    const targets = this.targets.items;
    for (let node = 0, edge = 0; node < this.size; node++)
      for (const end = this.firstEdge(node + 1); edge < end; edge++)
        if (targets[edge] <= node && targets[edge] !== NOWHERE) return true;
    return false;
  }

  hasLoop(node: number): boolean {
    for (let edge = this.firstEdge(node); edge < this.firstEdge(node + 1); edge++) {
      if (this.targets.items[edge] === node) return true;
    }
    return false;
  }

  isSink(node: number): boolean {
    return this.firstEdge(node) === this.firstEdge(node + 1);
  }
}

/** Strongly connected components, numbered so that no edge leads to a higher one. */
export interface Components {
  readonly of: Int32Array;
  /** The nodes, by ascending component. */
  readonly order: Int32Array;
}

/** Tarjan's algorithm without recursion, on the nodes `within` a part of a graph. The others are in component -1. */
export function* componentsOf(graph: Digraph, budget: Budget, within?: (node: number) => boolean): Task<Components> {
  const { size } = graph;
  const arrays = budget.allocate(7 * size);
  const [of, order, visit, low, nextEdge, path, open] = [0, 1, 2, 3, 4, 5, 6].map((part) =>
    arrays.subarray(part * size, (part + 1) * size),
  );
  const targets = graph.targets.items;
  let [visited, depth, openCount, done, components] = [0, 0, 0, 0, 0];
  const enter = (node: number): void => {
    visit[node] = ++visited;
    low[node] = visited;
    nextEdge[node] = graph.firstEdge(node);
    path[depth++] = node;
    open[openCount++] = node;
  };
  of.fill(-1);
  for (let work = 1, root = 0; depth > 0 || root < size; work++) {
    if (work % 65536 === 0 && budget.due()) yield;
    if (depth === 0) {
      if (visit[root] === 0 && (!within || within(root))) enter(root);
      root++;
      continue;
    }
    const node = path[depth - 1];
    if (nextEdge[node] < graph.firstEdge(node + 1)) {
      const target = targets[nextEdge[node]++];
      if (target === NOWHERE || (within && !within(target))) continue;
      if (visit[target] === 0) enter(target);
      else if (of[target] < 0) low[node] = Math.min(low[node], visit[target]);
      continue;
    }
    if (--depth > 0) low[path[depth - 1]] = Math.min(low[path[depth - 1]], low[node]);
    if (low[node] < visit[node]) continue;
    while (of[node] < 0) {
      order[done] = open[--openCount];
      of[order[done++]] = components;
    }
    components++;
  }
  return { of, order: order.subarray(0, done) };
}

/** An edge, with the node that it leaves. */
export type Hop = readonly [node: number, edge: number];

/** A shortest walk from `start` over `usable` edges that ends with a `wanted` one. There must be one. */
export function* shortestWalk(
  graph: Digraph,
  start: number,
  usable: (hop: Hop) => boolean,
  wanted: (hop: Hop) => boolean,
  budget: Budget,
): Task<Hop[]> {
  const arrivals = new Map<number, Hop | undefined>([[start, undefined]]);
  for (const node of arrivals.keys()) {
    if (budget.due()) yield;
    for (let edge = graph.firstEdge(node); edge < graph.firstEdge(node + 1); edge++) {
      const target = graph.targets.items[edge];
      const hop: Hop = [node, edge];
      if (target === NOWHERE || !usable(hop)) continue;
      if (wanted(hop)) {
        const walk: Hop[] = [];
        for (let last: Hop | undefined = hop; last; last = arrivals.get(last[0])) walk.push(last);
        return walk.reverse();
      }
      if (!arrivals.has(target)) arrivals.set(target, hop);
    }
  }
  throw new Error('no walk leads to the wanted edge');
}

/** For each hop, which of its node's edges it takes. */
export function turnsOf(graph: Digraph, walk: readonly Hop[]): number[] {
  return walk.map(([node, edge]) => edge - graph.firstEdge(node));
}
