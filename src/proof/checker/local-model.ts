import { Piece } from '../../graph/piece.js';
import type { Topology } from '../../graph/topology.js';
import { Decider } from '../../model/algorithm/decider.js';
import type { Program } from '../../model/program.js';
import { holdsAround } from '../../model/property/local.js';
import type { LocalInvariant } from '../../model/property/property.js';
import { type InternalState, placeOf, type Robot } from '../../model/semantics/robot.js';
import {
  advanced,
  afterLook,
  applyTransitions,
  type LocalState,
  localRules,
} from '../../model/semantics/transitions.js';
import { isStoredPort, type Json, type StoredPoints } from '../../model/view/stored.js';
import type { CellRobot, Instances, Link } from '../format.js';
import { type Automaton, keyOfRobot, Rejection, type Transition } from './automaton.js';
import { Ball, NOWHERE } from './ball.js';
import type { Surroundings } from './surroundings.js';

/** What one step of one robot does. */
export interface Effect {
  /** The robot's cell after the step. */
  readonly cell: number;
  /** The robot, if it has gone over to another cell. */
  readonly sent?: { readonly link: Link; readonly robot: CellRobot; readonly key: string };
}

/** Runs the reference model on what is visible around a cell. `above` is what the cell sees upward. */
export class LocalModel {
  /** Whether some step that was met collides. */
  collides = false;
  /** Whether some robot that was met is bound for another vertex. */
  moves = false;
  /** The steps that were met, by robot before and after, with -1 for a move up, 1 for one down, and else 0. */
  readonly robotSteps = new Map<string, readonly [before: string, after: string, direction: number]>();
  readonly #program: Program;
  readonly #instances: Instances;
  readonly #automaton: Automaton;
  readonly #around: Surroundings;
  readonly #topologies = new Map<string, Topology>();
  readonly #deciders = new Map<Topology, Decider>();
  readonly #effects = new Map<string, Map<number, readonly Effect[]>>();
  readonly #verdicts = new Map<LocalInvariant, Map<string, boolean>>();

  constructor(program: Program, instances: Instances, automaton: Automaton, around: Surroundings) {
    this.#program = program;
    this.#instances = instances;
    this.#automaton = automaton;
    this.#around = around;
  }

  /** How far the next step of a robot reads. */
  reach(robot: CellRobot): number {
    return robot.held ? 1 : this.#program.visibility;
  }

  /** The steps of a cell's robot, as a function of what is above. An empty look has none, and neither has a collision. */
  effects(transition: Transition, actor: number): (above: number) => readonly Effect[] {
    const cell = this.#automaton.cells[transition.cell];
    const robot = cell.robots[actor];
    const hops = this.reach(robot);
    const below = this.#around.below(transition, hops);
    const key = `${transition.cell},${actor},${below}`;
    const known = this.#effects.get(key) ?? new Map<number, readonly Effect[]>();
    this.#effects.set(key, known);
    const find = (above: number): Effect[] => {
      const ball = new Ball(
        this.#around,
        { cell, below, above },
        [robot.vertex, hops],
        this.#instances,
        this.#topologies,
      );
      const effects = this.#step(ball, robot).map(([after, ...entrants]): Effect => {
        const link = after.vertex === ball.center ? 'x' : (robot.held?.to as Link);
        const [moved, ...fresh] = [after, ...entrants].map((one) => inCell(ball, one));
        const step = [keyOfRobot(robot), keyOfRobot(moved), link === 'x' ? 0 : link[0] === 'u' ? -1 : 1] as const;
        this.robotSteps.set(step.join(), step);
        const robots = cell.robots.toSpliced(actor, 1, ...fresh, ...(link === 'x' ? [moved] : []));
        const sent = link === 'x' ? undefined : { link, robot: moved, key: step[1] };
        return { cell: this.#automaton.numberOf({ ports: cell.ports, robots }), sent };
      });
      if (ball.guessed) throw new Rejection('the algorithm asks about ports that the invariant does not tell');
      return effects;
    };
    return (above) => known.get(above) ?? (known.set(above, find(above)).get(above) as Effect[]);
  }

  /** Whether a local condition holds around each vertex of a transition's cell. */
  holds(property: LocalInvariant, transition: Transition, context: number): boolean {
    const { radius } = property;
    const cell = this.#automaton.cells[transition.cell];
    const sight = { cell, below: this.#around.below(transition, radius), above: this.#around.trim(context, radius) };
    const known = this.#verdicts.get(property) ?? new Map<string, boolean>();
    this.#verdicts.set(property, known);
    const key = `${transition.cell},${sight.above},${sight.below}`;
    const holds =
      known.get(key) ??
      cell.ports.every((_, vertex) => {
        const ball = new Ball(this.#around, sight, [vertex, radius], this.#instances, this.#topologies);
        return holdsAround(property, ball.topology, ball.center, (place) => ball.lightsAt(place));
      });
    known.set(key, holds);
    return holds;
  }

  /** For each way to take the step: the robot after it, and whoever enters in its place. */
  #step(ball: Ball, { held, ...rest }: CellRobot): LocalState[] {
    const world = this.#deciders.get(ball.topology) ?? new Decider(this.#program, ball.topology);
    this.#deciders.set(ball.topology, world);
    const choice = held && { ...held, rule: '', to: held.to === null ? null : ball.along(held.to) };
    const robot: Robot = { ...rest, vertex: ball.center, held: choice };
    if (!held) return world.looks(robot, ball).flatMap((look) => (look.empty ? [] : [[afterLook(robot, look)]]));
    this.moves ||= held.to !== null;
    const after = advanced(world, robot);
    const from = placeOf(ball.topology, robot);
    // Of the other robots, a step reads only that they are there.
    const locals = new Map<number, LocalState>([[from, [robot]]]);
    const places = {
      get: (place: number) => locals.get(place) ?? (ball.lightsAt(place) as LocalState),
      set: (place: number, local: LocalState) => locals.set(place, local),
    };
    const collision = applyTransitions(localRules(world), places, [[robot, after]]);
    this.collides ||= collision !== undefined;
    return collision ? [] : [[after, ...places.get(from).filter((other) => other !== after)]];
  }
}

/** How robots enter. */
export function entrantOf(program: Program, { start, maxDegree }: Instances): InternalState {
  const ports = [[1], [0]];
  const edge = new Piece(start ? { ports, doors: [], start: [] } : { ports, doors: [0] }, maxDegree);
  return new Decider(program, edge).entrants[0];
}

function inCell(ball: Ball, robot: Robot): CellRobot {
  // All that a robot can learn from a stored port is its number.
  const numbered = (value: Json): Json => {
    if (typeof value !== 'object' || value === null) return value;
    if (isStoredPort(value)) return { $port: [NOWHERE, ball.numberOf(...value.$port)] };
    if (Array.isArray(value)) return value.map(numbered);
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, numbered(item)]));
  };
  const internal = ({ color, points, memory }: InternalState): InternalState => ({
    color,
    points: numbered(points) as StoredPoints,
    memory: numbered(memory),
  });
  const { vertex, phase, held } = robot;
  return {
    ...internal(robot),
    vertex: ball.indexInCell(vertex),
    phase,
    held: held && { ...internal(held), to: held.to === null ? null : ball.linkTo(held.to) },
  };
}
