import { actionsOf, keysOf, type Look } from '../model/semantics/step.js';
import type { Playback } from './playback.js';
import type { Trace } from './trace.js';

/** A look that changes something. */
interface Decision {
  readonly index: number;
  readonly robot: number;
  readonly look: Look;
}

const MOST_CULPRITS = 3;
const MOST_NEIGHBORS = 2;

/**
 * The indexes of the steps that bring a violation about, the most telling first. A trace does not say what a property
 * reads, so this goes by who is at the vertices that the violation names, who has left them, and who is beside them.
 */
export function causesOf({ steps, violation, loopStart }: Trace, { world: { topology }, frames }: Playback): number[] {
  const { state, numbers, collision } = frames[steps.length];
  const marked = collision ?? violation?.vertices;
  if (!marked) return [];
  const actors = (index: number): number[] =>
    keysOf(topology, steps[index]).map((key) => frames[index].numbers.get(key) as number);
  const decisions = steps.flatMap((step, index) =>
    actionsOf(step).flatMap((look, part): Decision[] =>
      look.kind === 'look' && !look.empty ? [{ index, robot: actors(index)[part], look }] : [],
    ),
  );
  const moves = decisions.filter(({ look }) => look.to !== null);
  const latest = (among: readonly Decision[], robots: readonly number[], most: number): number[] => {
    const indexes = new Map(among.map(({ robot, index }) => [robot, index]));
    const found = new Set(robots.flatMap((robot) => indexes.get(robot) ?? []));
    return [...found].sort((a, b) => b - a).slice(0, most);
  };
  const robotsAt = (vertices: readonly number[]): number[] =>
    [...state]
      .filter(([, { vertex, held }]) => vertices.includes(vertex) || vertices.includes(held?.to ?? -1))
      .map(([key]) => numbers.get(key) as number);
  const deserted = marked.filter((vertex) => !state.some((robot) => robot.vertex === vertex));
  const departure = moves.findLast(({ look }) => deserted.includes(look.vertex))?.index ?? [];
  const crashes = steps.flatMap(({ kind }, index) => (kind === 'crash' ? index : []));
  if (loopStart !== null) return [...crashes, departure].flat();

  const culprits = robotsAt(marked);
  const neighbors = robotsAt(marked.flatMap((vertex) => topology.neighbors(vertex))).filter(
    (robot) => !culprits.includes(robot),
  );
  const causes = [
    latest(decisions, culprits, MOST_CULPRITS),
    crashes,
    departure,
    latest(moves, culprits, MOST_CULPRITS),
    latest(moves, neighbors, 1),
    latest(decisions, neighbors, MOST_NEIGHBORS),
    steps.length > 0 ? latest(decisions, actors(steps.length - 1), 1) : [],
  ];
  return [...new Set(causes.flat())];
}
