import type { Instance } from '../../graph/instance.js';
import type { Question } from '../question.js';

export const CERTIFICATE_FORMAT = 'myopic-certificate';
export const CERTIFICATE_VERSION = 1;

/**
 * A run, or a piece of one. `given` lists the decisions that it rests on, as `choice=action`. `schedule` lists who
 * steps: `2` is the robot on a vertex, `2-3` the one on an edge, and `0+2` a round. For `terminates` it is a fair loop.
 * For an end state it is empty, and `given` makes every robot wait.
 *
 * Action 0 finishes. With K colors and M memory states, action 1 + p(K − 1)M + (c − 1)M + m takes color `Cc` and memory
 * m, and leaves by port p, or stays if p is 0.
 *
 * A run excludes its start and its `given`, together with its `to` not being reached, if it has one.
 */
export type CertifiedRun = ({ readonly instance: number } | { readonly from: number }) & {
  readonly given: string;
  readonly schedule: string;
} & ({ readonly to: number } | { readonly breaks: string });

/** Conditions that no correct algorithm meets all at once: `4=1`, `4!=1`, `s7` (state 7 is reached) and `!s7`. */
export interface CertifiedCase {
  readonly if: string;
  /** Runs, renamings and earlier cases, numbered from 0 through the three lists. */
  readonly by: readonly number[];
}

/** A proof that no algorithm answers a question. docs/synthesis.md describes it. */
export interface Certificate {
  readonly format: typeof CERTIFICATE_FORMAT;
  readonly version: typeof CERTIFICATE_VERSION;
  readonly question: Question;
  /** The port-labeled instances on which the runs take place. */
  readonly instances: readonly Instance[];
  /**
   * The choices, numbered from 0, are the entries by the doors, in rank order, and then these. In
   * `C1 memory 0 on a door; v0:1-2:v1 C2 past C1`, the robot stands on `v0`, whose port 1 leads to port 2 of `v1`. `C2`
   * stands there, and `C1` is on the edge. Vertices are numbered breadth first, in port order.
   */
  readonly views: readonly string[];
  readonly runs: readonly CertifiedRun[];
  /**
   * Each excludes a decision, together with no earlier choice having brought in the color or memory state before it.
   * They speak only of entries, and of views with no color but `C1` and `FINISH` and no memory but 0. Any algorithm can
   * be renamed so that these, in the order listed, bring in `C1` before `C2`, and within a color, memory 0 before 1.
   */
  readonly renamings: readonly string[];
  /** The last has no conditions. */
  readonly cases: readonly CertifiedCase[];
}
