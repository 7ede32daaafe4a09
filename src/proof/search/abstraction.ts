import { active } from '../../model/view/view.js';
import type { Instances } from '../format.js';
import { type Cells, Numbering } from './cells.js';
import type { Window, Windows } from './windows.js';

/** How much the state of a subtree tells of it. */
export interface Precision {
  /** The levels from the top whose shape and lights it tells. */
  readonly lights: number;
  /** The levels in which it tells all of each unfinished robot, and its depth. */
  readonly robots: number;
  readonly farPorts: boolean;
}

/** A robot that a state tells of: what it tells, and the depth. */
type Mark = readonly [kind: number, depth: number];

/**
 * Gives each subtree one of finitely many states. Below the levels of its precision, a state tells whether there are
 * finished robots and whether there are others. The robots of a given start are few, so it lists them all.
 */
export class Abstraction {
  readonly #cells: Cells;
  readonly #windows: Windows;
  readonly #precision: Precision;
  readonly #instances: Instances;
  readonly #states = new Numbering<{ readonly top: Window; readonly marks: readonly Mark[] }>();
  /** Each kind with the kind that it has from the deepest level on. */
  readonly #kinds = new Numbering<number | undefined>();
  readonly #marksOfCell: (readonly Mark[])[] = [];

  constructor(cells: Cells, windows: Windows, precision: Precision, instances: Instances) {
    this.#cells = cells;
    this.#windows = windows;
    this.#precision = precision;
    this.#instances = instances;
  }

  topOf(state: number): Window {
    return this.#states.values[state - 1].top;
  }

  /** 0 for a whole graph. */
  stateOf(cell: number, children: readonly number[]): number {
    if (!this.#cells.cell(cell).ports[0].includes('u0')) return 0;
    const deepest = this.#precision.robots;
    const below = children.map((child) => this.#states.values[child - 1]);
    const tops = below.map(({ top }) => top);
    const top = this.#windows.of(cell, tops, -1, this.#precision.lights);
    this.#marksOfCell[cell] ??= this.#marksIn(cell);
    const sunk = below
      .flatMap(({ marks }) => marks)
      .map(
        ([kind, depth]): Mark =>
          depth + 1 < deepest ? [kind, depth + 1] : [this.#kinds.values[kind] ?? kind, deepest],
      );
    const all = [...this.#marksOfCell[cell], ...sunk].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const marks = this.#instances.start ? all : all.filter((mark, at) => `${mark}` !== `${all[at - 1]}`);
    return 1 + this.#states.of(`${top.id}:${marks}`, () => ({ top, marks }));
  }

  #marksIn(cell: number): Mark[] {
    const { start, family } = this.#instances;
    const { ports, robots } = this.#cells.cell(cell);
    return robots.map((robot) => {
      const vague = start ? undefined : this.#kinds.of(`${robot.vertex} ${active(robot)}`, () => undefined);
      if (vague !== undefined && !active(robot)) return [vague, this.#precision.robots];
      // Which child a robot heads for matters to its own cell, and seldom above. Of a stored port, what mostly matters is
      // where it leads from here.
      const to = family === 'cycles' ? robot.held?.to : robot.held?.to?.[0];
      const kind = JSON.stringify({ ...robot, held: { ...robot.held, to } }, (key, value) =>
        key === '$port' ? (ports[robot.vertex][value[1] - 1] ?? value[1]) : value,
      );
      return [this.#kinds.of(kind, () => vague), 0];
    });
  }
}
