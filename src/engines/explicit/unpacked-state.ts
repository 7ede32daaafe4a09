import type { Robot } from '../../model/semantics/robot.js';
import { INERT, type LocalStates, NOBODY } from '../shared/local-states.js';
import type { Packing } from './packing.js';

export const NOT_LOOKED = -(2 ** 30);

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
  /** For each vertex, what its robot's look gave, if nothing that the look read has changed since. */
  readonly looks: Int32Array;
  readonly #readers: Int32Array;
  readonly #activeBits: Int32Array;
  readonly #locals: LocalStates;
  readonly #packing: Packing;

  constructor(locals: LocalStates, packing: Packing, readers: Int32Array) {
    const { placeCount } = locals.topology;
    this.#locals = locals;
    this.#packing = packing;
    this.#readers = readers;
    this.looks = new Int32Array(placeCount).fill(NOT_LOOKED);
    this.words = new Int32Array(packing.width);
    this.localAt = new Int32Array(placeCount);
    this.shown = new Int32Array(placeCount);
    this.active = new Int32Array(placeCount);
    this.#activeBits = new Int32Array(Math.ceil(placeCount / 32));
  }

  load(source: Int32Array, offset: number): void {
    const { words, localAt, shown, looks } = this;
    const { placeAtBit, mask, shift } = this.#packing;
    const { idsAt, activity, shown: lights } = this.#locals;
    const activeBits = this.#activeBits;
    let [disturbed, moved] = [0, 0];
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
        looks[place] = NOT_LOOKED;
        if (shown[place] !== lights[id]) disturbed |= this.#readers[place];
        shown[place] = lights[id];
        const isActive = activity[id] === INERT ? 0 : 1;
        const flip = (((activeBits[place >> 5] >>> place) & 1) ^ isActive) << place;
        activeBits[place >> 5] ^= flip;
        moved |= flip;
      }
    }
    for (; disturbed !== 0; disturbed &= disturbed - 1)
      for (let vertex = 31 - Math.clz32(disturbed & -disturbed); vertex < looks.length; vertex += 32)
        looks[vertex] = NOT_LOOKED;
    if (moved !== 0) this.#listActive();
  }

  /** Undoes what an expansion that was broken off did to the lights. */
  repair(): void {
    for (const [place, local] of this.localAt.entries()) this.shown[place] = this.#locals.shown[local];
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
