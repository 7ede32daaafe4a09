import { describe, expect, it } from 'vitest';
import { check } from '../../../engines/check.js';
import { generate } from '../../../graph/generators.js';
import { sweep } from '../../../sweep/sweep.js';
import { graphSingleDoor } from '../graph-single-door.js';
import { mutants } from '../test-support/mutants.js';
import { treeMultiDoor } from '../tree-multi-door.js';
import { treeSingleDoor } from '../tree-single-door.js';

// A property, a mutant that breaks it, and the vertices that this takes.
const cases = [
  ['lemma-1', 'the second robot takes another port', 6],
  ['remark-2', 'the second robot takes another port', 6],
  ['lemma-2', 'the second robot takes another port', 6],
  ['corollary-1/all', 'the door robot does not wait for room', 4],
  ['corollary-1/recolored', 'the fourth robot takes the color of the second', 7],
  ['remark-3/chain', 'the second robot takes another port', 6],
  ['remark-3/order', 'the door robot finishes while it waits', 3],
  ['lemma-3', 'the door robot does not wait for room', 4],
  ['lemma-4', 'the head moves in place of finishing', 3],
  ['remark-4', 'the head moves in place of finishing', 3],
  ['lemma-5/stops', 'an enclosed door robot keeps blinking', 3],
  ['lemma-5/closes-doors', 'the door robot never finishes', 2],
  ['lemma-6/cover', 'the door robot finishes in place of leaving', 3],
  ['lemma-6/minimal', 'an enclosed door robot finishes', 3],
  ['lemma-7/cover', 'the door robot finishes in place of leaving', 3],
  ['lemma-7/minimum', 'an enclosed door robot finishes', 3],
  ['lemma-8/stops', 'an enclosed door robot keeps asking', 4],
  ['lemma-8/closes-doors', 'a door robot with rivals never finishes', 3],
  ['lemma-9/exists', 'a follower does not wait for its predecessor', 4],
  ['lemma-9/unique', 'the door robot stores any way onward', 4],
  ['lemma-9/correct', 'the door robot stores any way onward', 4],
  ['lemma-10', 'a head forgets its way back', 4],
  ['corollary-2', 'a head walks on in place of finishing', 4],
  ['corollary-3', 'a head does not wait for its successor', 4],
  ['lemma-11', 'a head walks on in place of finishing', 4],
  ['corollary-4', 'a follower steps back', 5],
  ['lemma-12', 'a follower does not wait for its predecessor', 4],
];
const originals = [treeSingleDoor, treeMultiDoor, graphSingleDoor];

it('has a mutant for every property', () => {
  expect(cases.map(([property]) => property)).toEqual(
    originals.flatMap(({ lemmas }) => lemmas.map(({ name }) => name)),
  );
});

it.each(cases)('%s fails when %s, and not without that change', async (property, change, vertices) => {
  const mutant = mutants[change];
  const original = originals.find(({ name }) => name === mutant.name);
  const options = {
    family: original === graphSingleDoor ? 'connected' : 'trees',
    vertices: [2, vertices],
    doors: original === treeMultiDoor ? 2 : 1,
    properties: [property],
    maxStates: 3000,
    workers: 1,
  };
  expect((await sweep(mutant, options)).violations).toMatchObject([{ property }]);
  expect((await sweep(original, options)).verdict).toBe('holds');
});

it('takes the name of a statement for all its parts', async () => {
  const { scope } = await check(treeSingleDoor, generate('path:3'), { properties: ['lemma-1', 'lemma-6'] });
  expect(scope.properties).toEqual(['lemma-1', 'lemma-6/cover', 'lemma-6/minimal']);
  await expect(check(treeSingleDoor, generate('path:3'), { properties: ['lemma'] })).rejects.toThrow(/lemma-1/);
});

describe.each(['ssync', 'fsync'])('under %s', (scheduler) => {
  const options = { scheduler, properties: ['remark-2', 'remark-3', 'lemma-3', 'lemma-4'] };

  it('follows robots through rounds', async () => {
    expect((await check(treeSingleDoor, generate('path:10'), options)).verdict).toBe('holds');
    const { violations } = await check(mutants['the door robot does not wait for room'], generate('path:10'), options);
    expect(violations).toMatchObject([{ property: 'lemma-3' }]);
  });
});
