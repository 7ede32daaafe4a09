// What the algorithms for three like robots that see a whole ring have in common.
import type { Algorithm, Decision, Frame, Site, View } from '../../model/api.js';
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
  return {
    model: { start: 'given', towers: 'counts', orientation: 'none', moves: 'atomic', shape: 'ring' },
    visibility: Infinity,
    colors: ['W'],
    initial: { color: 'W' },
    rules: withNoRule(Object.fromEntries(rules.map(([name, when, , move]) => [name, `${when}: ${move}`]))),
    decide: (view) => firstMatch(rules, view),
  };
}

function firstMatch(rules: readonly GapRule[], { here, frames }: View): Decision {
  // Asked even in a tower, so that a start with other than three robots is always refused.
  if (frames.some((frame) => othersIn(frame).length + here.robots.size !== 3))
    throw new Error('its rules are for exactly three robots');
  if (here.robots.size > 1) return { rule: NO_RULE };
  for (const [rule, , test, move] of rules) {
    const matching = frames.filter((frame) => test(gapsIn(frame)));
    if (!matching.isEmpty) return { rule, move: matching.toward(move === 'forward' ? 'right' : 'left') };
  }
  return { rule: NO_RULE };
}

function gapsIn(frame: Frame): Gaps {
  const [near, far] = othersIn(frame);
  return { a: near - 1, b: far - near - 1, c: onceAround(frame).length - far };
}

/** How many steps to the right each robot on another vertex is. */
function othersIn(frame: Frame): number[] {
  return onceAround(frame).flatMap((site, index) => Array<number>(site.robots.size).fill(index + 1));
}

function onceAround(frame: Frame): Site[] {
  const sites: Site[] = [];
  for (let site = frame.at(1); site !== frame.at(0); site = frame.at(sites.length + 1)) {
    if (!site) throw new Error('its rules are for a ring, all of which the robots see');
    sites.push(site);
  }
  return sites;
}
