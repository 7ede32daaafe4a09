import { expect, test } from 'vitest';
import { problems, startProblems } from '../../model/property/problems.js';
import { endSetRows } from './end-sets.js';

const rowsOf = (problem, sets, doors) =>
  endSetRows(
    sets,
    problem.map(({ name }) => name),
    { name: String, doors },
  );

test.each([
  ['minimal-vertex-cover', '  covers:      {0, 2}'],
  ['maximal-independent-set', '  independent: {0, 2}'],
  ['minimal-dominating-set', '  dominating:  {0, 2}'],
  ['fill-every-vertex', '  finished:    {0, 2}'],
])('the end of %s reads %j', (problem, line) => {
  expect(rowsOf(problems[problem], [[0, 2]], [0])).toEqual([line]);
});

test('robots of a given start get the row only if some finish', () => {
  expect(rowsOf(startProblems.gathering, [[]], [])).toEqual([]);
  expect(rowsOf(startProblems.dispersion, [[], [1]], [])).toEqual(['  finished:    {} {1}']);
});
