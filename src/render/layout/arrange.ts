import type { Instance } from '../../graph/instance.js';
import { type Graph, Topology } from '../../graph/topology.js';
import { cross, distance, distanceToSegment, hull, overlap, type Point, type Segment } from '../drawing/geometry.js';
import { type PortLabel, portLabels, portSpots } from './port-labels.js';
import { DOOR_RADIUS, TRAVELER_RADIUS } from './sizes.js';
import { circleSketch, flatSketch, latticeSketch, pathSketch, type Sketch, treeSketch } from './sketches.js';
import { springSketch } from './springs.js';

export interface Arrangement {
  readonly points: readonly Point[];
  readonly ports: readonly PortLabel[];
}

const CLEAR_OF_EDGES = DOOR_RADIUS + 14;
const ROOM_FOR_A_TRAVELER = 2 * TRAVELER_RADIUS + 22;
const MOST_STRETCH = 8;
// Comparing all pairs takes too long above this, and a graph so large is read by zooming in.
const MOST_EDGES_COMPARED = 1500;

export interface Needs {
  /** The least length of an edge. */
  readonly spacing: number;
  readonly showsPorts: boolean;
}

/** Tries a few layouts, or the one `given`, stretches each until its labels have room, and keeps what reads best. */
export async function arrange(instance: Instance, needs: Needs, given?: Sketch): Promise<Arrangement> {
  const graph = new Topology(instance);
  if (given) return stretch(instance, graph, given, needs);
  const rated = (await sketchesOf(graph)).map(([sketch, handicap]) => {
    const arrangement = stretch(instance, graph, sketch, needs);
    return { arrangement, cost: handicap * costOf(graph, arrangement) };
  });
  return rated.reduce((best, next) => (next.cost < best.cost ? next : best)).arrangement;
}

/** Regular layouts are easier to read, so they may be somewhat larger and still win. */
async function sketchesOf(graph: Graph): Promise<[sketch: Sketch, handicap: number][]> {
  const isTree = graph.edges.length === graph.vertexCount - 1;
  if (isTree && graph.edges.flat().every((end) => graph.neighbors(end).length <= 2)) return [[pathSketch(graph), 1]];
  if (isTree && graph.edges.length > MOST_EDGES_COMPARED) return [[treeSketch(graph), 1]];
  const rough = await springSketch(graph);
  const lattice = latticeSketch(graph, rough);
  const sketches: [Sketch, number][] = [[isTree ? treeSketch(graph) : circleSketch(graph, rough), isTree ? 0.7 : 1]];
  if (lattice && new Set(lattice.map(({ x, y }) => `${x},${y}`)).size === lattice.length) sketches.push([lattice, 0.7]);
  return [...sketches, [flatSketch(graph, rough), 1]];
}

function stretch(instance: Instance, graph: Graph, sketch: Sketch, { spacing, showsPorts }: Needs): Arrangement {
  const spots = portSpots(instance, sketch);
  const reach = (from: number, to: number): number => spots[from][instance.ports[from].indexOf(to)].along;
  let scale = 0;
  for (const [from, to] of graph.edges) {
    const needed = Math.max(spacing, showsPorts ? reach(from, to) + reach(to, from) + ROOM_FOR_A_TRAVELER : 0);
    scale = Math.max(scale, needed / Math.max(distance(sketch[from], sketch[to]), 1e-3));
  }
  const most = MOST_STRETCH * scale;
  const isSmall = graph.edges.length <= MOST_EDGES_COMPARED;
  if (isSmall) scale = Math.min(most, Math.max(scale, scaleForClearance(graph, sketch, spacing)));
  for (; ; scale *= 1.1) {
    const points = sketch.map(({ x, y }) => ({ x: x * scale, y: y * scale }));
    const ports = showsPorts ? portLabels(instance, points, spots) : [];
    if (!isSmall || scale >= most || !somePair(ports, (a, b) => overlap(a.box, b.box))) return { points, ports };
  }
}

/** The scale at which each vertex keeps clear of the other vertices, and of the edges that pass it. */
function scaleForClearance(graph: Graph, sketch: Sketch, spacing: number): number {
  let [toVertex, toEdge] = [Infinity, Infinity];
  sketch.forEach((point, vertex) => {
    for (let other = 0; other < vertex; other++) toVertex = Math.min(toVertex, distance(point, sketch[other]));
    for (const [from, to] of graph.edges) {
      if (from !== vertex && to !== vertex)
        toEdge = Math.min(toEdge, distanceToSegment(point, [sketch[from], sketch[to]]));
    }
  });
  return Math.max((0.8 * spacing) / toVertex, CLEAR_OF_EDGES / toEdge);
}

/** The width that a layout needs on a wide page, with a surcharge for crossings. */
function costOf(graph: Graph, { points }: Arrangement): number {
  const { width, height } = hull(points);
  const segments = graph.edges.slice(0, MOST_EDGES_COMPARED).map(([from, to]): Segment => [points[from], points[to]]);
  const crossings = segments.reduce((sum, one) => sum + segments.filter((other) => cross(one, other)).length, 0) / 2;
  return Math.max(width, 1.6 * height) * (1 + 0.35 * Math.sqrt(crossings));
}

function somePair<T>(items: readonly T[], test: (one: T, other: T) => boolean): boolean {
  return items.some((one, index) => items.some((other, earlier) => earlier < index && test(one, other)));
}
