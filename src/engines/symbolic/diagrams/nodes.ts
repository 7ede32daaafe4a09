import { type Budget, LimitReached } from '../../../base/budget.js';

/**
 * A node of a multi-valued decision diagram, which stands for a set of sequences: one value for its own level, and one
 * for each level below. No level is skipped, and equal sets are the same node.
 */
export type Node = number;

// A node is an offset into one array: a header, then its edges as pairs of a value and a child, by ascending value.
export const LEVEL = 0;
/** The offset past its last edge, from its own. */
export const LENGTH = 1;
/** What saturation has made of it, or `EMPTY`. */
export const SATURATED = 2;
const HASH = 3;
/** The size of its set, as a double in two words. */
const COUNT = 4;
export const EDGES = 6;

export const EMPTY: Node = 0;
/** The one node of level 0: the set of the empty sequence. */
export const UNIT: Node = EDGES;

/** The store of nodes. A node is made from the edges last pushed on a stack, so children are older than parents. */
export class Nodes {
  words: Int32Array = new Int32Array(1 << 14);
  /** The offset of the next node. */
  end = UNIT + EDGES;
  size = 0;
  stack: Int32Array = new Int32Array(1 << 10);
  top = 0;
  #counts = new Float64Array(this.words.buffer);
  #table: Int32Array = new Int32Array(1 << 12);
  readonly #budget: Budget;

  constructor(budget: Budget) {
    this.#budget = budget;
    this.words.set([0, EDGES, EMPTY, 0, 0, 0, 0, EDGES, UNIT]);
    this.#counts[(UNIT + COUNT) >> 1] = 1;
  }

  /** Exact up to 2^53. */
  count(node: Node): number {
    return this.#counts[(node + COUNT) >> 1];
  }

  child(node: Node, value: number): Node {
    const { words } = this;
    for (let edge = node + EDGES, end = node + words[node + LENGTH]; edge < end; edge += 2)
      if (words[edge] === value) return words[edge + 1];
    return EMPTY;
  }

  push(value: number, child: Node): void {
    if (child === EMPTY) return;
    if (this.top === this.stack.length) this.stack = this.#budget.enlarge(this.stack, 0);
    this.stack[this.top++] = value;
    this.stack[this.top++] = child;
  }

  /** The node with one edge. */
  single(level: number, value: number, child: Node): Node {
    const base = this.top;
    this.push(value, child);
    return this.make(level, base);
  }

  /** Pops the edges above `base`, and gives their node. */
  make(level: number, base: number): Node {
    const { stack, top, words } = this;
    if (top === base) return EMPTY;
    this.top = base;
    const hash = hashOf(level, stack, base, top);
    const table = this.#table;
    const length = EDGES + top - base;
    let slot = hash & (table.length - 1);
    for (let node = table[slot]; node !== EMPTY; node = table[slot]) {
      if (words[node + HASH] === hash && words[node + LENGTH] === length && words[node + LEVEL] === level) {
        let index = base;
        for (let edge = node + EDGES; index < top && words[edge] === stack[index]; edge++) index++;
        if (index === top) return node;
      }
      slot = (slot + 1) & (table.length - 1);
    }
    const node = this.#append(level, hash, base, top);
    table[slot] = node;
    if (2 * ++this.size > table.length) this.#index(2 * table.length);
    return node;
  }

  forgetSaturation(): void {
    const { words } = this;
    for (let node = UNIT + EDGES; node < this.end; node += words[node + LENGTH]) words[node + SATURATED] = EMPTY;
  }

  /**
   * Drops the nodes from offset `since` on that no root needs, and moves the others down. Older nodes stay where they
   * are, so a caller need not know what its own callers hold. Returns the roots as they are now called.
   */
  collect(since: number, roots: readonly Node[]): Node[] {
    const { words, end } = this;
    // The hash is worked out anew below, so meanwhile its word holds the mark, and then the new offset.
    for (let node = since; node < end; node += words[node + LENGTH]) words[node + HASH] = 0;
    const open: Node[] = [];
    const mark = (node: Node): void => {
      if (node < since || words[node + HASH] !== 0) return;
      words[node + HASH] = 1;
      open.push(node);
    };
    roots.forEach(mark);
    for (let node = UNIT; node < since; node += words[node + LENGTH]) mark(words[node + SATURATED]);
    for (let node = open.pop(); node !== undefined; node = open.pop()) {
      mark(words[node + SATURATED]);
      for (let edge = node + EDGES; edge < node + words[node + LENGTH]; edge += 2) mark(words[edge + 1]);
    }
    this.end = since;
    for (let node = since; node < end; node += words[node + LENGTH]) {
      if (words[node + HASH] === 0) this.size--;
      else [words[node + HASH], this.end] = [this.end, this.end + words[node + LENGTH]];
    }
    const moved = (node: Node): Node => (node < since ? node : words[node + HASH]);
    for (let node = UNIT; node < end; node += words[node + LENGTH]) {
      if (moved(node) === EMPTY) continue;
      words[node + SATURATED] = moved(words[node + SATURATED]);
      for (let edge = node + EDGES; edge < node + words[node + LENGTH]; edge += 2)
        words[edge + 1] = moved(words[edge + 1]);
    }
    const kept = roots.map(moved);
    for (let node = since, length = 0; node < end; node += length) {
      const target = words[node + HASH];
      length = words[node + LENGTH];
      if (target === EMPTY) continue;
      words.copyWithin(target, node, node + length);
      words[target + HASH] = hashOf(words[target + LEVEL], words, target + EDGES, target + length);
    }
    this.#index(this.#table.length);
    return kept;
  }

  #append(level: number, hash: number, base: number, top: number): Node {
    const node = this.end;
    const length = EDGES + top - base;
    if (node + length > this.words.length) {
      if (node + length > 2 ** 30) throw new LimitReached('memory');
      this.words = this.#budget.enlarge(this.words, node + length);
      this.#counts = new Float64Array(this.words.buffer);
    }
    const { words, stack } = this;
    let count = 0;
    for (let index = base, edge = node + EDGES; index < top; index += 2, edge += 2) {
      words[edge] = stack[index];
      words[edge + 1] = stack[index + 1];
      count += this.count(stack[index + 1]);
    }
    words[node + LEVEL] = level;
    words[node + LENGTH] = length;
    words[node + SATURATED] = EMPTY;
    words[node + HASH] = hash;
    this.#counts[(node + COUNT) >> 1] = count;
    this.end += length;
    return node;
  }

  #index(slots: number): void {
    const { words } = this;
    const table = slots === this.#table.length ? this.#table.fill(EMPTY) : this.#budget.allocate(slots);
    for (let node = UNIT + EDGES; node < this.end; node += words[node + LENGTH]) {
      let slot = words[node + HASH] & (slots - 1);
      while (table[slot] !== EMPTY) slot = (slot + 1) & (slots - 1);
      table[slot] = node;
    }
    this.#table = table;
  }
}

function hashOf(level: number, words: Int32Array, start: number, end: number): number {
  let hash = level << 16;
  for (let index = start; index < end; index++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[index], 0x9e3779b1) ^ 1;
  return hash ^ (hash >>> 15);
}
