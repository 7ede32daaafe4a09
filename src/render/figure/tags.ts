import type { Topology } from '../../graph/topology.js';
import { describeValue } from '../../model/view/describe.js';
import { shortened } from '../drawing/text-metrics.js';
import type { Actor } from '../frames/indexed-trace.js';
import type { Line } from '../layout/label.js';
import { LONGEST_LABEL } from '../layout/sizes.js';

/** More like robots than this are counted, and not named. */
const MOST_NAMED = 3;

/** The label of a robot, or of a tower, in which like robots share their lines and each move names its target. */
export function tagLines(topology: Topology, tower: readonly Actor[]): Line[] {
  const kinds = new Map<string, { lines: Line[]; numbers: number[] }>();
  for (const actor of tower) {
    const lines = linesOf(topology, actor, tower.length > 1);
    const kind = kinds.get(JSON.stringify(lines)) ?? { lines, numbers: [] };
    kinds.set(JSON.stringify(lines), kind);
    kind.numbers.push(actor.number);
  }
  return [...kinds.values()].flatMap(({ lines: [light, ...notes], numbers }) => [
    { ...light, lead: numbers.length > MOST_NAMED ? `${numbers.length} ×` : `r${numbers.join(',')}` },
    ...notes,
  ]);
}

function linesOf(topology: Topology, { color, points, plan, crashed }: Actor, isInTower: boolean): Line[] {
  const short = (words: string): string => shortened(words, LONGEST_LABEL);
  const next = plan && plan.color !== color && `→ ${short(plan.color)}`;
  const pointers = Object.entries(points).map(
    ([name, port]): Line => ({ text: short(`${name} ${describeValue(topology, port)}`), paint: 'muted' }),
  );
  if (isInTower) {
    // On a line of its own, a note would leave in doubt whose it is.
    const target = plan && plan.to !== null && `to ${short(topology.name(plan.to))}`;
    const light = [short(color), next].filter(Boolean).join(' ');
    return [{ text: [light, crashed ? 'crashed' : target].filter(Boolean).join(', ') }, ...pointers];
  }
  const lines: Line[] = [{ text: short(color) }, ...pointers];
  if (next && !crashed) lines.push({ text: next, paint: 'accent' });
  if (crashed) lines.push({ text: 'crashed', paint: 'muted' });
  return lines;
}
