import { range } from '../../graph/adjacency.js';
import type { Graph } from '../../graph/topology.js';
import type { Breach } from './evaluate.js';
import { guarded, verdictFrom } from './guard.js';
import { type Liveness, made, type PropertyOf } from './property.js';
import type { Scene } from './scene.js';

/** A condition on states that runs must come to meet. A run that reaches an end state stays in it forever. */
export interface LivenessCondition<Memory = unknown> {
  readonly name: string;
  readonly description?: string;
  /** Asks it of `each` vertex, or of `some` one vertex, which `holds` then gets. By default it is of the whole state. */
  readonly vertices?: 'each' | 'some';
  holds(scene: Scene<Memory>, vertex: number): boolean;
}

/** In every fair run, the condition holds at some time. */
export function eventually<Memory = unknown>(condition: LivenessCondition<Memory>): PropertyOf<Memory> {
  return made({ ...(condition as LivenessCondition), kind: 'liveness', when: 'eventually' });
}

/** In every fair run, the condition holds again and again. */
export function infinitelyOften<Memory = unknown>(condition: LivenessCondition<Memory>): PropertyOf<Memory> {
  return made({ ...(condition as LivenessCondition), kind: 'liveness', when: 'infinitely-often' });
}

/** In every fair run, the condition holds from some time on. */
export function eventuallyAlways<Memory = unknown>(condition: LivenessCondition<Memory>): PropertyOf<Memory> {
  return made({ ...(condition as LivenessCondition), kind: 'liveness', when: 'eventually-always' });
}

/** What a fair run must do to break a property. An end state counts as a loop of one state. */
export interface Refutation {
  /** The vertices that the condition is asked about; just 0 if it is about the whole state. */
  readonly vertices: readonly number[];
  /** Where the condition must fail: in all states, in all of the loop, or for each vertex in some state of the loop. */
  readonly fails: 'always' | 'in-loop' | 'again-and-again';
  /** Whether only a run that reaches an end state counts. */
  readonly mustEnd: boolean;
}

const FAILS = {
  eventually: 'always',
  'before-end': 'always',
  'infinitely-often': 'in-loop',
  'eventually-always': 'again-and-again',
} as const;

/** The ways to break a property. One is enough. */
export function refutationsOf({ when, vertices }: Liveness, vertexCount: number): Refutation[] {
  const all = range(vertices ? vertexCount : 1);
  const groups = vertices === 'each' ? all.map((vertex) => [vertex]) : [all];
  return groups.map((group) => ({ vertices: group, fails: FAILS[when], mustEnd: when === 'before-end' }));
}

export function holdsAt(property: Liveness, scene: Scene, vertex: number): boolean {
  return guarded(property, (protection) => verdictFrom(property.holds(protection.scene(scene), vertex)));
}

/** Whether a run that repeats `loop` forever refutes a property. `met` has the vertices for which it held before. */
export function refutes(
  property: Liveness,
  { vertices, fails }: Refutation,
  met: ReadonlySet<number>,
  loop: readonly Scene[],
): boolean {
  return vertices.every((vertex) => {
    const failsIn = (scene: Scene): boolean => !holdsAt(property, scene, vertex);
    return fails === 'again-and-again'
      ? loop.some(failsIn)
      : !(fails === 'always' && met.has(vertex)) && loop.every(failsIn);
  });
}

/** `how` says how the run goes on. */
export function livenessBreach(property: Liveness, { vertices, fails }: Refutation, graph: Graph, how: string): Breach {
  const marked = property.vertices === 'each' ? vertices : [];
  const vertex = marked.map((one) => graph.name(one)).join();
  const subject = { each: ` for vertex ${vertex}`, some: ' for any one vertex', whole: '' }[
    property.vertices ?? 'whole'
  ];
  const verb = {
    always: 'never holds',
    'in-loop': 'never holds again',
    'again-and-again': 'never comes to hold for good',
  }[fails];
  const what = property.failure?.(vertex) ?? `the condition of ${property.name} ${verb}${subject}`;
  return { property: property.name, message: `${how}, and ${what}`, vertices: marked };
}
