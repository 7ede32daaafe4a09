import type { Topology } from '../../graph/topology.js';
import type { Robot } from '../semantics/robot.js';
import type { Look } from '../semantics/step.js';
import { isStoredPort, type Json, type StoredLight } from './stored.js';
import { FINISH } from './view.js';
import type { VisibleGraph } from './visible-graph.js';

type Names = Pick<Topology, 'name'>;

/** Memory as text, with a port written as `vertex→neighbor`. */
export function describeValue(graph: Names, value: Json): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (isStoredPort(value)) return value.$port.map((vertex) => graph.name(vertex)).join('→');
  if (Array.isArray(value)) return `[${value.map((item) => describeValue(graph, item)).join(', ')}]`;
  return `{${Object.entries(value)
    .map(([key, item]) => `${key}: ${describeValue(graph, item)}`)
    .join(', ')}}`;
}

export function describeLight(graph: Names, { color, points }: StoredLight): string {
  return Object.keys(points).length === 0 ? color : `${color} ${describeValue(graph, points)}`;
}

export function describePlace(topology: Topology, place: number): string {
  if (place < topology.vertexCount) return `at ${topology.name(place)}`;
  return `on edge ${topology.edges[place - topology.vertexCount].map((end) => topology.name(end)).join('–')}`;
}

/** The other robots in sight, such as `OFF-0 at 2, FINISH at 3`. */
export function describeSighting(
  topology: Topology,
  visibleGraph: VisibleGraph,
  lightsAt: (place: number) => readonly StoredLight[],
): string {
  const vertices = [...visibleGraph.distances.keys()];
  const seen = [...vertices, ...visibleGraph.edgePlaces(topology.vertexCount)].flatMap((place) => {
    const lights = lightsAt(place).map((light) => describeLight(topology, light));
    // The robot's own vertex is told only if it shares it.
    if (lights.length < (place === vertices[0] ? 2 : 1)) return [];
    return `${lights.sort().join('+')} ${describePlace(topology, place)}`;
  });
  return seen.join(', ') || 'no other robot';
}

export function describeView(
  topology: Topology,
  visibleGraph: VisibleGraph,
  robot: Robot,
  lightsAt: (place: number) => readonly StoredLight[],
): string {
  const door = topology.doorRank(robot.vertex) > 0 ? ' (a door)' : '';
  const memory = robot.memory === null ? '' : ` and memory ${describeValue(topology, robot.memory)}`;
  const edges = visibleGraph
    .edgePlaces(topology.vertexCount)
    .map((place) => topology.edges[place - topology.vertexCount].map((end) => topology.name(end)).join('–'));
  const self = `a robot at ${topology.name(robot.vertex)}${door} with color ${describeLight(topology, robot)}${memory}`;
  return `${self} sees ${describeSighting(topology, visibleGraph, lightsAt)}; edges in view: ${edges.join(', ')}`;
}

/** What a look has a robot do, such as `turn RED and move to 3`; nothing if only its memory changes. */
export function describePlan(graph: Names, robot: Robot, look: Look, port = ''): string {
  if (look.empty) return 'stay';
  const light = describeLight(graph, look);
  const recolors = light !== describeLight(graph, robot) && (look.color === FINISH ? 'finish' : `turn ${light}`);
  return [recolors, look.to !== null && `move to ${graph.name(look.to)}${port}`].filter(Boolean).join(' and ');
}
