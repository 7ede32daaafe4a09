import { minimumCoverSize } from '../graph/minimum-cover.js';
import type { Graph } from '../graph/topology.js';
import { atEnd, collisionFree, type Explanation, type Property, terminates } from './property.js';
import type { Scene } from './scene.js';
import { active } from './view.js';

export function vertexSet(graph: Pick<Graph, 'name'>, vertices: readonly number[]): string {
  return `{${vertices.map((vertex) => graph.name(vertex)).join(', ')}}`;
}

function isEnclosed(scene: Scene, vertex: number): boolean {
  return scene.graph.neighbors(vertex).every((neighbor) => scene.isFinished(neighbor));
}

/** In an end state, the vertices of the unfinished robots, except those on doors that have nothing left to do. */
export function stuckVertices(scene: Scene): number[] {
  return scene.robots
    .filter(active)
    .map((robot) => robot.vertex)
    .filter((vertex) => !(scene.graph.doors.includes(vertex) && isEnclosed(scene, vertex)));
}

/** An end-state property from a function that finds what is wrong. */
export function flawless(name: string, description: string, flaw: (scene: Scene) => Explanation | undefined): Property {
  return atEnd({ name, description, holds: (scene) => !flaw(scene), explain: (scene) => flaw(scene) as Explanation });
}

/** A property of the end states that are no deadlock. */
function onceFilled(name: string, description: string, flaw: (scene: Scene) => Explanation | undefined): Property {
  return flawless(name, description, (scene) => (stuckVertices(scene).length > 0 ? undefined : flaw(scene)));
}

const deadlockFree = flawless(
  'deadlock-free',
  'in the end every robot is finished, or on a door with nothing left to do',
  (scene) => {
    const vertices = stuckVertices(scene);
    if (vertices.length === 0) return undefined;
    const who =
      vertices.length === 1
        ? `the robot at ${scene.graph.name(vertices[0])} is`
        : `the robots at ${vertexSet(scene.graph, vertices)} are`;
    return { message: `no robot can act, but ${who} not finished`, vertices };
  },
);

const cover = onceFilled('cover', 'the finished robots touch every edge', (scene) => {
  const { graph, finished } = scene;
  const edge = graph.edges.find(([one, other]) => !scene.isFinished(one) && !scene.isFinished(other));
  if (!edge) return undefined;
  const name = `${graph.name(edge[0])}–${graph.name(edge[1])}`;
  return {
    message: `the robots end on ${vertexSet(graph, finished)}, which leaves edge ${name} uncovered`,
    vertices: edge,
  };
});

const minimal = onceFilled('minimal', 'every finished robot has a neighbor without one', (scene) => {
  const { graph, finished } = scene;
  const needless = finished.find((vertex) => isEnclosed(scene, vertex));
  if (needless === undefined) return undefined;
  const message = `the robots end on ${vertexSet(graph, finished)}, where ${graph.name(needless)} is not needed: all its neighbors are filled`;
  return { message, vertices: [needless] };
});

const minimum = onceFilled(
  'minimum',
  'the finished robots are as many as in a minimum vertex cover',
  ({ graph, finished }) => {
    const least = minimumCoverSize(graph);
    if (finished.length === least) return undefined;
    const message = `the robots end on ${vertexSet(graph, finished)}, but a minimum vertex cover has size ${least}`;
    return { message, vertices: finished };
  },
);

/** The problem of filling a minimal vertex cover: `collision-free`, `deadlock-free`, `terminates`, `cover`, `minimal`. */
export const minimalVertexCover: readonly Property[] = [collisionFree, deadlockFree, terminates, cover, minimal];

/** {@link minimalVertexCover} and `minimum`. */
export const minimumVertexCover: readonly Property[] = [...minimalVertexCover, minimum];
