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
  /** As bits, the places of the robots that can act. */
  readonly activeBits: Int32Array;
  /** The same places, ascending, after {@link listActive}. */
  readonly active: Int32Array;
  /** For each vertex, what its robot's last look gave. */
  readonly looks: Int32Array;
  /** As bits, the vertices whose last look still stands, since nothing that it read has changed. */
  readonly validLooks: Int32Array;
  /** As bits, the vertices whose last look was empty. */
  readonly emptyLooks: Int32Array;
  readonly #readers: Int32Array;
  readonly #locals: LocalStates;
  readonly #packing: Packing;

  constructor(locals: LocalStates, packing: Packing, readers: Int32Array) {
    const { placeCount } = locals.topology;
    this.#locals = locals;
    this.#packing = packing;
    this.#readers = readers;
    this.looks = new Int32Array(placeCount);
    this.validLooks = new Int32Array(Math.ceil(placeCount / 32));
    this.emptyLooks = new Int32Array(this.validLooks.length);
    this.words = new Int32Array(packing.width);
    this.localAt = new Int32Array(placeCount);
    this.shown = new Int32Array(placeCount);
    this.active = new Int32Array(placeCount);
    this.activeBits = new Int32Array(Math.ceil(placeCount / 32));
  }

  load(source: Int32Array, offset: number): void {
    const { words, localAt, shown, activeBits, validLooks } = this;
    const { placeAtBit, mask, shift } = this.#packing;
    const { idsAt, activity, shown: lights } = this.#locals;
    const readers = this.#readers;
    let disturbed = 0;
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
        validLooks[place >> 5] &= ~(1 << place);
        // Arithmetic, since the processor cannot predict these conditions.
        disturbed |= readers[place] & ((0 - (shown[place] ^ lights[id])) >> 31);
        shown[place] = lights[id];
        const isActive = (0 - (activity[id] ^ INERT)) >>> 31;
        activeBits[place >> 5] = (activeBits[place >> 5] & ~(1 << place)) | (isActive << place);
      }
    }
    for (let index = 0; index < validLooks.length; index++) validLooks[index] &= ~disturbed;
  }

  /** Undoes what an expansion that was broken off did to the lights. */
  repair(): void {
    for (const [place, local] of this.localAt.entries()) this.shown[place] = this.#locals.shown[local];
  }

  /** Fills `active`, and says with how many places. */
  listActive(): number {
    let count = 0;
    for (let index = 0; index < this.activeBits.length; index++) {
      for (let bits = this.activeBits[index]; bits !== 0; bits &= bits - 1) {
        this.active[count++] = (index << 5) + 31 - Math.clz32(bits & -bits);
      }
    }
    return count;
  }

  robots(): Robot[] {
    const robots: Robot[] = [];
    for (const local of this.localAt) if (local !== NOBODY) robots.push(...this.#locals.robotsOf(local));
    return robots;
  }
}
