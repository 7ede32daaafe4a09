import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { defineAlgorithm, FINISH, fillEveryVertex } from '../../../model/api.js';

/** An algorithm with one rule, which claims to fill every vertex. */
export function oneRule(decide, fields = {}) {
  return defineAlgorithm({
    name: 'one-rule',
    visibility: 1,
    colors: ['A', 'B'],
    initial: { color: 'A' },
    rules: { rule: '' },
    properties: fillEveryVertex,
    decide: (view) => ({ rule: 'rule', ...decide(view) }),
    ...fields,
  });
}

/** Correct on trees with one door. */
export function fillDepthFirst(view) {
  const open = view.ports.without(view.memory).filter((port) => !port.to.occupied(FINISH));
  const move = open.min();
  if (!move) return { color: FINISH };
  return move.to.occupied() || !move.travelers.isEmpty ? {} : { move, memory: move.back };
}

/** Fills depth first, except on a share of its views, two hops wide, where it does something arbitrary. */
export function mutant({ seed, share }) {
  const slips = new Map();
  const decide = (view) => {
    const seen = ['A', 'B', FINISH].map((color) => view.within(2).count((site) => site.occupied(color)));
    const key = `${[seed, view.color, view.onDoor, view.ports.size, view.seesTraveler(), seen]}`;
    if (!slips.has(key)) slips.set(key, createHash('sha256').update(key).digest());
    const [chance, choice] = slips.get(key);
    if (chance >= 256 * share) return fillDepthFirst(view);
    const move = view.ports.filter((port) => !port.to.occupied()).min();
    const color = view.color === 'A' ? 'B' : 'A';
    return [{}, { color }, { color: FINISH }, { move, memory: move?.back }, { move, color, memory: null }][choice % 5];
  };
  return oneRule(decide, { visibility: 2 });
}

export const mutations = fc.record({ seed: fc.noBias(fc.nat()), share: fc.constantFrom(0.05, 0.15, 0.4) });
