import type { Algorithm } from './algorithm.js';

import type { DeterminismAudit } from './determinism-audit.js';

export type Landmark = `rule ${string}` | `key ${string}` | 'decide' | 'initial';

/** Where an algorithm came from, so that other threads can load it and stored results can name it. */
export interface Origin {
  readonly builtIn: boolean;
  /** The name of a built-in, or the absolute path of a file. */
  readonly source: string;
  /** Changes when the algorithm's text does. */
  fingerprint(): Promise<string>;
  /** For a file, whose code is held to its earlier answers. */
  readonly audit?: DeterminismAudit;
  /** `FILE:LINE` of the one place that names a rule, or a key such as `decide`. */
  lineOf?(landmark: Landmark): string | undefined;
}

/** An algorithm that a program made itself has no entry. */
export const origins = new WeakMap<Algorithm, Origin>();
