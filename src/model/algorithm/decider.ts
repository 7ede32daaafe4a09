import { InputError, messageOf } from '../../base/errors.js';
import type { Topology } from '../../graph/topology.js';
import type { Program } from '../program.js';
import type { InternalState, Robot } from '../semantics/robot.js';
import type { Look } from '../semantics/step.js';
import type { World } from '../semantics/transitions.js';
import { describeView } from '../view/describe.js';
import { SiteViewpoint } from '../view/site.js';
import {
  indistinguishable,
  isPlainObject,
  isStoredPort,
  NO_POINTS,
  revive,
  type StoredPoints,
  store,
} from '../view/stored.js';
import { FINISH, type Points, type PortLabel, type View } from '../view/view.js';
import type { Senses, Viewpoint } from '../view/viewpoint.js';
import { type Decision, paletteOf } from './algorithm.js';
import { type DeterminismAudit, Recording } from './determinism-audit.js';
import { locationOf } from './location.js';
import { AlgorithmFault, Mistake } from './mistake.js';
import { type Landmark, origins } from './origin.js';

const DECISION_FIELDS = ['rule', 'color', 'points', 'memory', 'move'];

/** Calls an algorithm on one graph, and holds it to its contract. Both engines decide through this. */
export class Decider implements World {
  readonly program: Program;
  readonly topology: Topology;
  readonly entrants: readonly InternalState[];
  readonly palette: readonly string[];
  /** The most hops that any look has asked about. */
  farthestHop = 0;
  readonly #colors: ReadonlySet<string>;
  readonly #viewpoints: Viewpoint[] = [];
  /** Built-ins are audited by their tests, and every other algorithm at each look. */
  readonly #mirrors: Viewpoint[] | undefined;
  readonly #audit: DeterminismAudit | undefined;
  /** The rule of the latest decision. */
  #rule: string | undefined;

  constructor(program: Program, topology: Topology) {
    this.program = program;
    this.topology = topology;
    this.#mirrors = origins.get(program.algorithm)?.builtIn ? undefined : [];
    this.#audit = origins.get(program.algorithm)?.audit;
    try {
      this.palette = paletteOf(program.algorithm, topology.doors.length);
      this.#colors = new Set(this.palette);
      this.entrants = topology.doors.map((_, index) => this.#entrant(index + 1));
    } catch (error) {
      throw error instanceof InputError ? error : this.#fault(error, '', ['initial']);
    }
  }

  look(robot: Robot, senses: Senses): Look {
    const recording = this.#audit?.hasRoom ? new Recording(senses) : undefined;
    let look: Look;
    try {
      look = this.#decide(robot, this.#viewpointOf(robot.vertex, this.#viewpoints), recording ?? senses);
      if (this.#mirrors) expectSame(look, this.#decide(robot, this.#viewpointOf(robot.vertex, this.#mirrors), senses));
    } catch (error) {
      throw this.faultOnView(error, robot, senses);
    }
    if (recording) {
      recording.seal();
      this.#audit?.keep(() => this.#repeat(look, robot, recording));
    }
    this.#audit?.tick();
    return look;
  }

  #repeat(look: Look, robot: Robot, recording: Recording): void {
    recording.strayed = false;
    try {
      expectSame(look, this.#decide(robot, this.#viewpointOf(robot.vertex, this.#viewpoints), recording));
    } catch (error) {
      if (recording.strayed) return;
      const fault = this.faultOnView(error, robot, recording);
      throw new AlgorithmFault(`${fault.message} (robots that it did not ask about are left out)`);
    }
  }

  faultOnView(error: unknown, robot: Robot, senses: Senses): InputError {
    const { visibleGraph } = this.#viewpointOf(robot.vertex, this.#viewpoints);
    return this.#fault(
      error,
      `\n  view: ${describeView(this.topology, visibleGraph, robot, (place) => senses.lightAt(place))}`,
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

  #viewpointOf(vertex: number, viewpoints: Viewpoint[]): Viewpoint {
    const range = { declared: this.program.algorithm.visibility, reach: this.program.visibility };
    viewpoints[vertex] ??= new SiteViewpoint(this.topology, vertex, range, viewpoints === this.#mirrors);
    return viewpoints[vertex];
  }

  #entrant(rank: number): InternalState {
    const { initial } = this.program.algorithm;
    const { color, memory } = typeof initial === 'function' ? initial(rank) : initial;
    return { color: this.#knownColor(color), points: NO_POINTS, memory: store(memory) };
  }

  #knownColor(color: string): string {
    if (this.#colors.has(color)) return color;
    throw new Mistake(
      `it chose the color ${JSON.stringify(color)}, which is not among its colors (${this.palette.join(', ')})`,
    );
  }

  #decide(robot: Robot, viewpoint: Viewpoint, senses: Senses): Look {
    viewpoint.senses = senses;
    const here = viewpoint.site(robot.vertex);
    const view: View<unknown> = {
      color: robot.color,
      points: viewpoint.light(robot).points,
      memory: revive(robot.memory, viewpoint.order),
      onDoor: this.topology.doorRank(robot.vertex) > 0,
      here,
      ports: here.ports,
      within: (hops) => viewpoint.within(hops),
      seesTraveler: (hops = viewpoint.range.declared) => viewpoint.seesTraveler(hops),
    };
    this.#rule = undefined;
    const decision = this.program.algorithm.decide(view, this.program.options);
    this.#rule = decision?.rule;
    this.farthestHop = Math.max(this.farthestHop, Math.min(viewpoint.farthestHop, viewpoint.range.reach));
    return this.#complete(this.#wellFormed(decision), robot, viewpoint);
  }

  #wellFormed(decision: Decision<unknown>): Decision<unknown> {
    if (decision instanceof Promise) {
      // Left unhandled, a rejection would end the process with the status of a violation.
      decision.catch(() => {});
      throw new Mistake('it returned a promise; "decide" cannot be async');
    }
    if (!isPlainObject(decision as unknown) || typeof decision.rule !== 'string') {
      throw new Mistake('it returned no decision; "decide" must return an object with the name of a "rule"');
    }
    if (!Object.hasOwn(this.program.algorithm.rules, decision.rule)) {
      throw new Mistake(`it named the rule "${decision.rule}", which is not among its "rules"`);
    }
    for (const field in decision) {
      if (!DECISION_FIELDS.includes(field)) {
        throw new Mistake(`rule "${decision.rule}" sets "${field}"; a decision has only ${DECISION_FIELDS.join(', ')}`);
      }
    }
    return decision;
  }

  #complete(decision: Decision<unknown>, robot: Robot, viewpoint: Viewpoint): Look {
    const { vertex } = robot;
    const { rule } = decision;
    const color = decision.color === undefined ? robot.color : this.#knownColor(decision.color);
    const points =
      color === FINISH ? NO_POINTS : decision.points === undefined ? robot.points : storePoints(decision.points);
    const memory = decision.memory === undefined ? robot.memory : store(decision.memory);
    const to = decision.move === undefined ? null : target(viewpoint, vertex, decision.move, rule);
    if (to !== null && color === FINISH) throw new Mistake(`rule "${rule}" both finishes and moves`);
    if (
      to === null &&
      color === robot.color &&
      indistinguishable([points, memory], [robot.points, robot.memory], viewpoint.senses)
    ) {
      return { kind: 'look', vertex, rule, color, points: robot.points, memory: robot.memory, to, empty: true };
    }
    return { kind: 'look', vertex, rule, color, points, memory, to };
  }
}

function expectSame(look: Look, again: Look): void {
  if (JSON.stringify(look) === JSON.stringify(again)) return;
  const { rule } = look;
  throw inconsistency(rule === again.rule ? `both by rule "${rule}"` : `rules "${rule}" and "${again.rule}"`);
}

export function inconsistency(evidence: string): Mistake {
  return new Mistake(
    `it answered one view in two ways (${evidence}); a decision may not depend on chance, time, outer variables or the order in which a bag is visited`,
  );
}

function storePoints(points: Points): StoredPoints {
  const entries = isPlainObject(points) ? Object.entries(store(points) as StoredPoints) : undefined;
  const shown = entries?.filter(([, port]) => port !== null);
  if (!shown?.every(([, port]) => isStoredPort(port)))
    throw new Mistake('"points" must be an object whose values are ports');
  return shown.length > 0 ? Object.fromEntries(shown) : NO_POINTS;
}

function target(viewpoint: Viewpoint, vertex: number, move: PortLabel, rule: string): number {
  const neighbor = viewpoint.resolve(vertex, move);
  if (neighbor < 0) throw new Mistake(`rule "${rule}" moves by port ${move.number}, which its vertex does not have`);
  return neighbor;
}
