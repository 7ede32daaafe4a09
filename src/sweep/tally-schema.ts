import * as v from 'valibot';
import type { Tally } from './tally.js';

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const decimal = v.pipe(v.string(), v.digits());
const instance = v.object({
  ports: v.array(v.array(count)),
  doors: v.array(count),
  start: v.optional(v.array(v.array(v.string()))),
});

/** For tallies that come from a file or another machine. */
export const tallySchema: v.GenericSchema<Tally> = v.object({
  graphs: count,
  instances: decimal,
  violatingInstances: decimal,
  classes: count,
  states: count,
  collides: v.boolean(),
  failures: v.array(v.object({ property: v.string(), instances: decimal, instance, steps: v.nullable(count) })),
  starts: v.optional(v.array(v.object({ graph: v.string(), start: v.string(), fails: v.array(v.string()) }))),
  times: v.nullable(
    v.object({ worst: v.nullable(v.union([count, v.literal('unbounded')])), best: v.nullable(count), instance }),
  ),
  usage: v.object({
    rulesFired: v.array(v.string()),
    colorsUsed: v.array(v.string()),
    farthestHop: count,
    mostPortsRemembered: count,
    mostPortsShown: count,
  }),
  tested: v.optional(v.array(v.string())),
  testedInDoubt: v.optional(v.boolean()),
  warnings: v.optional(v.array(v.string())),
  gaps: v.array(
    v.object({
      shard: v.string(),
      cause: v.picklist(['states', 'memory', 'time', 'interrupted', 'failed', 'missing']),
      detail: v.string(),
    }),
  ),
  fault: v.nullable(v.string()),
  files: v.optional(v.record(v.string(), v.string())),
});
