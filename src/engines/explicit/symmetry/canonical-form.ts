import type { Budget } from '../../../base/budget.js';
import { IntList } from '../../../base/int-list.js';
import { type LocalStates, NOBODY } from '../../shared/local-states.js';
import type { Batch } from '../batch.js';
import { type Group, IDENTITY } from './group.js';

/** Replaces each state by the greatest of its images, so that a search stores one state for each orbit. */
export class CanonicalForm {
  readonly group: Group;
  /** For each edge of the search, the element that took its real target to the stored one. */
  readonly twists: IntList;
  readonly #locals: LocalStates;
  /** By local state and element. */
  readonly #images: number[][] = [];
  /** By place and element, the place that the element takes there. */
  readonly #sources: Int32Array;
  readonly #localAt: Int32Array;
  readonly #candidates: Int32Array;

  constructor(group: Group, locals: LocalStates, budget: Budget) {
    const { placeCount } = locals.topology;
    this.group = group;
    this.twists = new IntList(budget);
    this.#locals = locals;
    this.#sources = new Int32Array(placeCount * group.size);
    for (const [element, image] of group.images.entries())
      for (const [source, place] of image.entries()) this.#sources[place * group.size + element] = source;
    this.#localAt = new Int32Array(placeCount);
    this.#candidates = new Int32Array(group.size);
    for (const local of locals.initial)
      for (let element = 0; element < group.size; element++) this.imageOf(local, element);
  }

  /** Begins a search. The images of the start are numbered already, so the packing has room for them. */
  rewriteStart(batch: Batch): void {
    this.rewrite(batch);
    this.twists.length = 0;
  }

  /** Rewrites the successors of a batch. Those of a packing that is too narrow are void anyway. */
  rewrite(batch: Batch): void {
    const { words, packing } = batch;
    const { word, mask, shift, width } = packing;
    const [{ idsAt, code }, localAt] = [this.#locals, this.#localAt];
    const places = packing.bits.edge === 0 ? this.#locals.topology.vertexCount : localAt.length;
    if (!packing.fits(this.#locals)) return;
    for (let index = 0, offset = 0; index < batch.size; index++, offset += width) {
      let element = IDENTITY;
      if (!batch.collides(index)) {
        for (let place = 0; place < places; place++)
          localAt[place] = idsAt[place][(words[offset + word[place]] & mask[place]) >>> shift[place]];
        element = this.#toGreatest(places);
      }
      this.twists.push(element);
      if (element === IDENTITY) continue;
      for (let at = offset; at < offset + width; at++) words[at] = 0;
      for (let place = 0, image = this.group.images[element]; place < places; place++)
        if (localAt[place] !== NOBODY)
          packing.write(words, offset, image[place], code[this.imageOf(localAt[place], element)]);
    }
  }

  imageOf(local: number, element: number): number {
    if (local === NOBODY) return NOBODY;
    while (this.#images.length <= local) this.#images.push(new Array(this.group.size).fill(NOBODY));
    return this.#images[local][element] || this.#learn(local, element);
  }

  /** Place by place, it keeps the elements that give the greatest id there. */
  #toGreatest(places: number): number {
    const [candidates, sources, localAt, { size }] = [this.#candidates, this.#sources, this.#localAt, this.group];
    for (let element = 0; element < size; element++) candidates[element] = element;
    for (let place = 0, count = size; place < places && count > 1; place++) {
      let [greatest, kept] = [-1, 0];
      for (let index = 0; index < count; index++) {
        const element = candidates[index];
        const id = this.imageOf(localAt[sources[place * size + element]], element);
        if (id > greatest) [greatest, kept] = [id, 0];
        if (id === greatest) candidates[kept++] = element;
      }
      count = kept;
    }
    return candidates[0];
  }

  /** A model without ports names vertices only in where a robot is, and where it will go. */
  #learn(local: number, element: number): number {
    const image = this.group.images[element];
    const robots = this.#locals.robotsOf(local).map((robot) => {
      const { vertex, held } = robot;
      return {
        ...robot,
        vertex: image[vertex],
        held: held && held.to !== null ? { ...held, to: image[held.to] } : held,
      };
    });
    this.#images[local][element] = this.#locals.localIdOf(robots);
    return this.#images[local][element];
  }
}
