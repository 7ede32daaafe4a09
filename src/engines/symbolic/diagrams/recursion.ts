import { LEVEL, type Node, type Nodes } from './nodes.js';

class Postponed {
  constructor(
    readonly key: string,
    readonly node: Node,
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
  #isRunning = false;

  constructor(nodes: Nodes, mostLevels: number) {
    this.#mostLevels = mostLevels;
    this.#nodes = nodes;
  }

  /** Runs an operation on `node`. It may be started several times. */
  run(node: Node, operation: () => Node): Node {
    if (this.#isRunning) return operation();
    const nodes = this.#nodes;
    const waiting = [new Postponed('', node, operation)];
    this.#isRunning = true;
    try {
      for (;;) {
        const next = waiting[waiting.length - 1];
        this.floor = nodes.words[next.node + LEVEL] - this.#mostLevels;
        nodes.top = 0;
        try {
          const result = next.operation();
          if (waiting.length === 1) return result;
          this.#results.set(next.key, result);
          waiting.pop();
        } catch (thrown) {
          if (!(thrown instanceof Postponed)) throw thrown;
          waiting.push(thrown);
        }
      }
    } finally {
      this.#isRunning = false;
      if (this.#results.size > 0) this.#results.clear();
    }
  }

  /** The result of `operation(first, second, node)`, which `id` tells from other operations. */
  beyond<T>(
    id: number,
    operation: (first: T, second: number, node: Node) => Node,
    first: T,
    second: number,
    node: Node,
  ): Node {
    const key = `${id} ${second} ${node}`;
    const result = this.#results.get(key);
    if (result === undefined) throw new Postponed(key, node, () => operation(first, second, node));
    return result;
  }
}
