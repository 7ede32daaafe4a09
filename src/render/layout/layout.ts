import { type Instance, vertexName } from '../../graph/instance.js';
import { Topology } from '../../graph/topology.js';
import { type Box, boxAround, centerOf, clamp, hull, type Point, padded, type Segment } from '../drawing/geometry.js';
import { boundsOf, circle, group, type Shape, text } from '../drawing/shapes.js';
import { shortened, textWidth } from '../drawing/text-metrics.js';
import { arrange } from './arrange.js';
import { drawLabel, type Line, widthOf } from './label.js';
import { Placer } from './placer.js';
import type { PortLabel } from './port-labels.js';
import {
  DOOR_RADIUS,
  LABEL_FONT,
  LINE_HEIGHT,
  LONGEST_LABEL,
  PORT_FONT,
  SHORTEST_EDGE,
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
  readonly labels: readonly Shape[];
  /** The room that vertices and labels take. */
  readonly taken: readonly Box[];
  /** With a margin for the labels of robots. */
  readonly bounds: Box;
}

/** Lays a graph out with room for robots of these colors. */
export async function layoutOf(instance: Instance, colors: readonly string[]): Promise<Layout> {
  const { doors } = instance;
  const tagWidth = widthOf(colors.map((color) => ({ lead: 'r10', text: shortened(color, LONGEST_LABEL) })));
  const { points, ports } = await arrange(instance, clamp(tagWidth + 14, SHORTEST_EDGE, 1.6 * SHORTEST_EDGE));
  const radiusOf = (vertex: number): number => (doors.includes(vertex) ? DOOR_RADIUS : VERTEX_RADIUS);
  const names = points.map((_, vertex) => shortened(vertexName(instance, vertex), LONGEST_LABEL));
  const namesInside = names.every((name) => textWidth(name, LABEL_FONT, true) <= 2 * VERTEX_RADIUS - 4);

  // A box somewhat smaller than a round vertex lets labels come close on the diagonals.
  const discs = points.map((point, vertex) => boxAround(point, (doors.includes(vertex) ? 2 : 1.7) * radiusOf(vertex)));
  const fixed = [...discs, ...ports.map(({ box }) => box)];
  const edges = new Topology(instance).edges.map(([from, to]): Segment => [points[from], points[to]]);
  const margin = padded(hull(points), Math.max(DOOR_RADIUS, tagWidth / 2) + 12, DOOR_RADIUS + 20 + 2 * LINE_HEIGHT);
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
  const clearances = instance.ports.map((): number[] => []);
  for (const { vertex, clearance } of ports) clearances[vertex].push(Math.round(clearance));
  return {
    colors,
    points,
    clearances,
    namesInside,
    labels: [group('ports', ports.flatMap(drawPort)), group('notes', written.flat())],
    taken,
    bounds: hull([margin, padded(hull([...taken, ...tags]), 4)]),
  };
}

function doorLine(doors: readonly number[], vertex: number): Line {
  return { text: `door ${doors.indexOf(vertex) + 1}`, paint: 'muted' };
}

function drawPort({ number, box, onEdge }: PortLabel): Shape[] {
  const label = text(centerOf(box), String(number), PORT_FONT, { paint: 'muted' });
  return onEdge ? [circle(centerOf(box), Math.max(box.width, box.height) / 2, { fill: 'paper' }), label] : [label];
}
