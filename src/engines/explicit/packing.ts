import type { Topology } from '../../graph/topology.js';
import type { LocalStates } from '../shared/local-states.js';

const bitsFor = (code: number): number => 32 - Math.clz32(code);

/** How many bits the code of a vertex takes, and that of an edge. */
export interface Bits {
  readonly vertex: number;
  readonly edge: number;
}

export function bitsNeeded({ world, largestVertexCode, largestEdgeCode }: LocalStates): Bits {
  const { towers, moves } = world.choices;
  // New towers turn up until late in a search, when starting over costs the most.
  const spare = towers === 'none' ? 0 : 3;
  return {
    vertex: Math.max(4, bitsFor(largestVertexCode)) + spare,
    edge: moves === 'atomic' ? 0 : Math.max(2, bitsFor(largestEdgeCode)) + spare,
  };
}

/** Where the code of each place sits in a packed state. When the local states outgrow it, the search starts over. */
export class Packing {
  /** The length of a state in 32-bit words. With observers, the last word numbers the history. */
  readonly width: number;
  readonly word: Int32Array;
  readonly shift: Int32Array;
  /** The bits of each place, shifted into position. */
  readonly mask: Int32Array;
  /** For each bit of the words that hold places, its place. */
  readonly placeAtBit: Int32Array;
  readonly bits: Bits;

  constructor({ placeCount, vertexCount }: Topology, bits: Bits, withHistory: boolean) {
    this.bits = bits;
    this.word = new Int32Array(placeCount);
    this.shift = new Int32Array(placeCount);
    this.mask = new Int32Array(placeCount);
    const owners: number[] = [];
    for (let place = 0; place < placeCount; place++) {
      const size = place < vertexCount ? bits.vertex : bits.edge;
      while ((owners.length % 32) + size > 32) owners.push(-1);
      this.word[place] = owners.length >> 5;
      this.shift[place] = owners.length % 32;
      this.mask[place] = (2 ** size - 1) << this.shift[place];
      for (let bit = 0; bit < size; bit++) owners.push(place);
    }
    while (owners.length % 32 > 0) owners.push(-1);
    this.placeAtBit = Int32Array.from(owners);
    this.width = owners.length / 32 + (withHistory ? 1 : 0);
  }

  fits(locals: LocalStates): boolean {
    return locals.largestVertexCode >> this.bits.vertex === 0 && locals.largestEdgeCode >> this.bits.edge === 0;
  }

  write(words: Int32Array, offset: number, place: number, code: number): void {
    const index = offset + this.word[place];
    words[index] = (words[index] & ~this.mask[place]) | (code << this.shift[place]);
  }
}
