import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matches } from './cell.js';
import { parseTable } from './parse.js';
import { shadowedRules } from './shadowing.js';
import { HEADER } from './test-support/tables.js';

const shadowed = (text) =>
  shadowedRules(parseTable(HEADER + text)).map(({ rule, by }) => `${rule.name} by ${by.map(({ name }) => name)}`);

test('a mirror image is shadowed only if robots cannot tell left from right', () => {
  const rules = 'a: G sees . G W -> left\nb: G sees W G . -> left';
  expect(shadowed(rules)).toEqual(['b by a']);
  expect(shadowed(`orientation: chirality\n${rules}`)).toEqual([]);
});

test('on a grid, chirality turns a picture and does not flip it', () => {
  const rules = [
    'graph: grid',
    'a: G sees W ; . G G ; . -> up',
    'turned: G sees . ; . G W ; G -> up',
    'flipped: G sees W ; G G . ; . -> up',
  ].join('\n');
  expect(shadowed(rules)).toEqual(['turned by a', 'flipped by a']);
  expect(shadowed(`orientation: chirality\n${rules}`)).toEqual(['turned by a']);
  expect(shadowed(`orientation: compass\n${rules}`)).toEqual([]);
});

test('several rules may shadow one together', () => {
  expect(shadowed('a: G sees G* G * -> stay\nb: G sees W* G * -> stay\nc: G sees + G . -> left')).toEqual(['c by a,b']);
});

/** Enough to answer the cells below in every way. */
const TOWERS = [0, 1, 2, 3].flatMap((g) => [0, 1, 2].map((w) => [...'G'.repeat(g), ...'W'.repeat(w)]));

function firing({ rules }) {
  const fired = new Set();
  const fits = ({ pattern }, view) => pattern.every(({ right, cell }) => matches(cell, view[right + 1]));
  for (const left of [undefined, ...TOWERS])
    for (const right of [undefined, ...TOWERS])
      for (const middle of TOWERS.filter((tower) => tower.includes('G')))
        fired.add(rules.find((rule) => fits(rule, [left, middle, right]) || fits(rule, [right, middle, left])));
  return fired;
}

test('the shadowed rules are those that fire on no view', () => {
  const side = fc.constantFrom('*', '*', '+', '.', '|', 'G', 'G*', 'W*', '!G', '!.', 'G,G', 'G,G*', 'G,W*', './W');
  const rule = fc.tuple(side, fc.constantFrom('*', 'G', '!G', 'W*', 'G,W', 'G,G*'), side);
  let found = 0;
  const property = fc.property(fc.array(rule, { minLength: 3, maxLength: 7 }), (rules) => {
    const table = parseTable(HEADER + rules.map((cells, n) => `r${n}: G sees ${cells.join(' ')} -> stay`).join('\n'));
    const fired = firing(table);
    const reported = shadowedRules(table).map(({ rule }) => rule);
    expect(reported).toEqual(table.rules.filter((one) => !fired.has(one)));
    found += reported.length;
  });
  fc.assert(property, { numRuns: 100 * Number(process.env.EFFORT ?? 1) });
  expect(found).toBeGreaterThan(20);
});
