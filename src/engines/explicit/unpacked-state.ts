import type { Robot } from '../../model/semantics/robot.js';
import { INERT, type LocalStates, NOBODY } from '../shared/local-states.js';
import type { Packing } from './packing.js';

/** One state, unpacked. States that follow each other in the queue differ little, so only the difference is decoded. */
export class UnpackedState {
  readonly words: Int32Array;
  /** For each place, the id of its local state. */
  readonly localAt: Int32Array;
  /** For each place, the number of its lights. */
  readonly shown: Int32Array;
  /** The places of the robots that can act, ascending: the first `activeCount` entries. */
  readonly active: Int32Array;
  activeCount = 0;
  readonly #activeBits: Int32Array;
  readonly #locals: LocalStates;
  readonly #packing: Packing;

  constructor(locals: LocalStates, packing: Packing) {
    const { placeCount } = locals.topology;
    this.#locals = locals;
    this.#packing = packing;
    this.words = new Int32Array(packing.width);
    this.localAt = new Int32Array(placeCount);
    this.shown = new Int32Array(placeCount);
    this.active = new Int32Array(placeCount);
    this.#activeBits = new Int32Array(Math.ceil(placeCount / 32));
  }

  load(source: Int32Array, offset: number): void {
    const { words, localAt, shown } = this;
    const { placeAtBit, mask, shift } = this.#packing;
    const { idsAt, activity, shown: lights } = this.#locals;
    const activeBits = this.#activeBits;
    const placeWords = placeAtBit.length >> 5;
    for (let index = 0; index < words.length; index++) {
      const word = source[offset + index];
      let changed = index < placeWords ? word ^ words[index] : 0;
      words[index] = word;
      while (changed !== 0) {
        const place = placeAtBit[(index << 5) + 31 - Math.clz32(changed)];
        changed &= ~mask[place];
        const id = idsAt[place][(word & mask[place]) >>> shift[place]];
        localAt[place] = id;
        shown[place] = lights[id];
        const isActive = activity[id] === INERT ? 0 : 1;
        activeBits[place >> 5] = (activeBits[place >> 5] & ~(1 << place)) | (isActive << place);
      }
    }
    this.#listActive();
  }

  #listActive(): void {
    let count = 0;
    for (let index = 0; index < this.#activeBits.length; index++) {
      for (let bits = this.#activeBits[index]; bits !== 0; bits &= bits - 1) {
        this.active[count++] = (index << 5) + 31 - Math.clz32(bits & -bits);
      }
    }
    this.activeCount = count;
  }

  robots(): Robot[] {
    const robots: Robot[] = [];
    for (const local of this.localAt) if (local !== NOBODY) robots.push(...this.#locals.robotsOf(local));
    return robots;
  }
}
