import { type InternalState, type Robot, stateKey } from '../../model/semantics/robot.js';

const PHASES = { idle: 0, looked: 1, ready: 2, moving: 3 };
const FIELDS = 6;

/**
 * Finds a robot's id. It tells robots apart as `robotKey` does, but by a few integers. A step mostly keeps the very
 * objects that the robot showed, remembered or held, so their numbers are known without reading them.
 */
export class RobotIndex {
  readonly #robots: readonly Robot[];
  readonly #keepsRules: boolean;
  readonly #textNumbers = new Map<string, number>();
  /** By hash, the last id. Each id has its fields, and the id before it with the same hash. */
  readonly #last = new Map<number, number>();
  readonly #fields: number[] = [];
  readonly #sameHash: number[] = [];
  readonly #sought = [0, 0, 0, 0, 0, 0];
  #hash = 0;

  constructor(robots: readonly Robot[], keepsRules: boolean) {
    this.#robots = robots;
    this.#keepsRules = keepsRules;
  }

  /** The id, or 0. `earlier` is the id of what the robot was a step ago, or 0. */
  find(robot: Robot, earlier: number): number {
    const [sought, fields, { held, phase }] = [this.#sought, this.#fields, robot];
    sought[0] = this.#stateNumber(robot, earlier);
    sought[1] = held && phase === 'looked' ? this.#stateNumber(held, earlier) : 0;
    sought[2] = robot.vertex;
    sought[3] = held ? (held.to ?? -1) : -1;
    sought[4] = PHASES[phase] + (robot.crashed ? 4 : 0) + (robot.followed ? 8 : 0);
    sought[5] = held && this.#keepsRules ? this.#textNumber(`rule ${held.rule}`) : 0;
    let hash = 0;
    for (const field of sought) hash = Math.imul(hash ^ (hash >>> 15) ^ field, 0x2c1b3c6d);
    this.#hash = hash >> 2;
    for (let id = this.#last.get(this.#hash) ?? 0; id !== 0; id = this.#sameHash[id]) {
      let field = 0;
      while (field < FIELDS && fields[id * FIELDS + field] === sought[field]) field++;
      if (field === FIELDS) return id;
    }
    return 0;
  }

  /** Gives an id, above all so far, to the robot that {@link find} has just missed. */
  add(id: number): void {
    while (this.#sameHash.length <= id) {
      this.#sameHash.push(0);
      for (const field of this.#sought) this.#fields.push(field);
    }
    this.#sameHash[id] = this.#last.get(this.#hash) ?? 0;
    this.#last.set(this.#hash, id);
  }

  #stateNumber(state: InternalState, earlier: number): number {
    const before = earlier === 0 ? undefined : this.#robots[earlier];
    if (before && isIdentical(state, before)) return this.#fields[earlier * FIELDS];
    if (before?.phase === 'looked' && isIdentical(state, before.held as InternalState))
      return this.#fields[earlier * FIELDS + 1];
    return this.#textNumber(stateKey(state));
  }

  #textNumber(text: string): number {
    const known = this.#textNumbers.get(text);
    if (known) return known;
    return this.#textNumbers.set(text, this.#textNumbers.size + 1).size;
  }
}

function isIdentical(one: InternalState, other: InternalState): boolean {
  return one.memory === other.memory && one.points === other.points && one.color === other.color;
}
