import { InputError } from '../../base/errors.js';
import { checkSize, edgeCount } from '../adjacency.js';
import type { Instance } from '../instance.js';
import { isRecord, readNodeLink, writeNodeLink } from './node-link.js';
import { parseJson } from './parse-json.js';

const VERSION = 1;

/** Reads our own format or node-link data. The caller validates the ports and doors of the former. */
export function read(text: string): Instance {
  const value = parseJson(text);
  if (isRecord(value) && 'nodes' in value && !('ports' in value)) return readNodeLink(value);
  const fields = isRecord(value) ? value : {};
  const version = fields.version ?? VERSION;
  if (typeof version === 'number' && version > VERSION) {
    throw new InputError(
      `this instance has version ${version}, but this myopic reads only version ${VERSION}; update myopic`,
    );
  }
  if (version !== VERSION) throw new InputError(`"version" must be the number ${VERSION}`);
  // A misspelled "doors" would otherwise fall back to the first vertex in silence.
  const misspelled = Object.keys(fields).find(
    (key) => /^\s*(port|door|name)s?\s*$/i.test(key) && !/^(ports|doors|names?)$/.test(key),
  );
  if (misspelled) throw new InputError(`unknown key "${misspelled}"; an instance has "ports", "doors" and "names"`);

  const { ports, names } = fields;
  if (!Array.isArray(ports) || !ports.every(Array.isArray)) {
    throw new InputError(
      'the JSON needs "ports", a list of neighbors for each vertex, or "nodes" and "edges" as networkx writes them',
    );
  }
  checkSize(ports.length, edgeCount(ports));
  const doors = fields.doors ?? [0];
  if (!Array.isArray(doors)) throw new InputError('"doors" must be a list of vertex numbers, such as [0]');
  if (ports.some((neighbors) => neighbors.some(isText)) || doors.some(isText)) {
    throw new InputError('"ports" and "doors" must hold vertex numbers, without quotation marks');
  }
  if (names === undefined || names === null) return { ports, doors };
  if (
    !Array.isArray(names) ||
    !names.every((name) => (isText(name) && name.trim() !== '') || typeof name === 'number')
  ) {
    throw new InputError('"names" must be a list of strings, none of them blank');
  }
  return { ports, doors, names: names.map(String) };
}

export function write(instance: Instance, format: string): string {
  if (format === 'node-link') return writeNodeLink(instance);
  const { ports, doors, names } = instance;
  const fields = Object.entries({ version: VERSION, ports, doors, ...(names && { names }) });
  return `{\n${fields.map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`).join(',\n')}\n}\n`;
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}
