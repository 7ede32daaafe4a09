import { range } from '../../../graph/adjacency.js';
import { factorial } from '../../../graph/symmetry.js';
import { type Constraints, Extensions } from './extensions.js';

/** One possible answer to a question, and what is known once it is given. */
export interface Answer {
  readonly value: number;
  readonly knowledge: Knowledge;
}

const MOST_REMEMBERED = 100_000;
const MOST_KEY_BITS = 30;

// The same few questions come up at every vertex of a degree, in every graph, so their answers are shared.
const blanks = new Map<number, Knowledge>();
const known = new Map<string, Knowledge>();

/** A set of numberings of one vertex's ports. Each question splits it into the parts that answer alike. */
export class Knowledge {
  /** How many numberings it stands for. */
  readonly count: bigint;
  readonly roughCount: number;
  readonly #constraints: Constraints;
  readonly #answers = new Map<number | string, readonly Answer[]>();

  private constructor(constraints: Constraints, count: bigint) {
    this.#constraints = constraints;
    this.count = count;
    this.roughCount = Number(count);
  }

  /** All numberings of so many ports. */
  static blank(degree: number): Knowledge {
    let blank = blanks.get(degree);
    if (!blank) {
      const ports = range(degree);
      blank = new Knowledge({ smaller: ports.map(() => []), numbers: ports.map(() => 0) }, factorial(degree));
      blanks.set(degree, blank);
    }
    return blank;
  }

  /** Which of these ports has the smallest number. */
  first(ports: readonly number[]): readonly Answer[] {
    const key =
      this.#constraints.numbers.length <= MOST_KEY_BITS
        ? ports.reduce((bits, port) => bits | (1 << port), 0)
        : ports.join();
    return this.#answers.get(key) ?? this.#split(key, ports, (port) => this.#withFirst(port, ports));
  }

  numberOf(port: number): readonly Answer[] {
    const key = -2 * port - 1;
    const numbers = (): number[] => this.#ports().map((index) => index + 1);
    return this.#answers.get(key) ?? this.#split(key, numbers(), (number) => this.#withNumber(port, number));
  }

  behind(number: number): readonly Answer[] {
    const key = -2 * number;
    return this.#answers.get(key) ?? this.#split(key, this.#ports(), (port) => this.#withNumber(port, number));
  }

  /** The ports in the order of one of its numberings. */
  sample(): number[] {
    const { smaller, numbers } = this.#constraints;
    const isBlank = numbers.every((number, port) => number === 0 && smaller[port].length === 0);
    return isBlank ? this.#ports() : new Extensions(this.#constraints).sample();
  }

  #ports(): number[] {
    return range(this.#constraints.numbers.length);
  }

  #split(key: number | string, values: readonly number[], given: (value: number) => Constraints | undefined): Answer[] {
    const answers = values.flatMap((value) => {
      const constraints = given(value);
      const knowledge = constraints && Knowledge.#of(constraints);
      if (!knowledge?.count) return [];
      return { value, knowledge: knowledge.count === this.count ? this : knowledge };
    });
    this.#answers.set(key, answers);
    return answers;
  }

  static #of(constraints: Constraints): Knowledge {
    const key = `${constraints.numbers}/${constraints.smaller.join('/')}`;
    let knowledge = known.get(key);
    if (!knowledge) {
      if (known.size >= MOST_REMEMBERED) for (const cache of [known, blanks]) cache.clear();
      knowledge = new Knowledge(constraints, new Extensions(constraints).count());
      known.set(key, knowledge);
    }
    return knowledge;
  }

  #withFirst(first: number, ports: readonly number[]): Constraints | undefined {
    const { smaller, numbers } = this.#constraints;
    const others = new Set(ports.filter((port) => port !== first));
    if (smaller[first].some((port) => others.has(port))) return undefined;
    const extended = smaller.map((below, port) =>
      others.has(port) || below.some((other) => others.has(other))
        ? [...new Set([...below, first, ...smaller[first]])].sort((a, b) => a - b)
        : below,
    );
    return { smaller: extended, numbers };
  }

  #withNumber(port: number, number: number): Constraints | undefined {
    const { smaller, numbers } = this.#constraints;
    if (numbers[port] === number) return this.#constraints;
    return numbers[port] > 0 || numbers.includes(number) ? undefined : { smaller, numbers: numbers.with(port, number) };
  }
}
