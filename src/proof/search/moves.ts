import { advanced, type World } from '../../model/semantics/transitions.js';
import type { CellRobot, Link } from '../format.js';
import { type Cells, Numbering, Setback } from './cells.js';

/** A robot that arrives in another cell by a link of the one that it left. */
export interface Crossing {
  readonly id: number;
  readonly link: Link;
  readonly robot: CellRobot;
}

interface Advance {
  readonly cell: number;
  readonly crossing?: Crossing;
}

/**
 * The steps of robots that hold a decision, on cells alone. It overlooks that two robots collide when they enter an edge
 * from both ends. That can only make an invariant larger, and the checker sees it.
 */
export class Moves {
  readonly #cells: Cells;
  readonly #world: World;
  readonly #stopsAtCollision: boolean;
  readonly #crossings = new Numbering<Crossing>();
  readonly #advances = new Map<string, Advance | undefined>();
  readonly #received: number[][] = [];

  constructor(cells: Cells, world: World, stopsAtCollision: boolean) {
    this.#cells = cells;
    this.#world = world;
    this.#stopsAtCollision = stopsAtCollision;
  }

  /** Nothing for a collision. */
  advance(cell: number, robot: number): Advance | undefined {
    const key = `${cell} ${robot}`;
    if (!this.#advances.has(key)) this.#advances.set(key, this.#advance(cell, robot));
    return this.#advances.get(key);
  }

  /** The cell that a robot arrives in, or -1 for a collision. */
  receive(cell: number, { id, link, robot }: Crossing): number {
    this.#received[id] ??= [];
    const vertex = link.endsWith('1') ? this.#cells.cell(cell).ports.length - 1 : 0;
    this.#received[id][cell] ??= this.#put(cell, { ...robot, vertex });
    return this.#received[id][cell];
  }

  #advance(cell: number, number: number): Advance | undefined {
    const robot = this.#cells.robot(number);
    const held = robot.held as NonNullable<CellRobot['held']>;
    const link = held.to as Link;
    // The step is taken on a graph of two vertices, from 0 to 1.
    const next = advanced(this.#world, {
      ...robot,
      vertex: 0,
      held: { ...held, rule: '', to: link === null ? null : 1 },
    });
    const after = { ...next, vertex: robot.vertex, held: next.held && held };
    const hasArrived = next.vertex === 1;
    const isDoor = !this.#world.topology.start && !this.#cells.cell(cell).ports[0].includes('u0');
    const isReplaced = isDoor && robot.phase === 'ready';
    const entrant = { ...this.#world.entrants[0], vertex: 0, phase: 'idle', held: null } as const;
    const left = this.#cells.swap(cell, number, ...(isReplaced ? [this.#cells.numberRobot(entrant)] : []));
    if (hasArrived && link !== 'x') {
      const { values } = this.#crossings;
      const id = this.#crossings.of(`${number}`, () => ({ id: values.length, link, robot: after }));
      return { cell: left, crossing: values[id] };
    }
    const stayed = this.#put(left, hasArrived ? { ...after, vertex: 1 - robot.vertex } : after);
    return stayed < 0 ? undefined : { cell: stayed };
  }

  #put(cell: number, robot: CellRobot): number {
    const placeOf = ({ vertex, phase, held }: CellRobot): string => `${vertex} ${phase === 'moving' && held?.to}`;
    const isTaken = this.#cells.cell(cell).robots.some((other) => placeOf(other) === placeOf(robot));
    if (!isTaken || this.#world.choices.towers !== 'none')
      return this.#cells.swap(cell, -1, this.#cells.numberRobot(robot));
    if (this.#stopsAtCollision) throw new Setback('the invariant allows a collision', 'finer');
    return -1;
  }
}
