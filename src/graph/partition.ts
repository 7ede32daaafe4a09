import type { Adjacency } from './instance.js';

/**
 * The vertices in an ordered list of cells. A cell is named by the position where it starts. How cells split never
 * depends on the numbers of the vertices, so isomorphic graphs get corresponding partitions.
 */
export class Partition {
  private constructor(
    private readonly adjacency: Adjacency,
    /** The vertex at each position. */
    readonly order: number[],
    /** The cell of each vertex. */
    readonly cellOf: number[],
    /** The size of the cell that starts at a position. */
    private readonly sizes: number[],
    /** Scratch space that copies share; all zero between calls. */
    private readonly counts: number[],
  ) {}

  /** The coarsest equitable partition: within a cell, all vertices have equally many neighbors in any cell. */
  static of(adjacency: Adjacency): Partition {
    const zeros = adjacency.map(() => 0);
    const order = zeros.map((_, vertex) => vertex);
    const partition = new Partition(adjacency, order, zeros.slice(), zeros.slice(), zeros);
    partition.sizes[0] = adjacency.length;
    partition.refine(0);
    return partition;
  }

  members(cell: number): number[] {
    return this.order.slice(cell, cell + this.sizes[cell]);
  }

  /** The first cell of several vertices, starting at cell `from`; -1 if there is none. */
  nextOpenCell(from: number): number {
    for (let cell = from; cell < this.order.length; cell++) if (this.sizes[cell] > 1) return cell;
    return -1;
  }

  /** A refined copy in which `vertex` has a cell to itself. */
  isolating(vertex: number): Partition {
    const copy = new Partition(
      this.adjacency,
      this.order.slice(),
      this.cellOf.slice(),
      this.sizes.slice(),
      this.counts,
    );
    copy.counts[vertex] = 1;
    copy.split(copy.cellOf[vertex], []);
    copy.counts[vertex] = 0;
    copy.refine(copy.cellOf[vertex]);
    return copy;
  }

  /** Whether every permutation of the cell is an automorphism, as for the leaves of a star. */
  holdsTwins(cell: number): boolean {
    const { counts, cellOf, sizes } = this;
    const neighbors = this.adjacency[this.order[cell]];
    for (const neighbor of neighbors) counts[cellOf[neighbor]]++;
    const twins = neighbors.every((neighbor) => {
      const other = cellOf[neighbor];
      return counts[other] === sizes[other] - (other === cell ? 1 : 0);
    });
    for (const neighbor of neighbors) counts[cellOf[neighbor]] = 0;
    return twins;
  }

  /** Gives each vertex of a cell of twins its own cell, which leaves the partition equitable. */
  scatter(cell: number): void {
    for (let position = cell + this.sizes[cell] - 1; position >= cell; position--) {
      this.cellOf[this.order[position]] = position;
      this.sizes[position] = 1;
    }
  }

  private refine(first: number): void {
    const { adjacency, order, cellOf, sizes, counts } = this;
    const splitters = [first];
    for (let splitter = splitters.pop(); splitter !== undefined; splitter = splitters.pop()) {
      const touched: number[] = [];
      const cells: number[] = [];
      for (let position = splitter; position < splitter + sizes[splitter]; position++) {
        for (const neighbor of adjacency[order[position]]) {
          const cell = cellOf[neighbor];
          if (sizes[cell] === 1 || counts[neighbor]++ > 0) continue;
          touched.push(neighbor);
          if (!cells.includes(cell)) cells.push(cell);
        }
      }
      if (cells.length > 1) cells.sort((a, b) => a - b);
      for (const cell of cells) this.split(cell, splitters);
      for (const vertex of touched) counts[vertex] = 0;
    }
  }

  /** Splits a cell by `counts`. The first part keeps the cell's name; the others become splitters. */
  private split(cell: number, splitters: number[]): void {
    const { order, cellOf, sizes, counts } = this;
    const end = cell + sizes[cell];
    // Insertion sort: cells are short, or nearly sorted.
    for (let next = cell + 1; next < end; next++) {
      const vertex = order[next];
      let position = next;
      for (; position > cell && counts[order[position - 1]] > counts[vertex]; position--) {
        order[position] = order[position - 1];
      }
      order[position] = vertex;
    }
    let part = cell;
    for (let position = cell; position < end; position++) {
      if (counts[order[position]] !== counts[order[part]]) {
        part = position;
        splitters.push(part);
      }
      cellOf[order[position]] = part;
      sizes[part] = position - part + 1;
    }
  }
}
