import { range } from '../graph/adjacency.js';
import { embed } from '../graph/embedding.js';
import { distancesFrom } from '../graph/instance.js';
import type { Graph, ModelChoices, Scene } from '../model/api.js';
import { possibleAxes } from '../model/view/frames.js';
import type { Quantity, Relation, StartCondition } from './start-conditions.js';
import type { Picture, StartRules } from './table.js';

/** The vertices of a graph in rows, as they lie for someone who looks at it from one side. */
type Layout = readonly (readonly number[])[];

const HOLDS: Readonly<Record<Relation, (one: number, other: number) => boolean>> = {
  '<': (one, other) => one < other,
  '<=': (one, other) => one <= other,
  '=': (one, other) => one === other,
  '>=': (one, other) => one >= other,
  '>': (one, other) => one > other,
};

/** The answer is the same for all starts that the robots cannot tell apart, as a sweep up to symmetry needs. */
export function admits({ conditions, listed }: StartRules, model: ModelChoices, scene: Scene): boolean {
  if (!conditions.every((condition) => meets(condition, model, scene))) return false;
  if (listed.length === 0) return true;
  return listed.some(
    (picture) =>
      picture.flat(2).length === scene.robots.length &&
      layoutsOf(scene.graph, model).some((layout) => showsInCorner(scene, layout, picture)),
  );
}

function meets(condition: StartCondition, model: ModelChoices, scene: Scene): boolean {
  const { graph, robots } = scene;
  const occupied = new Set(robots.map(({ vertex }) => vertex));
  const amounts: Record<Quantity, number> = {
    robots: robots.length,
    occupied: occupied.size,
    empty: graph.vertexCount - occupied.size,
    vertices: graph.vertexCount,
  };
  switch (condition.kind) {
    case 'connected': {
      const neighbors = (vertex: number): number[] => graph.neighbors(vertex).filter((next) => occupied.has(next));
      return distancesFrom(neighbors, robots[0].vertex).size === occupied.size;
    }
    case 'distinct':
      return new Set(robots.map(({ color }) => color)).size === robots.length;
    case 'aperiodic':
      return differsFromEachSide(scene, { ...model, orientation: 'chirality' });
    case 'rigid':
      return differsFromEachSide(scene, { ...model, orientation: 'none' });
    case 'odd':
    case 'even':
      return amounts[condition.quantity] % 2 === (condition.kind === 'odd' ? 1 : 0);
    default: {
      const { kind, quantity, bound } = condition;
      return HOLDS[kind](amounts[quantity], typeof bound === 'number' ? bound : amounts[bound]);
    }
  }
}

function differsFromEachSide(scene: Scene, model: ModelChoices): boolean {
  const pictures = layoutsOf(scene.graph, model).map((layout) => JSON.stringify(pictureOf(scene, layout)));
  return new Set(pictures).size === pictures.length;
}

const knownLayouts = new WeakMap<Graph, Map<string, Layout[]>>();

/** One for each frame that the model allows, and on a ring for each first vertex. */
function layoutsOf(graph: Graph, model: ModelChoices): Layout[] {
  const known = knownLayouts.get(graph) ?? new Map<string, Layout[]>();
  knownLayouts.set(graph, known);
  const key = `${model.shape} ${model.orientation}`;
  if (known.has(key)) return known.get(key) as Layout[];

  const { width, height, wraps, vertexAt } = embed(graph, model.shape === 'grid' ? 'grid' : 'ring');
  const layouts = possibleAxes(model).flatMap(([rightX, rightY, upX, upY]) => {
    const [columns, rows] = rightX === 0 ? [height, width] : [width, height];
    const [left, top] = [rightX - upX < 0 ? width - 1 : 0, rightY - upY < 0 ? height - 1 : 0];
    return range(wraps ? width : 1).map((shift) =>
      range(rows).map((y) =>
        range(columns).map((x) => vertexAt(left + shift + x * rightX - y * upX, top + x * rightY - y * upY) as number),
      ),
    );
  });
  // A grid of one row lies the same way upside down.
  const distinct = [...new Map(layouts.map((layout) => [JSON.stringify(layout), layout])).values()];
  known.set(key, distinct);
  return distinct;
}

function colorsAt(scene: Scene, vertex: number): string[] {
  return scene
    .robotsAt(vertex)
    .map(({ color }) => color)
    .sort();
}

function pictureOf(scene: Scene, layout: Layout): Picture {
  return layout.map((row) => row.map((vertex) => colorsAt(scene, vertex)));
}

/** Whether the robots of a picture stand in the top left corner of a layout. */
function showsInCorner(scene: Scene, layout: Layout, picture: Picture): boolean {
  return picture.every((row, y) =>
    row.every((colors, x) => {
      const vertex = layout[y]?.[x];
      return colors.length === 0 || (vertex !== undefined && colorsAt(scene, vertex).join() === colors.join());
    }),
  );
}
