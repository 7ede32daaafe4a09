import { expect, test } from 'vitest';
import { myopic } from '../../test/test-support/cli.js';
import { generate } from '../graph/generators.js';
import { validateQuestion } from './question.js';

const path = generate('path:3');
const question = { visibility: 1, colors: 2, memory: 1, scheduler: 'async', ports: 'given', instances: [path] };

test.each([
  [{ problem: 'gathering' }, 'cannot take the problem gathering'],
  [
    { problem: 'fill-every-vertex', instances: [{ ...path, doors: [], start: [['A']] }] },
    'cannot take a graph with a start',
  ],
])('synthesis refuses %j', (fields, message) => {
  expect(() => validateQuestion({ ...question, ...fields })).toThrow(message);
});

test('synthesis refuses crashes', () => {
  const { status, stderr } = myopic('synthesize --colors 2 --graph path:3 --crashes 1'.split(' '));
  expect([status, stderr]).toEqual([2, expect.stringContaining('never crash, so it cannot take --crashes')]);
});
