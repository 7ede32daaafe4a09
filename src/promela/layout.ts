import type { Instance } from '../graph/instance.js';
import type { Program } from '../model/program.js';
import type { Numbering } from './numbering.js';
import type { DecisionTable } from './tabulate.js';

export interface Subject {
  readonly program: Program;
  readonly instance: Instance;
  readonly table: DecisionTable;
  readonly numbering: Numbering;
}

/** The parts of a model that depend on how it stores robots. */
export interface Layout {
  /** The variables, and the macros OCCUPIED, SHOWS and CRASHED_AT of a vertex. */
  readonly state: readonly string[];
  /** The inlines that move a robot. */
  readonly moves: readonly string[];
  /** The macros that hold the table. */
  readonly decisions: readonly string[];
  /** What the adversary may pick from, but for crashes. */
  readonly steps: readonly Option[];
  readonly crashes: readonly Option[];
  /** A bound on the size of the variables. */
  readonly bytes: number;
}

export interface Option {
  readonly guard: string;
  readonly effect: readonly string[];
}
