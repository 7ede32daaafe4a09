import { LEVEL, type Node, type Nodes } from './nodes.js';

class Postponed {
  constructor(
    readonly key: string,
    readonly level: number,
    readonly operation: () => Node,
  ) {}
}

/**
 * Lets operations recurse over any number of levels. One that gets too deep is unwound, the call that it was about to
 * make is run from an empty stack, and it starts over. The cache has kept most of what it had done.
 */
export class Recursion {
  /** An operation on a node below this level must go through {@link beyond}. */
  floor = 0;
  readonly #nodes: Nodes;
  readonly #mostLevels: number;
  readonly #results = new Map<string, Node>();
  #running = 0;

  constructor(nodes: Nodes, mostLevels: number) {
    this.#mostLevels = mostLevels;
    this.#nodes = nodes;
  }

  /** Runs an operation on `node`. It may be started several times, but its caller is never unwound. */
  run(node: Node, operation: () => Node): Node {
    const nodes = this.#nodes;
    const { floor } = this;
    const { top } = nodes;
    const waiting = [new Postponed('', nodes.words[node + LEVEL], operation)];
    this.#running++;
    try {
      for (;;) {
        const next = waiting[waiting.length - 1];
        this.floor = next.level - this.#mostLevels;
        try {
          const result = next.operation();
          if (waiting.length === 1) return result;
          this.#results.set(next.key, result);
          waiting.pop();
        } catch (thrown) {
          nodes.top = top;
          if (!(thrown instanceof Postponed)) throw thrown;
          waiting.push(thrown);
        }
      }
    } finally {
      this.floor = floor;
      if (--this.#running === 0 && this.#results.size > 0) this.#results.clear();
    }
  }

  /** The result of `operation(first, second, node)`, which `id` tells from other operations. */
  beyond<T>(
    id: number,
    operation: (first: T, second: number, node: Node) => Node,
    first: T,
    second: number,
    node: Node,
    level = this.#nodes.words[node + LEVEL],
  ): Node {
    const key = `${id} ${second} ${node}`;
    const result = this.#results.get(key);
    if (result === undefined) throw new Postponed(key, level, () => operation(first, second, node));
    return result;
  }
}
