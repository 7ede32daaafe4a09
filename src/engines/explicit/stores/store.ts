import type { Batch } from '../batch.js';
import type { UnpackedState } from '../unpacked-state.js';

/** The states met so far, numbered in order of discovery. It is the search's queue too. */
export interface Store {
  readonly size: number;
  /** Empties the store, keeping its arrays for the next search. */
  reset(width: number, needsNumbers: boolean): void;
  /** Hashes a batch ahead of {@link add}, and fetches its slots together so that their cache misses overlap. */
  prepare(batch: Batch): void;
  /**
   * The number of a successor of the prepared batch. It is stored if it is new. Without `needsNumbers`, a known state
   * may get the number of any other known state.
   */
  add(batch: Batch, index: number): number;
  /** Unpacks a state. States are taken in order, and once only. */
  take(id: number, current: UnpackedState): void;
}
