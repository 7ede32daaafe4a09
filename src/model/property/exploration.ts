// The problems of robots that stand on a given start.
import type { Topology } from '../../graph/topology.js';
import { placeOf } from '../semantics/robot.js';
import { atEnd, type Liveness, type Property, terminates } from './property.js';

type PlaceWise = Omit<Liveness, 'kind' | 'holds'> & Required<Pick<Liveness, 'holdsAtPlace'>>;

/** A condition that is met when every place meets its own part, which engines can tabulate. */
function placeWise(definition: PlaceWise): Property {
  return {
    ...definition,
    kind: 'liveness',
    holds({ graph, robots }, vertex) {
      const places = robots.map((robot) => placeOf(graph as Topology, robot));
      // These conditions ask nothing of an empty place, unless it is the vertex.
      return [vertex, ...places].every((place) =>
        definition.holdsAtPlace(
          robots.filter((_, index) => places[index] === place),
          place,
          vertex,
        ),
      );
    },
  };
}

const isOccupied: PlaceWise['holdsAtPlace'] = (robots, place, vertex) => place !== vertex || robots.length > 0;

export const exploresForever = placeWise({
  name: 'explores-forever',
  description: 'each vertex is occupied again and again',
  when: 'infinitely-often',
  vertices: 'each',
  holdsAtPlace: isOccupied,
  failure: (vertex) => `no robot is ever on vertex ${vertex} again`,
});

export const eachExploresForever = placeWise({
  name: 'each-explores-forever',
  description: 'each robot is on each vertex again and again',
  when: 'infinitely-often',
  vertices: 'each',
  followsRobot: true,
  holdsAtPlace: (robots, place, vertex) => place !== vertex || robots.some((robot) => robot.followed),
  failure: (vertex) => `one of the robots is never on vertex ${vertex} again`,
});

export const explored = placeWise({
  name: 'explored',
  description: 'no run ends before every vertex has been occupied',
  when: 'before-end',
  vertices: 'each',
  holdsAtPlace: isOccupied,
  failure: (vertex) => `no robot has been on vertex ${vertex}`,
});

export const gathers = placeWise({
  name: 'gathers',
  description: 'from some time on, all robots that have not crashed stay on one vertex',
  when: 'eventually-always',
  vertices: 'some',
  holdsAtPlace: (robots, place, vertex) => place === vertex || robots.every((robot) => robot.crashed),
  failure: () => 'the robots never settle on one vertex',
});

export const towerFree: Property = {
  kind: 'local',
  name: 'tower-free',
  description: 'no two robots are on one vertex',
  radius: 0,
  holds: (site) => site.robots.size < 2,
  failure: (vertex) => `robots form a tower on vertex ${vertex}`,
};

export const dispersed = atEnd({
  name: 'dispersed',
  description: 'in the end no two robots are on one vertex',
  holds: (scene) => scene.robots.every(({ vertex }) => scene.robotsAt(vertex).length < 2),
  explain(scene) {
    const vertices = scene.robots.map(({ vertex }) => vertex).filter((vertex) => scene.robotsAt(vertex).length > 1);
    return { message: `the run ends with a tower on vertex ${scene.graph.name(vertices[0])}`, vertices: [vertices[0]] };
  },
});

/** The problem `explores-forever`. */
export const perpetualExploration: readonly Property[] = [exploresForever];

/** The problem `terminates`, `explored`. */
export const terminatingExploration: readonly Property[] = [terminates, explored];

/** The problem `gathers`. */
export const gathering: readonly Property[] = [gathers];

/** The problem `terminates`, `dispersed`. */
export const dispersion: readonly Property[] = [terminates, dispersed];
