import type { Graph } from '../../graph/topology.js';
import type { Sketch } from './sketches.js';

// Past this size, stress majorization takes many seconds.
const MOST_FOR_NEATO = 600;

/** A force-directed layout by Graphviz. It is given no names, and the same graph always comes out the same. */
export async function springSketch({ vertexCount, edges }: Graph): Promise<Sketch> {
  const viz = await (await import('@viz-js/viz')).instance();
  const nodes = Array.from({ length: vertexCount }, (_, vertex) => `${vertex};`);
  const links = edges.map(([from, to]) => `${from}--${to};`);
  const dot = `graph { start=1; epsilon=0.00001; node [shape=point]; ${nodes.join('')} ${links.join('')} }`;
  const plain = viz.renderString(dot, { engine: vertexCount > MOST_FOR_NEATO ? 'sfdp' : 'neato', format: 'plain' });
  return [...plain.matchAll(/^node \d+ (\S+) (\S+)/gm)].map(([, x, y]) => ({ x: Number(x), y: Number(y) }));
}
