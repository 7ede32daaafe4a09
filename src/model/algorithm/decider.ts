import { InputError, messageOf } from '../../base/errors.js';
import { LimitReached } from '../../base/limit-reached.js';
import { type Embedding, embed } from '../../graph/embedding.js';
import type { Topology } from '../../graph/topology.js';
import type { Program } from '../program.js';
import type { ModelChoices } from '../semantics/choices.js';
import type { InternalState, Robot } from '../semantics/robot.js';
import type { Look } from '../semantics/step.js';
import type { World } from '../semantics/transitions.js';
import { describeView } from '../view/describe.js';
import { framesOf, NO_FRAMES } from '../view/frames.js';
import { sensesIn } from '../view/senses.js';
import { type Json, keyOf, NO_POINTS, store } from '../view/stored.js';
import type { Frames, Points, View } from '../view/view.js';
import type { Senses, Viewpoint } from '../view/viewpoint.js';
import { paletteOf } from './algorithm.js';
import { knownColor, looksOf, wellFormed } from './decision.js';
import { type DeterminismAudit, Recording } from './determinism-audit.js';
import { entryOf } from './entry.js';
import { misfitOf } from './fit.js';
import { locationOf } from './location.js';
import { AlgorithmFault, Mistake } from './mistake.js';
import { type Landmark, origins } from './origin.js';
import { isRefusedWrite, type Slips, slipsOf } from './slips.js';
import { Viewpoints } from './viewpoints.js';

/** Calls an algorithm on one graph, and holds it to its contract. All engines decide through this. */
export class Decider implements World {
  readonly program: Program;
  readonly topology: Topology;
  readonly choices: ModelChoices;
  readonly followed: number | undefined;
  readonly entrants: readonly InternalState[];
  readonly palette: readonly string[];
  /** The most hops that any look has asked about. */
  farthestHop = 0;
  readonly #embedding: Embedding | undefined;
  readonly #frames = new WeakMap<Viewpoint, Frames>();
  readonly #viewpoints: Viewpoints;
  /** Built-ins are audited by their tests, and every other algorithm at each look. */
  readonly #isAudited: boolean;
  readonly #audit: DeterminismAudit | undefined;
  readonly #slips: Slips;
  /** The rule of the latest decision. */
  #rule: string | undefined;

  constructor(program: Program, topology: Topology) {
    this.program = program;
    this.topology = topology;
    this.choices = program.choices;
    this.followed = program.followed;
    this.#embedding = this.choices.shape === 'any' ? undefined : embed(topology, this.choices.shape);
    const misfit = this.#embedding && misfitOf(program.algorithm, this.#embedding, topology.start?.flat().length ?? 0);
    if (misfit) throw new InputError(misfit);
    this.#isAudited = !origins.get(program.algorithm)?.builtIn;
    this.#audit = origins.get(program.algorithm)?.audit;
    this.#slips = slipsOf(program.algorithm);
    this.#viewpoints = Viewpoints.of(
      program,
      topology,
      this.#isAudited ? { slips: this.#slips, freezes: true } : undefined,
    );
    try {
      this.palette = paletteOf(program.algorithm, topology.doors.length, topology.maxDegree);
      for (const color of this.palette) this.#slips.declaredColors.add(color);
      this.entrants = topology.start ? [this.#entrant(1)] : topology.doors.map((_, index) => this.#entrant(index + 1));
      refuseMisfit(program, topology, this.palette);
    } catch (error) {
      throw error instanceof InputError ? error : this.#fault(error, '', ['initial']);
    }
  }

  /** What a robot may decide on a view. There is one look, or one for each vertex that the adversary may send it to. */
  looks(robot: Robot, everything: Senses): readonly Look[] {
    const senses = sensesIn(this.choices, everything);
    const recording = this.#audit?.hasRoom ? new Recording(senses) : undefined;
    let look: readonly Look[];
    try {
      look = this.#decide(robot, this.#viewpoints.at(robot.vertex), recording ?? senses);
      if (this.#isAudited) expectSame(look, this.#decide(robot, this.#viewpoints.at(robot.vertex, true), senses));
    } catch (error) {
      throw error instanceof LimitReached ? error : this.faultOnView(error, robot, senses);
    }
    if (recording) {
      recording.seal();
      this.#audit?.keep(() => this.#repeat(look, robot, recording));
    }
    this.#audit?.tick();
    return look;
  }

  #repeat(look: readonly Look[], robot: Robot, recording: Recording): void {
    recording.strayed = false;
    try {
      expectSame(look, this.#decide(robot, this.#viewpoints.at(robot.vertex), recording));
    } catch (error) {
      if (recording.strayed) return;
      const fault = this.faultOnView(error, robot, recording);
      throw new AlgorithmFault(`${fault.message} (robots that it did not ask about are left out)`);
    }
  }

  faultOnView(error: unknown, robot: Robot, senses: Senses): InputError {
    const { visibleGraph } = this.#viewpoints.at(robot.vertex);
    return this.#fault(
      error,
      `\n  view: ${describeView(this.topology, visibleGraph, robot, (place) => senses.lightsAt(place))}`,
      this.#rule === undefined ? ['decide'] : [`rule ${this.#rule}`, 'decide'],
    );
  }

  /** A bad decision is noticed after the user's code has returned, so only `landmarks` can tell its line. */
  #fault(error: unknown, detail: string, landmarks: readonly Landmark[]): InputError {
    const { algorithm } = this.program;
    const origin = origins.get(algorithm);
    const line = landmarks.map((landmark) => origin?.lineOf?.(landmark)).find(Boolean);
    const place = locationOf(error) || (line ? ` at ${line}` : origin && !origin.builtIn ? ` in ${origin.source}` : '');
    const cause = error instanceof Mistake ? error.message : `it threw: ${messageOf(error)}`;
    return new AlgorithmFault(`algorithm ${algorithm.name} is faulty${place}: ${cause}${detail}`);
  }

  #framesOf(viewpoint: Viewpoint, embedding: Embedding): Frames {
    if (!this.#frames.has(viewpoint)) this.#frames.set(viewpoint, framesOf(viewpoint, embedding, this.choices));
    return this.#frames.get(viewpoint) as Frames;
  }

  #entrant(rank: number): InternalState {
    const { color, memory } = entryOf(this.program.algorithm, rank);
    return { color: knownColor(this.palette, color), points: NO_POINTS, memory: store(memory) };
  }

  /** Looks share their sites and ports, which are frozen. An algorithm that marks them may be correct, and gets its own. */
  #decide(robot: Robot, viewpoint: Viewpoint, senses: Senses): Look[] {
    if (!this.#isAudited) return this.#call(robot, viewpoint, senses);
    if (this.#slips.messages.has('write')) return this.#call(robot, viewpoint.writableCopy(), senses);
    try {
      return this.#call(robot, viewpoint, senses);
    } catch (error) {
      if (!isRefusedWrite(error)) throw error;
      const looks = this.#call(robot, viewpoint.writableCopy(), senses);
      const { name } = this.program.algorithm;
      this.#slips.note('write', () => `${name} changes its view${locationOf(error)}; no change outlasts the look`);
      return looks;
    }
  }

  #call(robot: Robot, viewpoint: Viewpoint, senses: Senses): Look[] {
    viewpoint.senses = senses;
    const here = viewpoint.site(robot.vertex);
    const farthest = viewpoint.range.declared === Infinity ? this.topology.vertexCount : viewpoint.range.declared;
    const view: View<unknown> = {
      color: robot.color,
      points: robot.points === NO_POINTS ? NO_POINTS : (viewpoint.ownPoints.of(robot.points) as Points),
      memory: viewpoint.ownMemory.of(robot.memory),
      onDoor: this.topology.doorRank(robot.vertex) > 0,
      here,
      ports: here.ports,
      frames: this.#embedding ? this.#framesOf(viewpoint, this.#embedding) : NO_FRAMES,
      within: (hops) => viewpoint.within(hops === Infinity && hops === viewpoint.range.declared ? farthest : hops),
      seesTraveler: (hops = farthest) => viewpoint.seesTraveler(hops),
    };
    this.#rule = undefined;
    const decision = this.program.algorithm.decide(viewpoint.shared(view), this.program.options);
    this.#rule = decision?.rule;
    this.farthestHop = Math.max(this.farthestHop, Math.min(viewpoint.farthestHop, viewpoint.range.reach));
    return looksOf(this, wellFormed(this.program.algorithm, decision), robot, viewpoint);
  }
}

function isSameLook(one: Look, other: Look): boolean {
  const isSame = (a: Json, b: Json): boolean => a === b || keyOf(a) === keyOf(b);
  return (
    one.rule === other.rule &&
    one.color === other.color &&
    one.to === other.to &&
    one.empty === other.empty &&
    isSame(one.points, other.points) &&
    isSame(one.memory, other.memory)
  );
}

function expectSame(looks: readonly Look[], repeated: readonly Look[]): void {
  if (looks.length === repeated.length && looks.every((look, index) => isSameLook(look, repeated[index]))) return;
  const [{ rule }, again] = [looks[0], repeated[0]];
  throw inconsistency(rule === again.rule ? `both by rule "${rule}"` : `rules "${rule}" and "${again.rule}"`);
}

export function inconsistency(evidence: string): Mistake {
  return new Mistake(
    `it answered one view in two ways (${evidence}); a decision may not depend on chance, time, outer variables or the order in which a bag is visited`,
  );
}

/** Refuses doors or a start that do not fit the algorithm. */
function refuseMisfit({ algorithm: { name }, choices }: Program, topology: Topology, palette: readonly string[]): void {
  if (choices.start === 'given' && !topology.start)
    throw new InputError(`${name} needs a start in place of doors, such as --start "${palette[0]} ${palette[0]}"`);
  if (choices.start === 'doors' && topology.start)
    throw new InputError(`the robots of ${name} enter through doors, so it takes no start`);
  topology.start?.forEach((colors, vertex) => {
    const stray = colors.find((color) => !palette.includes(color));
    const where = `on vertex ${topology.name(vertex)}`;
    if (stray !== undefined)
      throw new InputError(
        `the start has the color "${stray}" ${where}; the colors of ${name} are ${palette.join(', ')}`,
      );
    if (colors.length > 1 && choices.towers === 'none')
      throw new InputError(`the start has a tower ${where}, and the model of ${name} has no towers`);
  });
}
