import { minimumCoverSize } from '../../graph/minimum-cover.js';
import { filling, vertexSet } from './filling.js';
import type { Property } from './property.js';
import type { Scene } from './scene.js';

export { vertexSet } from './filling.js';

function isEnclosed(scene: Scene, vertex: number): boolean {
  return scene.graph.neighbors(vertex).every((neighbor) => scene.isFinished(neighbor));
}

const { basics, onceFilled } = filling(isEnclosed);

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
export const minimalVertexCover: readonly Property[] = [...basics, cover, minimal];

/** {@link minimalVertexCover} and `minimum`. */
export const minimumVertexCover: readonly Property[] = [...minimalVertexCover, minimum];
