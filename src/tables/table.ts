import type { Direction, ModelChoices } from '../model/api.js';
import type { Cell } from './cell.js';
import type { StartCondition } from './start-conditions.js';

/** What the cells and rules of a table are read against. */
export interface Vocabulary {
  readonly colors: readonly string[];
  readonly model: ModelChoices;
}

/** A cell of a pattern, so many steps to the right of the robot and up from it. */
export interface PlacedCell {
  readonly right: number;
  readonly up: number;
  readonly cell: Cell;
}

export interface Rule {
  readonly name: string;
  readonly line: number;
  /** The rule as it was written, on one line. */
  readonly text: string;
  /** The colors of the robots that it is for. */
  readonly own: readonly string[];
  /** Cells that match anything are left out. */
  readonly pattern: readonly PlacedCell[];
  readonly color?: string;
  /** The adversary picks one. With none, the robot stays. */
  readonly directions: readonly Direction[];
}

/** Rows of vertices, each with the colors on it in ascending order. */
export type Picture = readonly (readonly (readonly string[])[])[];

/** The starts that a table admits: those that meet every condition, and are listed if any are. */
export interface StartRules {
  readonly colors: readonly string[];
  readonly towers: boolean;
  readonly conditions: readonly StartCondition[];
  readonly listed: readonly Picture[];
}

/** A `.rules` file as plain data. */
export interface Table extends Vocabulary {
  readonly name: string;
  readonly description?: string;
  /** If the header says so, it is refused on the other of the two. */
  readonly only?: 'ring' | 'line';
  readonly visibility: number;
  readonly properties: readonly string[];
  readonly starts: StartRules;
  readonly rules: readonly Rule[];
}
