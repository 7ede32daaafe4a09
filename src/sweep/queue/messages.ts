import * as v from 'valibot';
import { REDUCTIONS } from '../../engines/options.js';
import { SCHEDULERS } from '../../model/program.js';
import type { Assignment, Job } from '../executor.js';
import type { Plan } from '../plan.js';
import type { Shard } from '../shards.js';
import type { Tally } from '../tally.js';
import { tallySchema } from '../tally-schema.js';

/** What a coordinator asks for. Workers of every version read `version`, so that field must stay. */
export interface Notice {
  /** Of myopic. */
  readonly version: string;
  readonly plan: Plan;
}

/** The data of a BullMQ job. It names an algorithm, and holds no path or code. */
export interface Order extends Notice, Job, Pick<Assignment, 'limits'> {}

/** A worker's answer to a notice. Coordinators of every version read it. */
export interface Reply {
  readonly worker: string;
  readonly threads: number;
  /** Why it takes no shard of this sweep. */
  readonly refusal: string | null;
}

const positive = v.pipe(v.number(), v.safeInteger(), v.minValue(1));

const noticeEntries = {
  version: v.string(),
  plan: v.pipe(
    v.strictObject({
      algorithm: v.string(),
      fingerprint: v.string(),
      options: v.record(v.string(), v.string()),
      scheduler: v.picklist(SCHEDULERS),
      // In JSON, a view of the whole graph is null.
      visibility: v.union([
        positive,
        v.literal(Infinity),
        v.pipe(
          v.null(),
          v.transform(() => Infinity),
        ),
      ]),
      crashes: v.optional(positive),
      properties: v.array(v.string()),
      doors: v.union([v.literal(0), positive]),
      doorDegree: v.optional(positive),
      robots: v.optional(positive),
      start: v.optional(v.string()),
      reduction: v.picklist(REDUCTIONS),
      keepGoing: v.boolean(),
      epochs: v.boolean(),
    }),
    v.check(({ doors, robots, start }) => (doors === 0) === ((robots ?? start) !== undefined)),
  ),
};

export const versionSchema = v.object({ version: v.string() });

export const noticeSchema: v.GenericSchema<unknown, Notice> = v.strictObject(noticeEntries);

export const orderSchema: v.GenericSchema<unknown, Order> = v.strictObject({
  ...noticeEntries,
  limits: v.strictObject({
    maxStates: v.optional(positive),
    maxMemory: v.optional(v.pipe(v.number(), v.gtValue(0))),
  }),
  shard: v.strictObject({
    id: v.string(),
    vertices: positive,
    edges: positive,
    graphs: v.array(v.string()),
    starts: v.optional(v.array(v.string())),
  }),
  settled: v.array(v.string()),
});

export const replySchema: v.GenericSchema<Reply> = v.object({
  worker: v.string(),
  threads: positive,
  refusal: v.nullable(v.string()),
});

/** Whether a value is a tally that accounts for the shard: a worker must search every graph, or say why not. */
export function isTallyOf(shard: Shard, value: unknown): value is Tally {
  if (!v.is(tallySchema, value)) return false;
  if (shard.starts && isFinal(value)) return value.instances === String(shard.starts.length);
  return value.graphs === shard.graphs.length || !isFinal(value) || value.failures.length > 0;
}

/** Whether a tally depends on no limit, and so may be reused. */
export function isFinal({ gaps, fault }: Tally): boolean {
  return gaps.length === 0 && fault === null;
}
