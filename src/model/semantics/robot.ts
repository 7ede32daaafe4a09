import type { Topology } from '../../graph/topology.js';
import { type Json, keyOf, type StoredLight } from '../view/stored.js';
import { active } from '../view/view.js';

/** `looked`: it holds a decision; `ready`: it shows its new light, and has yet to leave; `moving`: it is on an edge. */
export type Phase = 'idle' | 'looked' | 'ready' | 'moving';

/** What a robot shows and remembers. Ports appear as `{ $port: [vertex, neighbor] }`. */
export interface InternalState<Memory = Json> extends StoredLight {
  readonly memory: Memory;
}

/** A decision with nothing left out. */
export interface Choice<Memory = Json> extends InternalState<Memory> {
  readonly rule: string;
  /** The vertex to move to; `null` if the robot stays. */
  readonly to: number | null;
}

/** A robot as a property sees it. */
export interface Robot<Memory = Json> extends InternalState<Memory> {
  /** Where it stands, or while it moves, the vertex that it left. */
  readonly vertex: number;
  /** How far it is in its cycle. Under SSYNC and FSYNC, always `idle`. */
  readonly phase: Phase;
  /** What it decided at its last look; `null` when it is idle. */
  readonly held: Choice<Memory> | null;
  /** It has stopped for good, and still shows its light. */
  readonly crashed?: true;
  /** It is the one robot that a property of each robot is asked about. */
  readonly followed?: true;
}

/** Whether a robot has neither finished nor crashed. */
export function canAct(robot: Robot): boolean {
  return active(robot) && !robot.crashed;
}

export function idleRobot(vertex: number, { color, points, memory }: InternalState): Robot {
  return { vertex, color, points, memory, phase: 'idle', held: null };
}

export function placeOf(topology: Topology, robot: Robot): number {
  return robot.phase === 'moving' ? topology.edgePlace(robot.vertex, robot.held?.to as number) : robot.vertex;
}

/** Equal exactly for robots that are the same in the model. The name of a rule is no part of a state. */
export function robotKey(robot: Robot): string {
  const { vertex, phase, held, crashed, followed } = robot;
  const pending = phase === 'looked' && held ? stateKey(held) : '';
  const key = `${vertex}${phase[0]}${held?.to ?? ''},${stateKey(robot)}${pending}`;
  return crashed || followed ? `${key}${crashed}${followed}` : key;
}

export function stateKey({ color, points, memory }: InternalState): string {
  return `${keyOf(color)}${keyOf(points)}${keyOf(memory)}`;
}

/** A copy with other fields. It is several times as fast as a spread, whose objects come in many shapes. */
export function changed(robot: Robot, vertex: number, state: InternalState, phase: Phase, held: Choice | null): Robot {
  const copy = { vertex, color: state.color, points: state.points, memory: state.memory, phase, held };
  return robot.crashed || robot.followed ? { ...robot, ...copy } : copy;
}
