import * as v from 'valibot';
import { SCHEDULERS } from '../model/program.js';
import { CHOICES } from '../model/semantics/choices.js';
import { isPlainObject, type Json, MAX_NESTING } from '../model/view/stored.js';
import { count, instance, positive } from './stored-json.js';
import { TRACE_FORMAT } from './trace.js';

const port = v.strictObject({ $port: v.strictTuple([count, count]) });

function isMemory(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return value !== undefined;
  if (isPlainObject(value) && '$port' in value) return v.is(port, value);
  return depth <= MAX_NESTING && Object.values(value).every((item) => isMemory(item, depth + 1));
}

const internalState = {
  color: v.string(),
  points: v.record(v.string(), port),
  memory: v.custom<Json>((value) => isMemory(value), 'not a value that memory can hold'),
};
const acting = { vertex: count, robot: v.optional(count), rule: v.string() };
const look = v.object({
  kind: v.literal('look'),
  ...acting,
  ...internalState,
  to: v.nullable(count),
  empty: v.optional(v.literal(true)),
});

const step = v.variant('kind', [
  look,
  v.object({ kind: v.literal('compute'), ...acting }),
  v.object({
    kind: v.picklist(['depart', 'arrive', 'move']),
    vertex: count,
    to: count,
    rule: v.string(),
    robot: v.optional(count),
  }),
  v.object({ kind: v.literal('crash'), ...acting, to: v.optional(count), rule: v.literal('') }),
  v.object({ kind: v.literal('round'), looks: v.pipe(v.array(look), v.minLength(1)) }),
]);

export const traceSchema = v.object({
  format: v.literal(TRACE_FORMAT),
  version: v.picklist([1, 2]),
  algorithm: v.object({
    name: v.string(),
    builtIn: v.boolean(),
    options: v.record(v.string(), v.string()),
    colors: v.array(v.string()),
    entrants: v.array(v.object(internalState)),
    rules: v.record(v.string(), v.string()),
  }),
  scheduler: v.picklist(SCHEDULERS),
  model: v.optional(
    v.strictObject({
      start: v.picklist(CHOICES.start),
      towers: v.picklist(CHOICES.towers),
      orientation: v.picklist(CHOICES.orientation),
      moves: v.picklist(CHOICES.moves),
      shape: v.picklist(CHOICES.shape),
    }),
  ),
  crashes: v.optional(count),
  visibility: positive,
  instance: v.object({
    ports: instance.entries.ports,
    doors: instance.entries.doors,
    start: v.optional(v.array(v.array(v.string()))),
    names: instance.entries.names,
  }),
  violation: v.nullable(v.object({ property: v.string(), message: v.string(), vertices: v.array(count) })),
  loopStart: v.nullable(count),
  steps: v.array(step),
});
