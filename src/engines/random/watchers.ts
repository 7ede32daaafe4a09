import { distancesFrom } from '../../graph/instance.js';
import type { Topology } from '../../graph/topology.js';
import { holdsAround } from '../../model/property/local.js';
import type { Model } from '../../model/reference/model.js';
import { type RobotAction, robotsAt, type State } from '../../model/semantics/step.js';

const NOWHERE: readonly number[] = [];

/**
 * The vertices at which a robot's part in a step can be seen. Whoever sees an edge sees both its ends, so one end stands
 * for the edge.
 */
export function shownBy(part: RobotAction, isRound: boolean, before: State, after: State): readonly number[] {
  const { vertex } = part;
  switch (part.kind) {
    case 'look':
      return !isRound ? NOWHERE : part.to === null ? [vertex] : [vertex, part.to];
    case 'compute': {
      const [was, is] = [before.get(part.robot ?? vertex), after.get(part.robot ?? vertex)];
      return was?.color === is?.color && was?.points === is?.points ? NOWHERE : [vertex];
    }
    case 'depart':
      return [vertex];
    case 'arrive':
      return [part.to];
    case 'move':
      return [vertex, part.to];
    case 'crash':
      return NOWHERE;
  }
}

/** Who can see a change at a vertex: robots, and local invariants. The cost does not depend on the size of the graph. */
export class Watchers {
  readonly #model: Model;
  readonly #inSight: (vertex: number) => ReadonlySet<number>;
  readonly #invariants: ((state: State, vertex: number) => boolean)[];

  constructor(model: Model) {
    const { topology, program } = model;
    this.#model = model;
    this.#inSight = ballsOf(topology, program.visibility);
    this.#invariants = program.properties.flatMap((property) => {
      if (property.kind !== 'local') return [];
      const ball = ballsOf(topology, property.radius);
      return (state: State, vertex: number) =>
        [...ball(vertex)].every((center) =>
          holdsAround(property, topology, center, (place) => robotsAt(topology, state, place)),
        );
    });
  }

  /** Keys, among which are those of all idle robots that see the vertex. */
  robotsSeeing(state: State, vertex: number): Iterable<number> {
    const { topology, program } = this.#model;
    if (program.visibility === Infinity) return state.keys();
    const near = this.#inSight(vertex);
    return topology.start ? [...state.keys()].filter((key) => near.has(state.get(key)?.vertex ?? -1)) : near;
  }

  /** Whether the local invariants hold wherever they see the vertex. */
  invariantsHold(state: State, vertex: number): boolean {
    return this.#invariants.length === 0 || this.#invariants.every((holds) => holds(state, vertex));
  }
}

/** The vertices within `radius` hops of each, nearest first. */
function ballsOf(topology: Topology, radius: number): (center: number) => ReadonlySet<number> {
  const balls: ReadonlySet<number>[] = [];
  return (center) => {
    balls[center] ??= new Set(distancesFrom((near) => topology.neighbors(near), center, radius).keys());
    return balls[center];
  };
}
