import type { Cut } from '../base/budget.js';
import type { Epochs } from '../engines/engine.js';
import { isSlower } from '../engines/instance-search.js';
import { jointUsage, NO_USAGE, type Usage } from '../engines/shared/usage.js';
import { edgeCount } from '../graph/adjacency.js';
import type { Instance } from '../graph/instance.js';
import type { Shard } from './shards.js';
import { mergeOutcomes, type StartOutcome } from './start-outcomes.js';

/** How one property fared. */
export interface Failure {
  readonly property: string;
  /** The number of instances on which it fails. */
  readonly instances: string;
  /** The smallest of them. */
  readonly instance: Instance;
  /** The length of its shortest counterexample; `null` if that was not sought, or not found within the limits. */
  readonly steps: number | null;
}

export interface Times extends Pick<Epochs, 'worst' | 'best'> {
  /** One that attains the worst. */
  readonly instance: Instance;
}

/** A part of a sweep that came to no verdict. */
export interface Gap {
  readonly shard: string;
  /** A limit, a shard that a queue gave up on, or one that no merged journal holds. */
  readonly cause: Cut | 'failed' | 'missing';
  readonly detail: string;
}

/** What some graphs came to, as JSON. Counts of instances are decimal strings. */
export interface Tally {
  readonly graphs: number;
  readonly instances: string;
  readonly violatingInstances: string;
  readonly classes: number;
  readonly states: number;
  /** Whether some run collides, whether or not that is checked. */
  readonly collides: boolean;
  readonly failures: readonly Failure[];
  /** In a model with a given start, the first few that work and the first few that fail. */
  readonly starts?: readonly StartOutcome[];
  readonly times: Times | null;
  readonly usage: Usage;
  /** The properties that were put to the test. The first journals do not have it. */
  readonly tested?: readonly string[];
  /** Whether `tested` may leave some out. */
  readonly testedInDoubt?: boolean;
  /** The slips that were noticed in users' code, if any. */
  readonly warnings?: readonly string[];
  readonly gaps: readonly Gap[];
  /** The message of an algorithm or property that broke its contract. */
  readonly fault: string | null;
  /** Of one shard: the digests of the files that the algorithm first loaded during a search. */
  readonly files?: Readonly<Record<string, string>>;
}

export const EMPTY_TALLY: Tally = {
  graphs: 0,
  instances: '0',
  violatingInstances: '0',
  classes: 0,
  states: 0,
  collides: false,
  failures: [],
  times: null,
  usage: NO_USAGE,
  tested: [],
  gaps: [],
  fault: null,
};

/** For a shard with no result at all. */
export function gapTally({ id, graphs }: Shard, cause: Gap['cause'], reason: string): Tally {
  return { ...EMPTY_TALLY, gaps: [{ shard: id, cause, detail: `${reason}; graphs: ${graphs.join(' ')}` }] };
}

const MOST_GAPS_NAMED = 20;

const sum = (one: string, other: string): string => String(BigInt(one) + BigInt(other));
const compareText = (one: string, other: string): number => Number(one > other) - Number(one < other);

/** Commutative and associative, so no result depends on which worker ends first. */
export function merge(one: Tally, other: Tally): Tally {
  return {
    graphs: one.graphs + other.graphs,
    instances: sum(one.instances, other.instances),
    violatingInstances: sum(one.violatingInstances, other.violatingInstances),
    classes: one.classes + other.classes,
    states: one.states + other.states,
    collides: one.collides || other.collides,
    failures: mergeFailures([...one.failures, ...other.failures]),
    ...((one.starts || other.starts) && { starts: mergeOutcomes([...(one.starts ?? []), ...(other.starts ?? [])]) }),
    times: one.times && other.times ? mergeTimes(one.times, other.times) : (one.times ?? other.times),
    usage: jointUsage(one.usage, other.usage),
    tested: [...new Set([...(one.tested ?? []), ...(other.tested ?? [])])].sort(),
    ...((isInDoubt(one) || isInDoubt(other)) && { testedInDoubt: true }),
    ...((one.warnings || other.warnings) && {
      warnings: [...new Set([...(one.warnings ?? []), ...(other.warnings ?? [])])].sort(),
    }),
    gaps: [...one.gaps, ...other.gaps]
      .sort((a, b) => compareText(a.shard + a.detail, b.shard + b.detail))
      .slice(0, MOST_GAPS_NAMED),
    fault: [one.fault, other.fault].filter((fault) => fault !== null).sort()[0] ?? null,
  };
}

function isInDoubt({ tested, testedInDoubt = false, classes }: Tally): boolean {
  return tested ? testedInDoubt : classes > 0;
}

/** One for each property, the smallest first. */
function mergeFailures(failures: Failure[]): Failure[] {
  const smallest = new Map<string, Failure>();
  for (const failure of failures.sort(compareFailures)) {
    const first = smallest.get(failure.property);
    smallest.set(failure.property, first ? { ...first, instances: sum(first.instances, failure.instances) } : failure);
  }
  return [...smallest.values()];
}

function compareFailures(one: Failure, other: Failure): number {
  const steps = (failure: Failure): number => failure.steps ?? Number.MAX_SAFE_INTEGER;
  return (
    compareInstances(one.instance, other.instance, steps(one) - steps(other)) ||
    compareText(one.property, other.property)
  );
}

function compareInstances(one: Instance, other: Instance, atEqualSize = 0): number {
  const text = ({ doors, ports, start }: Instance): string => JSON.stringify([doors, ports, start]);
  return (
    one.ports.length - other.ports.length ||
    edgeCount(one.ports) - edgeCount(other.ports) ||
    atEqualSize ||
    compareText(text(one), text(other))
  );
}

function mergeTimes(one: Times, other: Times): Times {
  const firstWins =
    one.worst === other.worst ? compareInstances(one.instance, other.instance) <= 0 : isSlower(one.worst, other.worst);
  const best = one.best === null || other.best === null ? (one.best ?? other.best) : Math.min(one.best, other.best);
  return { ...(firstWins ? one : other), best };
}
