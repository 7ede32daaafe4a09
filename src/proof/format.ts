// The certificate of a proof. The search and the checker have these types in common, and no code.

import type { Start } from '../graph/start.js';
import type { OptionValues } from '../model/algorithm/algorithm.js';
import type { InternalState, Phase } from '../model/semantics/robot.js';

export const PROOF_FORMAT = 'myopic-proof';
export const PROOF_VERSION = 1;

export const PROOF_FAMILIES = ['paths', 'cycles', 'trees'] as const;

/** The instances that a proof speaks of: these graphs at every size, under every port labeling. */
export interface Instances {
  readonly family: (typeof PROOF_FAMILIES)[number];
  /** 2 for paths and cycles. */
  readonly maxDegree: number;
  /** `null` for every door. */
  readonly doorDegree: number | null;
  /** `null` for one door. */
  readonly start: Start | null;
}

/**
 * Names an edge of a cell's vertex: `u0` leads up, `d0`, `d1`, … down to the children. A folded cycle has two strands,
 * `u0` and `d0`, and `u1` and `d1`, which `x` may join in the last cell.
 */
export type Link = string;

/** A robot counts to the vertex that it stands on or has left. It holds a port as `{ $port: [-1, number] }`. */
export interface CellRobot extends InternalState {
  readonly vertex: number;
  readonly phase: Phase;
  readonly held: (InternalState & { readonly to: Link | null }) | null;
}

/** One vertex of a tree that hangs from its door, or the one or two vertices of a cycle at some distance from vertex 0. */
export interface Cell {
  /** For each vertex, its edges in the order of their ports. */
  readonly ports: readonly (readonly Link[])[];
  readonly robots: readonly CellRobot[];
}

/** A set of configurations, as a deterministic automaton that reads a tree of cells from the leaves up. */
export interface Invariant {
  /** Whether the algorithm asks about the ports of other cells than its own, so that states must tell them. */
  readonly farPorts: boolean;
  readonly cells: readonly Cell[];
  /** `[state, cell, ...the states of the children]`, each child after a row that gives it. State 0 accepts. */
  readonly transitions: readonly (readonly number[])[];
}

export interface Proof extends Invariant {
  readonly format: typeof PROOF_FORMAT;
  readonly version: typeof PROOF_VERSION;
  readonly algorithm: { readonly name: string; readonly builtIn: boolean; readonly options: OptionValues };
  readonly instances: Instances;
  readonly properties: readonly string[];
}
