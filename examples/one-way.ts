// A lemma about fill-tree.ts that no single state shows: no edge is ever crossed in both directions.
import { defineAlgorithm, observer, type Step } from 'myopic';
import fillTree from './fill-tree.js';

/** The crossings so far, such as `0>1`. Sorted, so that runs with the same crossings share their states. */
type Crossings = readonly string[];

/** Under ASYNC a move starts with a departure; under SSYNC and FSYNC it is part of a round. */
function crossingsIn(step: Step): Crossings {
  const moves = step.kind === 'round' ? step.looks : step.kind === 'depart' ? [step] : [];
  return moves.filter(({ to }) => to !== null).map(({ vertex, to }) => `${vertex}>${to}`);
}

function twoWay(crossings: Crossings): string | undefined {
  return crossings.find((crossing) => crossings.includes(crossing.split('>').reverse().join('>')));
}

export const oneWay = observer<Crossings>({
  name: 'one-way',
  description: 'no edge is crossed in both directions',
  initial: () => [],
  next: (crossings, { step }) => [...new Set([...crossings, ...crossingsIn(step)])].sort(),
  holds: (crossings) => twoWay(crossings) === undefined,
  explain: (crossings) => `the crossing ${twoWay(crossings)} was also made the other way`,
});

// A lemma is checked when it is asked for: --property one-way
export default defineAlgorithm({ ...fillTree, lemmas: [oneWay] });
