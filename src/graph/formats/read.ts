import { extname } from 'node:path';
import { InputError } from '../../base/errors.js';
import { graph6Lines } from '../graph6-lines.js';
import type { Instance } from '../instance.js';
import { Reading } from '../reading.js';
import { isAdjacencyList } from './adjacency-list.js';
import { edgePairs } from './edge-pairs.js';
import { type FormatName, formatOfPath, formats } from './formats.js';

// Each would pass for an edge list, of another graph.
const FOREIGN = new Map([
  ['.graph', 'METIS files'],
  ['.metis', 'METIS files'],
  ['.tgf', 'TGF files'],
]);

// Other tools use the same extensions for other formats.
const OPEN_TO_CONTENT: readonly FormatName[] = ['edges', 'adjacency', 'pajek', 'matrix-market'];

const SNIFFED_LINES = 1000;

/** Reads a graph in any format. The caller validates the instance, once its doors are settled. */
export async function readGraph(text: string, path: string, reading = new Reading()): Promise<Instance> {
  if (text.trim() === '') throw new InputError('the file is empty');
  return (await formats[formatOf(text, path)].load()).read(text, reading);
}

/** The extension decides, except where it says little: people save anything as `.txt`, and GraphML as `.gml`. */
function formatOf(text: string, path: string): FormatName {
  const named = formatOfPath(path);
  if (named === 'gml' && text.trimStart().startsWith('<')) return 'graphml';
  if (named && !OPEN_TO_CONTENT.includes(named)) return named;
  const sniffed = sniff(text);
  const foreign = FOREIGN.get(extname(path).toLowerCase());
  if (!sniffed && foreign)
    throw new InputError(`${foreign} are not supported; save the graph as GraphML, or as an edge list in a .txt file`);
  return sniffed ?? named ?? 'edges';
}

function sniff(text: string): FormatName | undefined {
  if (/^\s*%%? ?MatrixMarket/i.test(text)) return 'matrix-market';
  // The heading of networkx's adjacency lists.
  if (/^#.*\n# GMT .*\n#/.test(text)) return 'adjacency';
  const lines: string[] = [];
  for (const line of graph6Lines(text)) if (lines.push(line.text.slice(0, 1000)) === SNIFFED_LINES) break;
  const start = lines.join('\n');
  // A bar is both a graph6 character and a delimiter.
  const barred =
    lines.every((line) => /^[a-z_]+\|[a-z_]+$/i.test(line) && !/^[A-H]/.test(line)) ||
    (lines.length > 1 && lines.every((line) => line.includes('|')));
  if (/^\s*>>\w+6<</.test(text) || (!barred && lines.every((line) => /^[:;&]?[?-~]+$/.test(line)))) return 'graph6';
  if (/^\*(network|vertices)\b/i.test(start) && /^\*vertices\s+\d/im.test(start)) return 'pajek';
  if (/^(\{\s*["'}]|\[\s*[[{\d])/.test(start)) return /^\[\s*\[/.test(start) && edgePairs(text) ? 'edges' : 'json';
  if (/^<[?!]|^<([\w-]+:)?graphml/.test(start)) return 'graphml';
  if (/^(\/\*|(strict\s+)?(di)?graph\s*("[^"]*"|[^\s{]+)?\s*\{)/i.test(start)) return 'dot';
  if (/^graph\s*\[/im.test(start)) return 'gml';
  if (/^p\s+[a-z]+\s+\d+\s+\d+$/i.test(lines.find((line) => !/^c/i.test(line)) ?? '')) return 'dimacs';
  return isAdjacencyList(text) && !edgePairs(text) ? 'adjacency' : undefined;
}
