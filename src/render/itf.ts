import type { Choice, InternalState } from '../model/semantics/robot.js';
import { isStoredPort, type Json } from '../model/view/stored.js';
import type { Trace } from '../trace/trace.js';
import { titleOf } from './frames/captions.js';
import { type Actor, IndexedTrace, type RobotStep } from './frames/indexed-trace.js';
import { unrolled } from './itf-loop.js';

const PARAMS = ['ports', 'doors', 'names'];
const VARS = ['robots', 'lastStep', 'collision'];
const NONE = { tag: 'None', value: tuple([]) };

/** A trace in the Informal Trace Format of Quint and Apalache, one line a state, piece by piece. */
export function* itfPieces(trace: Trace): Generator<string> {
  const given = new IndexedTrace(trace);
  const { indexed, loop, last } = closeLoop(given);
  const meta = {
    format: 'ITF',
    'format-description': 'https://apalache-mc.org/docs/adr/015adr-trace.html',
    source: trace.algorithm.name,
    status: trace.violation ? 'violation' : 'ok',
    description: titleOf(given),
  };
  const head = { '#meta': meta, params: PARAMS, vars: VARS, loop };
  yield `${JSON.stringify(head).slice(0, -1)},"states":[\n`;
  for (let frame = 0; frame <= last; frame++) {
    yield `${JSON.stringify(stateOf(indexed, frame))}${frame < last ? ',' : ''}\n`;
  }
  yield ']}\n';
}

/**
 * ITF wants the last state of a lasso to equal the state at `loop` in every variable. A loop may be entered by another
 * step than its last, and then starts later.
 */
function closeLoop(given: IndexedTrace): { indexed: IndexedTrace; loop?: number; last: number } {
  const { loopStart } = given.trace;
  if (loopStart === null) return { indexed: given, last: given.length };
  const { steps, period } = unrolled(given, loopStart);
  const indexed = new IndexedTrace({ ...given.trace, steps });
  const text = (frame: number): string => JSON.stringify(variablesOf(indexed, frame));
  let loop = loopStart;
  while (text(loop) !== text(loop + period)) loop++;
  return { indexed, loop, last: loop + period };
}

function stateOf(indexed: IndexedTrace, frame: number): Json {
  return {
    '#meta': { index: frame },
    ...(frame === 0 ? paramsOf(indexed) : {}),
    ...variablesOf(indexed, frame),
  };
}

function variablesOf(indexed: IndexedTrace, frame: number): Record<string, Json> {
  return {
    robots: map(
      indexed.cast(frame).map((actor) => [integer(actor.number), robotOf(actor, Boolean(indexed.trace.crashes))]),
    ),
    lastStep: set((indexed.robotSteps[frame - 1] ?? []).map(robotStepOf)),
    collision: set((indexed.frames[frame].collision ?? []).map(integer)),
  };
}

function paramsOf({ trace: { instance }, topology }: IndexedTrace): Record<string, Json> {
  return {
    ports: map(instance.ports.map((neighbors, vertex) => [integer(vertex), neighbors.map(integer)])),
    doors: instance.doors.map(integer),
    names: map(instance.ports.map((_, vertex) => [integer(vertex), topology.name(vertex)])),
  };
}

function robotOf(actor: Actor, mayCrash: boolean): Json {
  const { vertex, phase, held, crashed = false } = actor;
  return {
    vertex: integer(vertex),
    phase,
    ...mindOf(actor),
    held: held ? some(choiceOf(held)) : NONE,
    ...(mayCrash && { crashed }),
  };
}

function choiceOf(choice: Choice): Json {
  return { rule: choice.rule, ...mindOf(choice), to: choice.to === null ? NONE : some(integer(choice.to)) };
}

function mindOf({ color, points, memory }: InternalState): Record<string, Json> {
  return {
    color,
    points: map(Object.entries(points).map(([name, port]) => [name, stored(port)])),
    memory: stored(memory),
  };
}

function robotStepOf({ robot, step }: RobotStep): Json {
  return { robot: integer(robot), kind: step.kind, rule: step.rule };
}

function stored(value: Json): Json {
  if (value === null) return NONE;
  if (typeof value === 'number') return Number.isInteger(value) ? integer(value) : { '#unserializable': String(value) };
  if (typeof value !== 'object') return value;
  if (isStoredPort(value)) return tuple(value.$port.map(integer));
  if (Array.isArray(value)) return value.map(stored);
  const fields = Object.entries(value).map(([key, item]): [string, Json] => [key, stored(item)]);
  // Readers would take a record with such a field for a variant, or for one of the format's own forms.
  return fields.some(([key]) => key.startsWith('#') || key === 'tag') ? map(fields) : Object.fromEntries(fields);
}

function integer(value: number): Json {
  return { '#bigint': BigInt(value).toString() };
}

function tuple(items: readonly Json[]): Json {
  return { '#tup': items };
}

function set(items: readonly Json[]): Json {
  return { '#set': items };
}

function map(entries: readonly (readonly [Json, Json])[]): Json {
  return { '#map': entries };
}

function some(value: Json): Json {
  return { tag: 'Some', value };
}
