import { decodeText } from '../../base/decode-text.js';
import { InputError } from '../../base/errors.js';
import { DEFAULT_MAX_BYTES } from '../../base/read-text.js';
import { type Instance, vertexName } from '../instance.js';
import { Reading } from '../reading.js';
import type { Start } from '../start.js';
import { type Codec, type FormatName, formats } from './formats.js';

export interface WrittenGraph {
  readonly text: string;
  /** What a reader of the text would get differently. */
  readonly lost: readonly ('ports' | 'doors' | 'start' | 'names' | 'order')[];
  /** What the text calls the doors. */
  readonly doorNames: readonly string[];
  /** The start, in the order in which a reader of the text numbers the vertices. */
  readonly start?: Start;
}

/** Writes an instance, and reads it back to learn what the format could not hold. */
export async function writeGraph(instance: Instance, format: FormatName): Promise<WrittenGraph> {
  const codec: Codec = await formats[format].load();
  const named = await roundTrip(instance, codec, format).catch((error) => {
    if (instance.names && error instanceof InputError) return undefined;
    throw error;
  });
  const written = named ?? (await roundTrip({ ...instance, names: undefined }, codec, format));
  if (!written) throw new Error(`the ${format} writer changed the graph`);
  const onlyNumbers = instance.names?.every((name, vertex) => name === String(vertex));
  return named || onlyNumbers ? written : { ...written, lost: [...written.lost, 'names'] };
}

/** Undefined if the names do not survive. */
async function roundTrip(instance: Instance, codec: Codec, format: FormatName): Promise<WrittenGraph | undefined> {
  const text = codec.write(instance, format);
  const bytes = Buffer.from(text);
  if (bytes.length > DEFAULT_MAX_BYTES) {
    throw new InputError(
      `as ${format}, this graph would be too large to read again; sparse6 and json are the most compact`,
    );
  }
  const back = codec.read(await decodeText(bytes), new Reading());
  const byName = new Map(back.ports.map((_, vertex) => [vertexName(back, vertex), vertex]));
  const images = instance.ports.map((_, vertex) =>
    instance.names
      ? (byName.get(instance.names[vertex].normalize()) ?? byName.get(instance.names[vertex]) ?? -1)
      : vertex,
  );
  if (images.includes(-1) || back.ports.length !== images.length) return undefined;

  const image = (vertices: readonly number[]): number[] => vertices.map((vertex) => images[vertex]);
  const sameNeighbors = (arrange: (vertices: readonly number[]) => string): boolean =>
    instance.ports.every((neighbors, vertex) => arrange(image(neighbors)) === arrange(back.ports[images[vertex]]));
  if (!sameNeighbors((vertices) => vertices.toSorted().join())) return undefined;
  const kept = {
    ports: sameNeighbors((vertices) => vertices.join()),
    doors: instance.start !== undefined || image(instance.doors).join() === back.doors.join(),
    start: instance.start === undefined || back.start !== undefined,
    order: images.every((target, vertex) => target === vertex),
  };
  const doorNames = image(instance.doors).map((door) => vertexName(back, door));
  const start = instance.start && images.map((): readonly string[] => []);
  if (start) for (const [vertex, colors] of (instance.start ?? []).entries()) start[images[vertex]] = colors;
  return {
    text,
    doorNames,
    start,
    lost: (['ports', 'doors', 'start', 'order'] as const).filter((part) => !kept[part]),
  };
}
