import { type Embedding, embed } from '../../graph/embedding.js';
import { generate } from '../../graph/generators.js';
import type { Adjacency } from '../../graph/instance.js';
import { type Permutation, symmetryOf } from '../../graph/symmetry.js';
import { Topology } from '../../graph/topology.js';
import type { ModelChoices } from '../../model/semantics/choices.js';
import { type Axes, possibleAxes } from '../../model/view/frames.js';

/** Whether robots can tell a graph from its mirror image. */
export function isOriented({ orientation }: ModelChoices): boolean {
  return orientation === 'chirality' || orientation === 'compass';
}

/** Generators of the automorphisms that no robot can notice. Those of a model with ports change the labeling. */
export function symmetriesOf(graph: Adjacency, choices: ModelChoices): readonly Permutation[] {
  if (choices.shape === 'any' || !isOriented(choices)) return symmetryOf(graph).generators;
  const embedding = embeddingOf(graph, choices.shape);
  if (!embedding) return [];
  const turns = possibleAxes(choices).flatMap((axes) => turned(embedding, axes));
  const { wraps, positions, vertexAt } = embedding;
  return wraps ? [...turns, positions.map(([x, y]) => vertexAt(x + 1, y) as number)] : turns;
}

/** The turn that takes the first axes to these, if it maps the shape onto itself. */
function turned({ positions, vertexAt }: Embedding, [rightX, rightY, upX, upY]: Axes): Permutation[] {
  const images = positions.map(([x, y]) => [x * rightX - y * upX, x * rightY - y * upY]);
  const [left, top] = [0, 1].map((axis) => Math.min(...images.map((image) => image[axis])));
  const permutation = images.map(([x, y]) => vertexAt(x - left, y - top));
  return permutation.includes(undefined) ? [] : [permutation as number[]];
}

/** Each graph, and after a grid that is no square, the grid with rows and columns exchanged. */
export function* withTransposes(graphs: Iterable<Adjacency>): Generator<Adjacency> {
  for (const graph of graphs) {
    yield graph;
    const grid = embeddingOf(graph, 'grid');
    if (grid && grid.height > 1 && grid.width !== grid.height)
      yield generate(`grid:${grid.width}x${grid.height}`).ports;
  }
}

function embeddingOf(graph: Adjacency, shape: 'ring' | 'grid'): Embedding | undefined {
  try {
    return embed(new Topology({ ports: graph, doors: [] }), shape);
  } catch {
    // The search refuses the graph if the model needs that shape, and says which it is.
    return undefined;
  }
}
