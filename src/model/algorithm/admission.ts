import { InputError, messageOf, unknownName } from '../../base/errors.js';
import type { Adjacency } from '../../graph/instance.js';
import type { Tokens } from '../../graph/placements.js';
import type { Start } from '../../graph/start.js';
import { Topology } from '../../graph/topology.js';
import type { Program } from '../program.js';
import { NO_RETURN } from '../property/guard.js';
import { Handover } from '../property/handover.js';
import { LazyScene } from '../property/scene.js';
import { Model } from '../reference/model.js';
import { idleRobot, type Robot } from '../semantics/robot.js';
import type { Algorithm } from './algorithm.js';
import { Decider } from './decider.js';
import { entryOf, placeOfKey } from './entry.js';
import { locationOf } from './location.js';

export function startColors(algorithm: Algorithm): string[] {
  return [...new Set(algorithm.starts?.colors ?? [entryOf(algorithm, 1).color])];
}

/** The starts that an algorithm admits on one graph. */
export class Admission {
  /** Those that a robot may start in. */
  readonly colors: readonly string[];
  readonly #program: Program;
  readonly #ports: Adjacency;
  readonly #world: Decider;
  readonly #handover: Handover;

  constructor(program: Program, ports: Adjacency) {
    this.#program = program;
    this.#ports = ports;
    this.#handover = new Handover(program.algorithm, 'frozen');
    this.#world = new Decider(program, new Topology({ ports, doors: [], start: [] }));
    const { palette } = this.#world;
    this.colors = startColors(program.algorithm);
    const stray = this.colors.find((color) => !palette.includes(color));
    if (stray !== undefined) throw unknownName(`color in the starts of ${program.algorithm.name}`, stray, palette);
  }

  tokens(robots: number): Tokens {
    return { count: robots, kinds: this.colors.length, stack: this.#program.algorithm.starts?.towers ?? false };
  }

  /** Asks only `admits`. The colors and towers of the start must already fit. */
  admits(start: Start): boolean {
    const { name, starts } = this.#program.algorithm;
    if (!starts?.admits) return true;
    const { topology, entrants } = this.#world;
    const robots = (): Robot[] =>
      start.flatMap((colors, vertex) => colors.map((color) => idleRobot(vertex, { ...entrants[0], color })));
    const isEnd = (): boolean => {
      const model = new Model(this.#program, { ports: this.#ports, doors: [], start });
      return model.isEnd(model.initial);
    };
    try {
      const answer: unknown = starts.admits(this.#handover.scene(new LazyScene(topology, robots, isEnd)));
      if (typeof answer === 'boolean') return answer;
      throw new Error(`it must return true or false, not ${typeof answer}${answer === undefined ? NO_RETURN : ''}`);
    } catch (error) {
      if (error instanceof InputError) throw error;
      const place = locationOf(error) || placeOfKey(this.#program.algorithm, 'admits');
      throw new InputError(`"starts.admits" of ${name} is faulty${place}: ${messageOf(error)}`);
    }
  }
}
