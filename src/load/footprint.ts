import type { Algorithm } from '../model/algorithm/algorithm.js';

/** The files that were loaded with an algorithm. */
export interface Coverage {
  /** `CODE`, or `CODE-DATA` if files were also read. */
  readonly fingerprint: string;
  readonly files: readonly string[];
  /** The fingerprint that journals of myopic 0.1.0 hold, and the files that it left out. */
  readonly shallow: { readonly fingerprint: string; readonly missed: readonly string[] };
}

/** The files that an algorithm's behavior depends on. */
export interface Footprint {
  /** That of the algorithm's own file. */
  readonly folder: string;
  coverage(): Promise<Coverage>;
  /** Digests of the files that it has loaded since, by their paths from `folder`. */
  lateFiles(folder?: string): Record<string, string>;
}

/** Only an algorithm from a file has an entry. */
export const footprints = new WeakMap<Algorithm, Footprint>();
