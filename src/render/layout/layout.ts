import type { Embedding } from '../../graph/embedding.js';
import { type Instance, vertexName } from '../../graph/instance.js';
import { shapeOf } from '../../graph/shape.js';
import { Topology } from '../../graph/topology.js';
import { DEFAULT_CHOICES, hasPorts, type ModelChoices } from '../../model/semantics/choices.js';
import { FINISH } from '../../model/view/view.js';
import {
  type Box,
  bearing,
  boxAround,
  centerOf,
  clamp,
  hull,
  type Point,
  padded,
  type Segment,
} from '../drawing/geometry.js';
import { boundsOf, circle, group, type Shape, text } from '../drawing/shapes.js';
import { shortened, textWidth } from '../drawing/text-metrics.js';
import { arrange } from './arrange.js';
import { drawLabel, type Line, widthOf } from './label.js';
import { Placer } from './placer.js';
import { type PortLabel, rimOf } from './port-labels.js';
import { regularSketch, stackDirections } from './regular.js';
import {
  DOOR_RADIUS,
  LABEL_FONT,
  LINE_HEIGHT,
  LONGEST_LABEL,
  PORT_FONT,
  SHORTEST_BARE_EDGE,
  SHORTEST_EDGE,
  TALLEST_STACK,
  VERTEX_RADIUS,
} from './sizes.js';

/** All of a picture that stays the same from step to step. It is plain data, so a page can embed it. */
export interface Layout {
  /** The colors that robots can have, in the order of their coats. */
  readonly colors: readonly string[];
  readonly points: readonly Point[];
  /** For each port, how far from its vertex an arrow must end. */
  readonly clearances: readonly (readonly number[])[];
  /** Whether every name fits inside its vertex. If not, all are among the labels. */
  readonly namesInside: boolean;
  readonly showsPorts: boolean;
  /** With a given start, the direction from each vertex in which its tower grows and its label goes. */
  readonly stacks?: readonly number[];
  readonly labels: readonly Shape[];
  /** The room that vertices and labels take. */
  readonly taken: readonly Box[];
  /** With a margin for the labels of robots. */
  readonly bounds: Box;
}

/** Lays a graph out with room for robots of these colors. Ports are left out of a model in which robots read none. */
export async function layoutOf(
  instance: Instance,
  colors: readonly string[],
  model?: ModelChoices,
  wantsPorts = true,
): Promise<Layout> {
  const { doors, start } = instance;
  const graph = new Topology(instance);
  const { shape, towers, moves } = model ?? DEFAULT_CHOICES;
  const showsPorts = wantsPorts && hasPorts(model);
  const embedding = start || shape !== 'any' ? shapeOf(graph, shape === 'grid' ? shape : 'ring') : undefined;
  // Few algorithms on a given start finish, and the label of one that does can go where there is room.
  const lights = colors.filter((color) => !start || color !== FINISH || colors.length === 1);
  const tagWidth = widthOf(lights.map((color) => ({ lead: 'r10', text: shortened(color, LONGEST_LABEL) })));
  const spacing = spacingOf(moves === 'atomic' ? embedding : undefined, tagWidth);
  const sketch = embedding && regularSketch(graph, embedding);
  const { points, ports } = await arrange(instance, { spacing, showsPorts }, sketch);
  const stacks = start && stackDirections(graph, { points, ports }, embedding?.wraps ?? false);
  const radiusOf = (vertex: number): number => (doors.includes(vertex) ? DOOR_RADIUS : VERTEX_RADIUS);
  const names = points.map((_, vertex) => shortened(vertexName(instance, vertex), LONGEST_LABEL));
  const namesInside = names.every((name) => textWidth(name, LABEL_FONT, true) <= 2 * VERTEX_RADIUS - 1);

  // A box somewhat smaller than a round vertex lets labels come close on the diagonals.
  const discs = points.map((point, vertex) => boxAround(point, (doors.includes(vertex) ? 2 : 1.7) * radiusOf(vertex)));
  const fixed = [...discs, ...ports.map(({ box }) => box)];
  const edges = graph.edges.map(([from, to]): Segment => [points[from], points[to]]);
  const sides = start ? DOOR_RADIUS + tagWidth : Math.max(DOOR_RADIUS, tagWidth / 2);
  const stack = towers === 'none' ? 0 : TALLEST_STACK;
  const margin = padded(hull(points), sides + 12 + 1.5 * stack, DOOR_RADIUS + 20 + 2 * LINE_HEIGHT + stack / 2);
  const limit = { bounds: margin, isSoft: true };
  const placer = new Placer(points, edges, fixed, limit);
  const notes = points.map((_, vertex): Line[] => [
    ...(namesInside ? [] : [{ lead: names[vertex], text: '' }]),
    ...(doors.length > 1 && doors.includes(vertex) ? [doorLine(doors, vertex)] : []),
  ]);
  const noted = [...points.keys()].filter((vertex) => notes[vertex].length > 0);
  // Robots get the best spots, so those are set aside before the notes are placed.
  const tag = { width: tagWidth, height: 2 * LINE_HEIGHT };
  for (const vertex of noted) placer.label(points[vertex], radiusOf(vertex) + 3, tag);
  const written = noted.map((vertex) => drawLabel(placer, points[vertex], radiusOf(vertex) + 3, notes[vertex]));
  const taken = [...fixed, ...written.flatMap((shapes) => shapes.filter(({ kind }) => kind === 'text').map(boundsOf))];
  const trial = new Placer(points, edges, taken, limit);
  const tags = points.map((point, vertex) => trial.label(point, radiusOf(vertex) + 6, tag).box);
  const clearances = instance.ports.map((neighbors, vertex) =>
    neighbors.map((next) => Math.round(rimOf(doors.includes(vertex), bearing(points[vertex], points[next])) + 3)),
  );
  for (const { vertex, number, clearance } of ports) clearances[vertex][number - 1] = Math.round(clearance);
  return {
    colors,
    points,
    clearances,
    namesInside,
    showsPorts,
    stacks,
    labels: [group('ports', ports.flatMap(drawPort)), group('notes', written.flat())],
    taken,
    bounds: hull([margin, padded(hull([...taken, ...tags]), 4)]),
  };
}

/** `bare` is a ring, line or grid on whose edges no robot is ever drawn. A ring has its labels outside. */
function spacingOf(bare: Embedding | undefined, tagWidth: number): number {
  if (bare?.wraps) return SHORTEST_BARE_EDGE;
  const least = bare ? SHORTEST_BARE_EDGE + 20 : SHORTEST_EDGE;
  return clamp(tagWidth + 14, least, 1.6 * SHORTEST_EDGE);
}

function doorLine(doors: readonly number[], vertex: number): Line {
  return { text: `door ${doors.indexOf(vertex) + 1}`, paint: 'muted' };
}

function drawPort({ number, box, onEdge }: PortLabel): Shape[] {
  const label = text(centerOf(box), String(number), PORT_FONT, { paint: 'muted' });
  return onEdge ? [circle(centerOf(box), Math.max(box.width, box.height) / 2, { fill: 'paper' }), label] : [label];
}
