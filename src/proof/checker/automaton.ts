import { InputError } from '../../base/errors.js';
import type { Cell, CellRobot, Invariant } from '../format.js';

export const ACCEPT = 0;

export class Rejection extends InputError {
  constructor(cause: string) {
    super(`the proof does not verify: ${cause}`);
  }
}

export interface Transition {
  readonly state: number;
  readonly cell: number;
  readonly children: readonly number[];
}

export function keyOfRobot({ vertex, phase, color, points, memory, held }: CellRobot): string {
  return JSON.stringify([
    vertex,
    phase,
    color,
    points,
    memory,
    held && [held.color, held.points, held.memory, held.to],
  ]);
}

function keyOfCell({ ports, robots }: Cell): string {
  return `${JSON.stringify(ports)}${robots.map(keyOfRobot).sort()}`;
}

/** The invariant of a certificate, indexed. */
export class Automaton {
  readonly cells: readonly Cell[];
  readonly transitions: Transition[] = [];
  /** By state, the transitions that give it. */
  readonly producers = new Map<number, Transition[]>();
  readonly #cellNumbers: Map<string, number>;
  readonly #states = new Map<string, number>();

  constructor({ cells, transitions }: Invariant) {
    // Cells go by their JSON, so a value that JSON cannot hold must not pass for another.
    this.cells = JSON.parse(JSON.stringify(cells));
    this.#cellNumbers = new Map(cells.map((cell, number) => [keyOfCell(cell), number]));
    if (this.#cellNumbers.size < cells.length) throw new Rejection('a cell is listed twice');
    for (const [row, [state, cell, ...children]] of transitions.entries()) {
      if (!cells[cell]) throw new Rejection(`transition ${row} names no cell`);
      if (children.some((child) => child === ACCEPT || !this.producers.has(child)))
        throw new Rejection(`transition ${row} reads a state that accepts, or that no earlier transition gives`);
      const key = `${cell}:${children}`;
      if (this.#states.has(key)) throw new Rejection(`transition ${row} reads the same as an earlier one`);
      const transition = { state, cell, children };
      this.#states.set(key, state);
      this.transitions.push(transition);
      if (!this.producers.has(state)) this.producers.set(state, []);
      this.producers.get(state)?.push(transition);
    }
  }

  /** -1 for a cell that the invariant does not know. */
  numberOf(cell: Cell): number {
    return this.#cellNumbers.get(keyOfCell(cell)) ?? -1;
  }

  /** The state of a subtree that the invariant must allow, since `what` leads to it. */
  demand(cell: number, children: readonly number[], what: string): number {
    const state = this.#states.get(`${cell}:${children}`);
    if (state !== undefined) return state;
    const missing = cell < 0 ? 'a cell that is not listed' : `cell ${cell} over the states [${children}]`;
    throw new Rejection(`${what} leaves the invariant, with ${missing}`);
  }
}

/** Every way to take one item from each list. */
export function product<T>(lists: readonly Iterable<T>[]): T[][] {
  return lists.reduce<T[][]>((rows, list) => rows.flatMap((row) => [...list].map((item) => [...row, item])), [[]]);
}
