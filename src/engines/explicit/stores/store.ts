import type { Batch } from '../batch.js';
import type { Pages } from './pages.js';

/** The states met so far, numbered in order of discovery. It is the search's queue too. */
export interface Store {
  readonly size: number;
  /** Holds at least the states that have not been retired. */
  readonly states: Pages;
  /** Empties the store, keeping its arrays for the next search. */
  reset(width: number, needsNumbers: boolean): void;
  /** Hashes some successors ahead of {@link add}, and fetches their slots together so that the cache misses overlap. */
  prepare(batch: Batch, from: number, to: number): void;
  /**
   * The number of a prepared successor. It is stored if it is new. Without `needsNumbers`, a known state may get the
   * number of any other known state.
   */
  add(batch: Batch, index: number): number;
  /** The states before this one have been expanded. */
  retire(id: number): void;
  /** Forgets all but the first states. */
  truncate?(size: number): void;
}
