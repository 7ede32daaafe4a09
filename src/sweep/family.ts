import { InputError } from '../base/errors.js';
import { fingerprintOf } from '../base/fingerprint.js';
import { edgeCount, range } from '../graph/adjacency.js';
import { canonicalGraph, type FamilyName, familyGraphs, type GraphFilter, passesFilter } from '../graph/families.js';
import { toGraph6 } from '../graph/graph6.js';
import { type Adjacency, validateInstance } from '../graph/instance.js';
import { located } from '../graph/located.js';

/** Which graphs a sweep takes. */
export interface FamilyOptions extends GraphFilter {
  /** A name, or a list of graphs as adjacency lists. Isomorphic graphs in a list count once. */
  readonly family: FamilyName | readonly Adjacency[];
  /** The least and the most vertices. A list needs no bounds. */
  readonly vertices?: readonly [from: number, to: number];
}

/** What a verdict says of its graphs. */
export interface FamilyScope {
  /** A name, or `list` and a fingerprint of the graphs. */
  readonly family: string;
  readonly vertices: readonly [from: number, to: number];
  readonly maxDegree: number | null;
  readonly minGirth: number | null;
}

export interface Family {
  readonly scope: FamilyScope;
  /** Ascending by vertices. The graphs of a size come by ascending edges, and may be generated as they are taken. */
  readonly sizes: readonly { readonly vertices: number; readonly graphs: Iterable<Adjacency> }[];
}

export async function familyOf(options: FamilyOptions): Promise<Family> {
  const { family, vertices, maxDegree = null, minGirth = null } = options;
  if (
    vertices !== undefined &&
    !(vertices.every?.(Number.isInteger) && vertices[0] >= 2 && vertices[1] >= vertices[0])
  ) {
    throw new InputError(`vertices must be a range such as [2, 7], from 2 up, not ${JSON.stringify(vertices)}`);
  }
  if (Array.isArray(family)) {
    const sizes = listedSizes(family, options);
    const name = `list ${await fingerprintOf(sizes.map(({ graphs }) => [...graphs].map(toGraph6)).join())}`;
    const bounds = vertices ?? [sizes[0].vertices, sizes[sizes.length - 1].vertices];
    return { scope: { family: name, vertices: bounds, maxDegree, minGirth }, sizes };
  }
  const name = family as FamilyName;
  // The largest size goes first, so that an unknown name or too large a size is refused before any work.
  familyGraphs(name, vertices?.[1] ?? 2, options);
  if (!vertices) throw new InputError(`the family "${name}" needs a range of vertices, such as 2..7`);
  const sizes = range(vertices[1] + 1)
    .slice(vertices[0])
    .map((count) => ({ vertices: count, graphs: familyGraphs(name, count, options) }));
  return { scope: { family: name, vertices, maxDegree, minGirth }, sizes };
}

function listedSizes(list: readonly Adjacency[], options: FamilyOptions): Family['sizes'] {
  const [from, to] = options.vertices ?? [2, Infinity];
  const seen = new Set<string>();
  const bySize = new Map<number, Adjacency[]>();
  list.forEach((graph, index) => {
    located(`graph ${index + 1} of the list`, () => validateInstance({ ports: graph, doors: [0] }));
    if (graph.length < from || graph.length > to || !passesFilter(graph, options)) return;
    const form = canonicalGraph(graph);
    if (seen.has(form)) return;
    seen.add(form);
    if (!bySize.has(graph.length)) bySize.set(graph.length, []);
    bySize.get(graph.length)?.push(graph);
  });
  if (bySize.size === 0)
    throw new InputError('no graph of the list is within the bounds on vertices, degree and girth');
  return [...bySize]
    .sort(([a], [b]) => a - b)
    .map(([vertices, graphs]) => ({ vertices, graphs: graphs.sort((a, b) => edgeCount(a) - edgeCount(b)) }));
}
