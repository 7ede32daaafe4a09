import { Mistake } from '../model/algorithm/mistake.js';

const MAX_LOOP_SECONDS = 5;
/** A loop that fills an array crashes Node sooner than the time runs out. */
const MAX_LOOP_TURNS = 50_000_000;
/** A longer gap is a suspended process, which is not the loop's fault. */
const MAX_GAP_MS = 1000;

interface Stopwatch {
  last: number;
  spent: number;
}

/** What the instrumented files call. */
export const guards = {
  /** Called every few turns of a loop, with what it returned the last time. */
  loop(turns: number, watch: Stopwatch = { last: Date.now(), spent: 0 }): Stopwatch {
    const now = Date.now();
    watch.spent += Math.min(now - watch.last, MAX_GAP_MS);
    watch.last = now;
    if (watch.spent > MAX_LOOP_SECONDS * 1000) {
      throw new Mistake(`a loop has not ended after ${MAX_LOOP_SECONDS} seconds`);
    }
    if (turns > MAX_LOOP_TURNS) throw new Mistake(`a loop has not ended after ${MAX_LOOP_TURNS / 1e6} million turns`);
    return watch;
  },

  /** A coin can fall the same way twice, so comparing answers would let some random algorithms through. */
  random(): never {
    throw new Mistake('it called Math.random, and so can answer one view in two ways');
  },

  /** Status 0 would read as "holds". */
  exit(): never {
    throw new Mistake('it called process.exit');
  },
};
