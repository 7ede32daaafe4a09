import type { Task } from '../../base/budget.js';
import { type Refutation, refutationsOf } from '../../model/property/liveness.js';
import type { Liveness } from '../../model/property/property.js';
import type { Script } from '../engine.js';
import { EMPTY, type Node } from './diagrams/nodes.js';
import type { SetFunction } from './diagrams/sets.js';
import type { FairCycles } from './fair-cycles.js';
import { Layers, type Walk } from './layers.js';
import type { Reachable } from './reachable.js';
import type { State } from './space.js';

/** Without a loop, the run stops where its stem does. */
export interface Lasso {
  readonly stem: Script;
  readonly loop?: Script;
}

/** A fair run that breaks a liveness property: one that ends, if one does. `cycles` is missing if no run is infinite. */
export function* refuteLiveness(
  reachable: Reachable,
  property: Liveness,
  cycles: FairCycles | undefined,
): Task<Lasso | undefined> {
  const { space, actions, states } = reachable;
  const refutations = refutationsOf(property, space.topology.vertexCount);
  const ends = actions.ends(states);
  const since = space.sets.nodes.end;
  for (const looping of [false, true]) {
    if (looping ? !cycles : ends === EMPTY) continue;
    for (const refutation of refutations) {
      if (looping && refutation.mustEnd) continue;
      if (space.due()) yield;
      space.tidy(since);
      const lasso = yield* refute(reachable, property, refutation, looping ? (cycles as FairCycles) : ends);
      if (lasso) return lasso;
    }
  }
  return undefined;
}

/** Looks for a fair loop, or for one of some end states. */
function* refute(
  reachable: Reachable,
  property: Liveness,
  { vertices, fails }: Refutation,
  goal: FairCycles | Node,
): Task<Lasso | undefined> {
  const { space, moves, start, states } = reachable;
  const { sets, locals } = space;
  const failing = vertices.map((vertex): SetFunction => {
    const holding = space.filter(
      (place, local) => property.holdsAtPlace?.(locals.robotsOf(local), place, vertex) as boolean,
    );
    return (set) => sets.difference(set, holding(set));
  });
  const failingAll: SetFunction = (set) => failing.reduce((rest, keep) => keep(rest), set);
  if (typeof goal === 'number' && failingAll(goal) === EMPTY) return undefined;
  const allowed = fails === 'always' ? failingAll(states) : states;
  const layers = (): Layers => new Layers(space, moves, sets.intersection(start, allowed), allowed);
  const reached = fails === 'always' ? yield* layers().complete() : states;
  function* stemTo(state: State): Task<Script> {
    return fails === 'always' ? ((yield* layers().walkTo(state)) as Walk).steps : yield* reachable.runTo(state);
  }
  if (typeof goal === 'number') {
    const bad = failingAll(sets.intersection(goal, reached));
    return bad === EMPTY ? undefined : { stem: yield* stemTo(space.pick(bad)) };
  }
  const loop = yield* fails === 'again-and-again' ? goal.find(states, failing) : goal.find(failingAll(reached));
  return loop && { stem: yield* stemTo(loop.from), loop: loop.steps };
}
