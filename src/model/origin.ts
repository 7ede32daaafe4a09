import type { Algorithm } from './algorithm.js';

/** Where an algorithm came from, so that other threads can load it and stored results can name it. */
export interface Origin {
  readonly builtIn: boolean;
  /** The name of a built-in, or the absolute path of a file. */
  readonly source: string;
  /** Changes when the algorithm's text does. */
  fingerprint(): Promise<string>;
}

/** An algorithm that a program made itself has no entry. */
export const origins = new WeakMap<Algorithm, Origin>();
