import type { Instance } from '../../graph/instance.js';
import type { Question } from '../question.js';

export const CERTIFICATE_FORMAT = 'myopic-certificate';
export const CERTIFICATE_VERSION = 1;

/**
 * A run, or a piece of one. `given` lists the decisions that it rests on, as `choice=action`. `schedule` lists who
 * steps: `2` is the robot on a vertex, `2-3` the one on an edge, and `0+2` a round.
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
  /** The choices are the entries by the doors, in rank order, and then these. */
  readonly views: readonly string[];
  readonly runs: readonly CertifiedRun[];
  /** Decisions that may be assumed not to bring in a color or a memory state out of order. */
  readonly renamings: readonly string[];
  /** The last has no conditions. */
  readonly cases: readonly CertifiedCase[];
}
