import { FINISH } from '../model/view/view.js';

/** A decision, or with port 0, the way robots enter. */
export interface Action {
  readonly color: string;
  readonly memory: number;
  /** The port to leave by; 0 to stay. */
  readonly port: number;
}

/**
 * Numbers all that a robot can be and do. An internal state is a color with a memory; 0 is the finished one.
 * An action is an internal state with a port; those that stay have the number of their internal state.
 */
export class ActionEncoding {
  /** The colors but the final one. */
  readonly colors: readonly string[];
  readonly memory: number;
  readonly #activeStates: number;

  constructor(colors: number, memory: number) {
    this.colors = Array.from({ length: colors - 1 }, (_, index) => `C${index + 1}`);
    this.memory = memory;
    this.#activeStates = (colors - 1) * memory;
  }

  /** How many actions there are on a vertex of some degree. */
  size(degree: number): number {
    return 1 + this.#activeStates * (degree + 1);
  }

  internalStateOf(action: number): number {
    return action === 0 ? 0 : 1 + ((action - 1) % this.#activeStates);
  }

  portOf(action: number): number {
    return action === 0 ? 0 : Math.floor((action - 1) / this.#activeStates);
  }

  /** 0 for the final color, and `n` for `Cn`. */
  colorOf(internal: number): number {
    return Math.ceil(internal / this.memory);
  }

  action(number: number): Action {
    if (number === 0) return { color: FINISH, memory: 0, port: 0 };
    const internal = this.internalStateOf(number);
    return {
      color: this.colors[this.colorOf(internal) - 1],
      memory: (internal - 1) % this.memory,
      port: this.portOf(number),
    };
  }

  /** The number of an action on a vertex of some degree, or `undefined` if there is no such action. */
  numberOf({ color, memory, port }: Action, degree: number): number | undefined {
    if (color === FINISH) return memory === 0 && port === 0 ? 0 : undefined;
    const index = this.colors.indexOf(color);
    if (index < 0 || memory >= this.memory || port > degree) return undefined;
    return 1 + port * this.#activeStates + index * this.memory + memory;
  }
}
