import { InputError } from '../base/errors.js';
import { type Embedding, embed } from './embedding.js';
import type { Graph } from './topology.js';

/** The coordinates of a graph that happens to be a ring, a line or a grid. A square is both; `preferred` decides. */
export function shapeOf(graph: Graph, preferred: 'ring' | 'grid' = 'ring'): Embedding | undefined {
  for (const shape of [preferred, preferred === 'ring' ? 'grid' : 'ring'] as const) {
    try {
      return embed(graph, shape);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}
