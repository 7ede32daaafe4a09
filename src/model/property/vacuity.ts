import { type Histories, nextHistories } from './evaluate.js';
import type { Property, Transition } from './property.js';
import type { Scene } from './scene.js';

/** What a search that is over knows of its runs as a whole. */
export interface RunFacts {
  /** Whether some robot moves, in a model where that can end in a collision. */
  readonly mayCollide: boolean;
  /** False only if no run is infinite. */
  readonly mayLoop: boolean;
}

/** Keeps the properties that nothing has put to the test yet. An engine tells it what it meets. */
export class Vacuity {
  #untested: readonly Property[];

  constructor(properties: readonly Property[]) {
    this.#untested = properties.filter(({ kind }) => !['invariant', 'local'].includes(kind));
  }

  noteEnd(scene: Scene): void {
    this.#strike((property) =>
      property.kind === 'end' ? (property.judges?.(scene) ?? true) : judgesWholeRuns(property),
    );
  }

  /** `histories` has one entry for each of `properties`. */
  noteTransition(properties: readonly Property[], histories: Histories, transition: Transition): void {
    this.#strike(
      (property) =>
        property.kind === 'observer' && watches(property, histories[properties.indexOf(property)], transition),
    );
  }

  /** `facts` is called only while it matters. */
  untested(facts: () => RunFacts): readonly Property[] {
    this.#strike((property) =>
      property.kind === 'collision'
        ? facts().mayCollide
        : judgesWholeRuns(property) && !('when' in property && property.when === 'before-end') && facts().mayLoop,
    );
    return this.#untested;
  }

  #strike(isTested: (property: Property) => boolean): void {
    if (this.#untested.some(isTested)) this.#untested = this.#untested.filter((property) => !isTested(property));
  }
}

function judgesWholeRuns({ kind }: Property): boolean {
  return kind === 'liveness' || kind === 'termination';
}

/**
 * An observer passes over a step if it learns the kind and nothing else, and keeps its history. To look for a field that
 * only other kinds have is to learn the kind.
 */
function watches(observer: Property, history: Histories[number], { step, before, after }: Transition): boolean {
  const read = new Set<PropertyKey>();
  const spy = <T extends object>(target: T): T =>
    new Proxy(target, {
      has(_, key) {
        read.add('kind');
        return key in target;
      },
      get(_, key) {
        read.add(key in target ? key : 'kind');
        const value = Reflect.get(target, key);
        return typeof value === 'function' && !Object.hasOwn(target, key) ? value.bind(target) : value;
      },
    });
  const [next] = nextHistories([observer], [history], { step: spy(step), before: spy(before), after: spy(after) });
  return read.size !== 1 || !read.has('kind') || JSON.stringify(next) !== JSON.stringify(history);
}
