/** What is known about the ports of one vertex, each named by its index among the neighbors. */
export interface Constraints {
  /** For each port, the ports known to have a smaller number, ascending. Transitively closed. */
  readonly smaller: readonly (readonly number[])[];
  /** For each port, its number, or 0 if that is open. */
  readonly numbers: readonly number[];
}

/** Ports that the constraints cannot tell apart. */
interface Group {
  readonly ports: number[];
  readonly number: number;
  /** The groups that must be numbered first. */
  after: readonly Group[];
  numbered: number;
}

/**
 * The numberings that meet some constraints: linear extensions with pinned positions. Numbers are handed out in
 * ascending order, and only how many went to each group matters, which keeps a vertex of high degree cheap.
 */
export class Extensions {
  readonly #groups: Group[];
  readonly #degree: number;
  readonly #ways = new Map<string, bigint>();

  constructor({ smaller, numbers }: Constraints) {
    this.#degree = numbers.length;
    const larger = numbers.map((): number[] => []);
    for (const [port, others] of smaller.entries()) for (const other of others) larger[other].push(port);
    const byKind = new Map<string, Group>();
    const groupOf = numbers.map((number, port) => {
      const kind = `${number}/${smaller[port]}/${larger[port]}`;
      const group = byKind.get(kind) ?? { ports: [], number, after: [], numbered: 0 };
      byKind.set(kind, group);
      group.ports.push(port);
      return group;
    });
    this.#groups = [...byKind.values()];
    for (const group of this.#groups) group.after = [...new Set(smaller[group.ports[0]].map((port) => groupOf[port]))];
  }

  count(): bigint {
    return this.#countFrom(1);
  }

  /** The ports in the order of one such numbering. There must be one. */
  sample(): number[] {
    const order: number[] = [];
    for (let number = 1; number <= this.#degree; number++) {
      const group = this.#candidates(number).find((candidate) => this.#countWith(candidate, number) > 0n) as Group;
      order.push(group.ports[group.numbered++]);
    }
    for (const group of this.#groups) group.numbered = 0;
    return order;
  }

  #candidates(number: number): Group[] {
    const isDone = ({ ports, numbered }: Group): boolean => numbered === ports.length;
    const wanted = this.#groups.some((group) => group.number === number) ? number : 0;
    return this.#groups.filter((group) => group.number === wanted && !isDone(group) && group.after.every(isDone));
  }

  #countFrom(number: number): bigint {
    if (number > this.#degree) return 1n;
    const key = this.#groups.map(({ numbered }) => numbered).join();
    let ways = this.#ways.get(key);
    if (ways === undefined) {
      ways = 0n;
      for (const group of this.#candidates(number)) ways += this.#countWith(group, number);
      this.#ways.set(key, ways);
    }
    return ways;
  }

  #countWith(group: Group, number: number): bigint {
    const choices = BigInt(group.ports.length - group.numbered++);
    const ways = choices * this.#countFrom(number + 1);
    group.numbered--;
    return ways;
  }
}
