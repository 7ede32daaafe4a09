import type { Cell, CellRobot, Link } from '../format.js';

/** Numbers values by a key, from 0. */
export class Numbering<T> {
  readonly values: T[] = [];
  readonly #numbers = new Map<string, number>();

  of(key: string, make: () => T): number {
    let number = this.#numbers.get(key);
    if (number === undefined) {
      number = this.values.push(make()) - 1;
      this.#numbers.set(key, number);
    }
    return number;
  }
}

/** This abstraction yields no invariant. */
export class Setback extends Error {
  /** Whether a finer one may do better, one that tells the ports of other cells, or none. */
  readonly remedy: 'finer' | 'far-ports' | 'none';

  constructor(message: string, remedy: Setback['remedy']) {
    super(message);
    this.remedy = remedy;
  }
}

/** Past this many, the memory of a robot is taken to be unbounded. */
const MOST_MEMORIES = 1000;

/** The robots and the cells that a search has met. */
export class Cells {
  readonly #robots = new Numbering<CellRobot>();
  readonly #cells = new Numbering<Cell & { readonly members: readonly number[] }>();
  readonly #memories = new Set<string>();
  readonly #swaps = new Map<string, number>();

  get all(): Cell[] {
    return this.#cells.values.map(({ ports, robots }) => ({ ports, robots }));
  }

  cell(cell: number): Cell & { readonly members: readonly number[] } {
    return this.#cells.values[cell];
  }

  robot(robot: number): CellRobot {
    return this.#robots.values[robot];
  }

  numberRobot({ vertex, phase, color, points, memory, held: choice }: CellRobot): number {
    const held = choice && { color: choice.color, points: choice.points, memory: choice.memory, to: choice.to };
    const robot = { vertex, phase, color, points, memory, held };
    if (this.#memories.add(JSON.stringify(memory)).size > MOST_MEMORIES)
      throw new Setback(`the memory of a robot may be unbounded: it took over ${MOST_MEMORIES} values`, 'none');
    return this.#robots.of(JSON.stringify(robot), () => robot);
  }

  numberCell(ports: readonly (readonly Link[])[], robots: readonly number[]): number {
    const members = robots.toSorted((a, b) => a - b);
    return this.#cells.of(`${ports.join(';')}/${members}`, () => ({
      ports,
      members,
      robots: members.map((member) => this.robot(member)),
    }));
  }

  /** A cell without the robot `leaving`, unless that is -1, and with those `coming`. */
  swap(cell: number, leaving: number, ...coming: number[]): number {
    const key = `${cell},${leaving},${coming}`;
    let swapped = this.#swaps.get(key);
    if (swapped === undefined) {
      const { ports, members } = this.cell(cell);
      const staying = leaving < 0 ? members : members.toSpliced(members.indexOf(leaving), 1);
      swapped = this.numberCell(ports, [...staying, ...coming]);
      this.#swaps.set(key, swapped);
    }
    return swapped;
  }
}
