import { InputError } from '../../base/errors.js';
import { checkSize, edgeCount } from '../adjacency.js';
import type { Instance } from '../instance.js';
import { excerpt } from '../located.js';
import type { Reading } from '../reading.js';
import { parseStart, type Start } from '../start.js';
import { isRecord, readNodeLink, writeNodeLink } from './node-link.js';
import { parseJson } from './parse-json.js';

/** Version 2 adds a start, and is written only for one. */
const VERSION = 2;

/** Reads our own format or node-link data. The caller validates the ports, doors and start of the former. */
export function read(text: string, reading: Reading): Instance {
  const value = parseJson(text);
  if (isRecord(value) && 'nodes' in value && !('ports' in value)) return readNodeLink(value, reading);
  const fields = isRecord(value) ? value : {};
  const version = fields.version ?? (looksStarted(fields) ? 2 : 1);
  if (typeof version === 'number' && version > VERSION) {
    throw new InputError(
      `this instance has version ${version}, but this myopic reads only up to version ${VERSION}; update myopic`,
    );
  }
  if (version !== 1 && version !== 2) throw new InputError('"version" must be the number 1 or 2');
  // A misspelled "doors" would otherwise fall back to the first vertex in silence.
  const misspelled = Object.keys(fields).find(
    (key) => /^\s*(port|door|name)s?\s*$/i.test(key) && !/^(ports|doors|names?)$/.test(key),
  );
  if (misspelled) throw new InputError(`unknown key "${misspelled}"; an instance has "ports", "doors" and "names"`);

  for (const key of Object.keys(fields)) {
    if (/^(version|ports|doors|names)$/.test(key) || (key === 'start' && version === 2)) continue;
    const hint = /^\s*starts?\s*$/i.test(key) ? '; a start needs "version": 2, the key "start", and no doors' : '';
    reading.note(`the key ${excerpt(key)} is left out${hint}`);
  }

  const { ports: listed, names } = fields;
  if (!Array.isArray(listed) || !listed.every(Array.isArray)) {
    throw new InputError(
      'the JSON needs "ports", a list of neighbors for each vertex, or "nodes" and "edges" as networkx writes them',
    );
  }
  checkSize(listed.length, edgeCount(listed));
  const given = version === 2 ? (fields.start ?? undefined) : undefined;
  const start = given !== undefined && { start: isText(given) ? parseStart(given) : (given as Start) };
  const doors = fields.doors ?? (start ? [] : [0]);
  if (!Array.isArray(doors)) throw new InputError('"doors" must be a list of vertex numbers, such as [0]');
  if (listed.some((neighbors) => neighbors.some(isText)) || doors.some(isText)) {
    throw new InputError('"ports" and "doors" must hold vertex numbers, without quotation marks');
  }
  const ports = listed.map((neighbors, vertex) => simplePorts(neighbors, vertex, reading));
  if (names === undefined || names === null) return { ports, doors, ...start };
  if (
    !Array.isArray(names) ||
    !names.every((name) => (isText(name) && name.trim() !== '') || typeof name === 'number')
  ) {
    throw new InputError('"names" must be a list of strings, none of them blank');
  }
  return { ports, doors, ...start, names: names.map(String) };
}

/** As summaries print an instance. Other files without a version are of version 1, to which "start" means nothing. */
function looksStarted({ doors, start }: Record<string, unknown>): boolean {
  const hasDoors = doors !== undefined && !(Array.isArray(doors) && doors.length === 0);
  return !hasDoors && (isText(start) || (Array.isArray(start) && start.some((colors) => typeof colors !== 'number')));
}

export function write(instance: Instance, format: string): string {
  if (format === 'node-link') return writeNodeLink(instance);
  const { ports, doors, start, names } = instance;
  const fields = Object.entries({
    version: start ? 2 : 1,
    ports,
    ...(start ? { start } : { doors }),
    ...(names && { names }),
  });
  return `{\n${fields.map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`).join(',\n')}\n}\n`;
}

/** A parallel edge has a port at each end and a loop has two at one, but each counts once. */
function simplePorts(neighbors: readonly number[], vertex: number, reading: Reading): number[] {
  const kept = new Set<number>();
  let loopEnds = 0;
  neighbors.forEach((neighbor, index) => {
    if (neighbor !== vertex && !kept.has(neighbor)) kept.add(neighbor);
    else if (neighbor === vertex) {
      if (loopEnds++ % 2 === 0) reading.dropLoop(`port ${index + 1} of vertex ${vertex} is a loop`);
    } else if (neighbor > vertex || !reading.simplify)
      reading.mergeParallelEdge(`port ${index + 1} of vertex ${vertex} is a second edge to vertex ${neighbor}`);
  });
  return [...kept];
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}
