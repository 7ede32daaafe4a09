import { extname } from 'node:path';
import type { Instance } from '../instance.js';
import type { Reading } from '../reading.js';

/** Reads and writes a format, or a few related ones, which `write` tells apart by name. */
export interface Codec {
  read(text: string, reading: Reading): Instance;
  write(instance: Instance, format: string): string;
}

interface Format {
  readonly extensions: readonly string[];
  /** Imported on demand, so that no command waits for parsers that it does not use. */
  load(): Promise<Codec>;
}

export const formats = {
  json: { extensions: ['.json'], load: () => import('./json.js') },
  'node-link': { extensions: [], load: () => import('./json.js') },
  dot: { extensions: ['.dot', '.gv'], load: () => import('./dot.js') },
  graphml: { extensions: ['.graphml', '.xml'], load: () => import('./graphml.js') },
  gml: { extensions: ['.gml'], load: () => import('./gml.js') },
  csv: { extensions: ['.csv'], load: () => import('./edge-list.js') },
  tsv: { extensions: ['.tsv'], load: () => import('./edge-list.js') },
  edges: { extensions: ['.txt', '.edges', '.edgelist'], load: () => import('./edge-list.js') },
  graph6: { extensions: ['.g6', '.graph6'], load: () => import('./nauty.js') },
  sparse6: { extensions: ['.s6', '.sparse6'], load: () => import('./nauty.js') },
  dimacs: { extensions: ['.dimacs', '.col', '.clq'], load: () => import('./dimacs.js') },
  pace: { extensions: ['.gr'], load: () => import('./dimacs.js') },
  adjacency: { extensions: ['.adjlist'], load: () => import('./adjacency-list.js') },
  pajek: { extensions: ['.net', '.paj'], load: () => import('./pajek.js') },
  'matrix-market': { extensions: ['.mtx'], load: () => import('./matrix-market.js') },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof formats;

export const formatNames = Object.keys(formats) as FormatName[];

export function formatOfPath(path: string): FormatName | undefined {
  const extension = extname(path).toLowerCase();
  return formatNames.find((name) => (formats[name] as Format).extensions.includes(extension));
}
