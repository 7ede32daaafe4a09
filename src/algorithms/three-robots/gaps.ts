// What the algorithms for three like robots that see a whole ring have in common.
import { fits } from '../../model/algorithm/fit.js';
import { Mistake } from '../../model/algorithm/mistake.js';
import type { Algorithm, Decision, Frame, View } from '../../model/api.js';
import { NO_RULE, withNoRule } from '../../tables/no-rule.js';

/**
 * The numbers of empty vertices that a robot sees one way round: `a` before the next robot, `b` between the other two
 * (−1 if they form a tower), and `c` behind itself.
 */
export interface Gaps {
  readonly a: number;
  readonly b: number;
  readonly c: number;
}

/** `forward` is into `a`. */
export type GapRule = readonly [name: string, when: string, test: (gaps: Gaps) => boolean, move: 'forward' | 'back'];

/** The first rule that matches either way round fires. A robot in a tower does nothing. */
export function byGaps(rules: readonly GapRule[]): Omit<Algorithm<null>, 'name'> {
  const decide = (view: View): Decision => firstMatch(rules, view);
  fits.set(decide, { graph: 'ring', robots: 3 });
  return {
    model: { start: 'given', towers: 'counts', orientation: 'none', moves: 'atomic', shape: 'ring' },
    visibility: Infinity,
    colors: ['W'],
    initial: { color: 'W' },
    rules: withNoRule(Object.fromEntries(rules.map(([name, when, , move]) => [name, `${when}: ${move}`]))),
    decide,
  };
}

function firstMatch(rules: readonly GapRule[], { here, frames }: View): Decision {
  if (here.robots.size > 1) return { rule: NO_RULE };
  const known = new Map<Frame, Gaps>();
  const gapsOf = (frame: Frame): Gaps => known.get(frame) ?? (known.set(frame, gapsIn(frame)).get(frame) as Gaps);
  for (const [rule, , test, move] of rules) {
    const matching = frames.filter((frame) => test(gapsOf(frame)));
    if (!matching.isEmpty) return { rule, move: matching.toward(move === 'forward' ? 'right' : 'left') };
  }
  return { rule: NO_RULE };
}

/** Walks once around the ring, to the right. */
function gapsIn(frame: Frame): Gaps {
  const others: number[] = [];
  let steps = 1;
  for (let site = frame.at(1); site?.distance !== 0; site = frame.at(++steps)) {
    if (!site) throw new Mistake('its robots must see the whole ring, so the visibility cannot be cut');
    for (let count = site.robots.size; count > 0; count--) others.push(steps);
  }
  const [near, far] = others;
  return { a: near - 1, b: far - near - 1, c: steps - far - 1 };
}
