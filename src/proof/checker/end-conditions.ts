// The built-in properties of end states, restated so that they can be judged cell by cell from the leaves up.

import { dispersed, gathers } from '../../model/property/exploration.js';
import { problems } from '../../model/property/problems.js';
import type { LocalInvariant, Property } from '../../model/property/property.js';
import { active, FINISH, type Site } from '../../model/view/view.js';
import type { Cell } from '../format.js';

export interface EndCondition {
  /** The end states that it speaks of meet this at every vertex. */
  readonly given?: LocalInvariant;
  /** What must then hold at every vertex. */
  readonly everywhere?: LocalInvariant;
  readonly count?: (isCycle: boolean) => Counter;
}

/** Sums a subtree up in one of finitely many numbers. */
export interface Counter {
  add(cell: Cell, children: readonly number[]): number;
  accepts(total: number): boolean;
}

/** A count that strays this far from 0 is given up, and rejected. */
const LIMIT = 16;

const bounded = (count: number): number => (Math.abs(count) > LIMIT ? Infinity : count);
const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);
const occupied = (robots: Cell['robots']): number => new Set(robots.map(({ vertex }) => vertex)).size;
const finished = ({ robots }: Cell): number => occupied(robots.filter((robot) => !active(robot)));

/** A cycle of n vertices needs ⌈n / 2⌉. */
const minimumOfCycle: Counter = {
  add: (cell, children) => bounded(sum(children) + 2 * finished(cell) - cell.ports.length),
  accepts: (total) => total === 0 || total === 1,
};

/**
 * Taking each vertex with a child that is not taken gives a minimum cover of a tree. The count is twice the surplus of
 * finished robots over that cover, plus 1 if the top vertex is taken.
 */
const minimumOfTree: Counter = {
  add(cell, children) {
    const taken = Number(children.some((count) => count % 2 === 0));
    return bounded(2 * (sum(children.map((count) => Math.floor(count / 2))) + finished(cell) - taken) + taken);
  },
  accepts: (total) => total === 0 || total === 1,
};

const oneVertex: Counter = {
  add: ({ robots }, children) => Math.min(sum(children) + occupied(robots), 2),
  accepts: (total) => total === 1,
};

function local(radius: number, holds: LocalInvariant['holds']): LocalInvariant {
  return { kind: 'local', name: 'an end condition', radius, holds };
}

const isFilled = (site: Site): boolean => site.occupied(FINISH);
const isEnclosed = (site: Site): boolean => site.ports.every(({ to }) => isFilled(to));
const filledNeighbors = (site: Site): number => site.ports.count(({ to }) => isFilled(to));
const dominators = (site: Site): number => Number(isFilled(site)) + filledNeighbors(site);
const dominated = local(1, (site) => dominators(site) > 0);

/** `excuse` tells when the robot on the door may stay unfinished. */
function filling(
  problem: string,
  excuse: (door: Site) => boolean,
  conditions: Readonly<Record<string, EndCondition>>,
): [Property, EndCondition][] {
  const given = local(1, (site, isDoor) => !site.occupied(active) || (isDoor && excuse(site)));
  return problems[problem].flatMap((property): [Property, EndCondition][] => {
    if (property.name === 'deadlock-free') return [[property, { everywhere: given }]];
    return property.name in conditions ? [[property, { given, ...conditions[property.name] }]] : [];
  });
}

const END_CONDITIONS: ReadonlyMap<Property, EndCondition> = new Map([
  ...filling('minimum-vertex-cover', isEnclosed, {
    cover: { everywhere: local(1, (site) => isFilled(site) || isEnclosed(site)) },
    minimal: { everywhere: local(1, (site) => !isFilled(site) || !isEnclosed(site)) },
    minimum: { count: (isCycle) => (isCycle ? minimumOfCycle : minimumOfTree) },
  }),
  ...filling('fill-every-vertex', () => false, { filled: { everywhere: local(0, isFilled) } }),
  ...filling('maximal-independent-set', (door) => filledNeighbors(door) > 0, {
    independent: { everywhere: local(1, (site) => !isFilled(site) || filledNeighbors(site) === 0) },
    maximal: { everywhere: dominated },
  }),
  ...filling('minimal-dominating-set', (door) => filledNeighbors(door) > 0, {
    dominating: { everywhere: dominated },
    minimal: {
      everywhere: local(
        2,
        (site) => !isFilled(site) || dominators(site) === 1 || site.ports.some(({ to }) => dominators(to) === 1),
      ),
    },
  }),
  [dispersed, { everywhere: local(0, (site) => site.robots.size < 2) }],
  // Together with termination.
  [gathers, { count: () => oneVertex }],
]);

/** Knows a built-in property by its very functions: a lemma may rename it, and a user's own may share its name. */
export function endConditionOf(property: Property): EndCondition | undefined {
  const isCopyOf = (original: Property): boolean =>
    [...Object.keys(original), ...Object.keys(property)].every(
      (key) => key === 'name' || key === 'description' || Reflect.get(original, key) === Reflect.get(property, key),
    );
  return [...END_CONDITIONS].find(([original]) => isCopyOf(original))?.[1];
}
