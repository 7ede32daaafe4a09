import type { Budget } from '../../base/budget.js';
import type { Tester } from '../../model/view/site.js';
import type { StoredLight } from '../../model/view/stored.js';
import type { LocalStates } from '../shared/local-states.js';
import type { Questions } from '../shared/ports/questions.js';
import { ReadSet } from '../shared/read-set.js';

/**
 * Senses that work out for which other views a look goes the same way. Where the algorithm only tests a place, as in
 * `occupied('RED')`, the test is tried on all lights that were ever shown there. Without this, a robot that looks
 * around for one color would have to be called on every combination of all the others.
 */
export class Probe extends ReadSet implements Tester {
  readonly #locals: LocalStates;
  readonly #trustsFunctions: boolean;
  /** By place, the numbers of the lights that pass and fail its tests as the real ones do. */
  readonly #alike = new Map<number, readonly number[]>();
  /** By place, the lights that a test is being tried on. */
  readonly #tried = new Map<number, number>();
  #shown!: Int32Array;

  /** A test that is a function could keep what it sees, so it is tried only with `trustsFunctions`. */
  constructor(locals: LocalStates, questions: Questions, budget: Budget, trustsFunctions: boolean) {
    super(locals, questions, budget);
    this.#locals = locals;
    this.#trustsFunctions = trustsFunctions;
  }

  override begin(knownPlace: number, shown: Int32Array): void {
    super.begin(knownPlace, shown);
    this.#shown = shown;
    this.#alike.clear();
    this.#tried.clear();
  }

  override lightsAt(place: number): readonly StoredLight[] {
    const tried = this.#tried.get(place);
    return tried === undefined ? super.lightsAt(place) : this.#locals.lightsAt[place][tried];
  }

  whether(place: number, test: () => boolean, callsFunction: boolean): boolean {
    if (this.#tried.has(place) || (callsFunction && !this.#trustsFunctions)) return test();
    const passes = (lights: number): boolean => {
      this.#tried.set(place, lights);
      try {
        return test();
      } finally {
        this.#tried.delete(place);
      }
    };
    const real = this.#shown[place];
    const answer = passes(real);
    const candidates = this.#alike.get(place) ?? [...this.#locals.lightsAt[place].keys()];
    this.#alike.set(
      place,
      candidates.filter((lights) => lights === real || passes(lights) === answer),
    );
    return answer;
  }

  /** For each place that was consulted since `begin`, the numbers of the lights that would have done as well. */
  alike(): Map<number, readonly number[]> {
    const alike = new Map(this.#alike);
    for (const place of this.asked) if (place >= 0) alike.set(place, [this.#shown[place]]);
    return alike;
  }
}
