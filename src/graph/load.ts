import { existsSync } from 'node:fs';
import { readText, sourceName } from '../base/read-text.js';
import { findDoor } from './find-door.js';
import { generate, generatorOf } from './generators.js';
import { type Instance, validateInstance } from './instance.js';
import { located, withPlace } from './located.js';
import { Reading, type ReadOptions } from './reading.js';

/**
 * The instance that `source` names: a generator such as `path:5`, a file, or `-` for standard input.
 * `doors` are vertex names or numbers, rank 1 first; without them the file's doors or start count, else the first vertex.
 */
export async function loadInstance(
  source: string,
  doors: readonly string[] = [],
  options?: ReadOptions,
): Promise<Instance> {
  const instance = namesGenerator(source) ? generate(source) : await readInstance(source, new Reading(options));
  return located(sourceName(source), () => validateInstance(doors.length > 0 ? withDoors(instance, doors) : instance));
}

/** The same graph with these doors, by name or number, in place of its own or of its start. */
export function withDoors({ start: _, ...instance }: Instance, doors: readonly (number | string)[]): Instance {
  return { ...instance, doors: doors.map((door) => findDoor(instance, String(door))) };
}

function namesGenerator(source: string): boolean {
  if (generatorOf(source) && source.includes(':')) return true;
  // A mistyped generator should get the list of generators, not "no such file".
  return (generatorOf(source) !== undefined || /^[\w-]{2,}:[^/\\]*$/.test(source)) && !existsSync(source);
}

async function readInstance(path: string, reading: Reading): Promise<Instance> {
  const text = await readText(path);
  const { readGraph } = await import('./formats/read.js');
  const instance = await readGraph(text, path, reading).catch((error) => {
    throw withPlace(sourceName(path), error);
  });
  reading.printNotes(path);
  return instance;
}
