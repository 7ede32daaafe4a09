import { range } from '../../graph/adjacency.js';
import {
  dispersion,
  eachExploresForever,
  gathering,
  perpetualExploration,
  terminatingExploration,
  towerFree,
} from './exploration.js';
import { filling, vertexSet } from './filling.js';
import { trust } from './guard.js';
import type { Explanation, Property } from './property.js';
import type { Scene } from './scene.js';
import { minimalVertexCover, minimumVertexCover } from './vertex-cover.js';

function hasFinishedNeighbor(scene: Scene, vertex: number): boolean {
  return scene.graph.neighbors(vertex).some((neighbor) => scene.isFinished(neighbor));
}

function closedNeighborhood({ graph }: Scene, vertex: number): number[] {
  return [vertex, ...graph.neighbors(vertex)];
}

function dominators(scene: Scene, vertex: number): number {
  return closedNeighborhood(scene, vertex).filter((near) => scene.isFinished(near)).length;
}

/** Blames the first of `suspects` that is `wrong`. */
function blame(
  { graph, finished }: Scene,
  suspects: readonly number[],
  wrong: (vertex: number) => boolean,
  tell: (name: string) => string,
): Explanation | undefined {
  const vertex = suspects.find(wrong);
  if (vertex === undefined) return undefined;
  return {
    message: `the robots end on ${vertexSet(graph, finished)}, ${tell(graph.name(vertex))}`,
    vertices: [vertex],
  };
}

function undominated(scene: Scene): Explanation | undefined {
  return blame(
    scene,
    range(scene.graph.vertexCount),
    (vertex) => dominators(scene, vertex) === 0,
    (name) => `so neither ${name} nor any of its neighbors is filled`,
  );
}

const total = filling();

/** The problem of filling every vertex, doors too: `collision-free`, `deadlock-free`, `terminates`, `filled`. */
export const fillEveryVertex: readonly Property[] = [
  ...total.basics,
  total.onceFilled('filled', 'every vertex holds a finished robot', (scene) =>
    blame(
      scene,
      range(scene.graph.vertexCount),
      (vertex) => !scene.isFinished(vertex),
      (name) => `which leaves ${name} empty`,
    ),
  ),
];

// A door beside a finished robot is dominated, so the set can do without it.
const dominating = filling(hasFinishedNeighbor);

/**
 * The problem of filling a maximal independent set: `collision-free`, `deadlock-free`, `terminates`, `independent`,
 * `maximal`. A robot may stay unfinished on a door that has a finished neighbor.
 */
export const maximalIndependentSet: readonly Property[] = [
  ...dominating.basics,
  dominating.onceFilled('independent', 'no two finished robots are adjacent', (scene) =>
    blame(
      scene,
      scene.finished,
      (vertex) => hasFinishedNeighbor(scene, vertex),
      (name) => `where ${name} has a filled neighbor`,
    ),
  ),
  dominating.onceFilled('maximal', 'every vertex without a finished robot has a neighbor with one', undominated),
];

/**
 * The problem of filling a minimal dominating set: `collision-free`, `deadlock-free`, `terminates`, `dominating`,
 * `minimal`. A robot may stay unfinished on a door that has a finished neighbor.
 */
export const minimalDominatingSet: readonly Property[] = [
  ...dominating.basics,
  dominating.onceFilled('dominating', 'every vertex holds a finished robot, or has a neighbor that does', undominated),
  dominating.onceFilled('minimal', 'every finished robot is the only one that dominates some vertex', (scene) =>
    blame(
      scene,
      scene.finished,
      (vertex) => closedNeighborhood(scene, vertex).every((near) => dominators(scene, near) > 1),
      (name) => `where ${name} is not needed: others dominate all that it does`,
    ),
  ),
];

/** The built-in problems of filling, by the name that the command line knows. */
export const problems: Readonly<Record<string, readonly Property[]>> = {
  'minimal-vertex-cover': minimalVertexCover,
  'minimum-vertex-cover': minimumVertexCover,
  'fill-every-vertex': fillEveryVertex,
  'maximal-independent-set': maximalIndependentSet,
  'minimal-dominating-set': minimalDominatingSet,
};

/** The built-in problems of robots on a given start, by the name that rule tables know. */
export const startProblems: Readonly<Record<string, readonly Property[]>> = {
  'perpetual-exploration': perpetualExploration,
  'terminating-exploration': terminatingExploration,
  gathering,
  dispersion,
};

/** Where problems share a name, that of the vertex cover comes first. */
export const builtInProperties: readonly Property[] = [
  ...new Set([...Object.values(problems), ...Object.values(startProblems), eachExploresForever, towerFree].flat()),
];

trust(builtInProperties);
