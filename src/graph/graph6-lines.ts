import { InputError } from '../base/errors.js';
import { DEFAULT_MAX_BYTES, readText, sourceName } from '../base/read-text.js';
import { edgeCount, isConnected } from './adjacency.js';
import { fromGraph6 } from './graph6.js';
import type { Adjacency } from './instance.js';
import { contentLines } from './lines.js';
import { located } from './located.js';
import { Reading, type ReadOptions } from './reading.js';

// Vertices and edges of all lines together: about a gigabyte of memory.
const MAX_TOTAL_SIZE = 25_000_000;

/** The graphs of a file of graph6 or sparse6 lines, in its order; `-` is standard input. Each must be connected. */
export async function readGraph6Lines(source: string, options?: ReadOptions): Promise<Adjacency[]> {
  const text = await readText(source, DEFAULT_MAX_BYTES, vetFirstLine);
  const reading = new Reading(options);
  return located(sourceName(source), () => {
    const graphs: Adjacency[] = [];
    let totalSize = 0;
    for (const line of graph6Lines(text)) {
      located(`line ${line.number}`, () => {
        const graph = fromGraph6(line.text, reading);
        if (graph.length < 2) throw new InputError('a graph needs at least two vertices');
        if (!isConnected(graph))
          throw new InputError('the graph is disconnected (geng lists only connected ones with -c)');
        totalSize += graph.length + edgeCount(graph);
        if (totalSize > MAX_TOTAL_SIZE) throw new InputError('too many graphs to hold in memory; split the list here');
        // A copy has no spare capacity, which halves the memory.
        graphs.push(graph.map((neighbors) => neighbors.slice()));
      });
    }
    if (graphs.length === 0) throw new InputError('there is no graph6 or sparse6 line in it');
    reading.printNotes(source);
    return graphs;
  });
}

function vetFirstLine(start: string): void {
  const [line] = graph6Lines(start.slice(0, start.lastIndexOf('\n') + 1));
  if (line) located(`line ${line.number}`, () => fromGraph6(line.text, new Reading({ simplify: true })));
}

/** The lines that should hold a graph: not a header alone, nor the report that nauty's tools print beside them. */
export function* graph6Lines(text: string): ReturnType<typeof contentLines> {
  for (const line of contentLines(text)) if (!/^(>>(graph6|sparse6)<<$|>[AZ] )/.test(line.text)) yield line;
}
