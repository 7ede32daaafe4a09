import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { tryClaim } from './claim.js';
import { claims } from './claims.js';
import { markdownOverview, overview } from './table.js';
import { failureOf } from './wording.js';

const REFUTED = ['corollary-1', 'lemma-8', 'theorem-4', 'lemma-9', 'theorem-5', 'theorem-6'];
const OPEN = ['theorem-1', 'remark-1'];
const statusOf = (id) => (REFUTED.includes(id) ? 'refuted' : OPEN.includes(id) ? 'not-decided' : 'holds-up-to-bound');
const COUNTS = { theorem: 6, lemma: 12, corollary: 4, remark: 4 };

const pictured = (name) =>
  JSON.parse(readFileSync(new URL(`../counterexamples/${name}.json`, import.meta.url), 'utf8'));

const results = [];
beforeAll(async () => {
  for (const claim of claims) results.push(await tryClaim(claim, { thorough: false }));
}, 300_000);

test('each of the 26 statements keeps its status', () => {
  const ids = Object.entries(COUNTS).flatMap(([kind, count]) =>
    Array.from({ length: count }, (_, index) => `${kind}-${index + 1}`),
  );
  expect(results).toHaveLength(26);
  expect(Object.fromEntries(results.map(({ id, status }) => [id, status]))).toEqual(
    Object.fromEntries(ids.map((id) => [id, statusOf(id)])),
  );
});

test('each refutation comes with a run', () => {
  expect(
    results.filter(({ status, violations }) => status === 'refuted' && violations.length > 0).map(({ id }) => id),
  ).toEqual(REFUTED);
});

test('each refutation has a picture of a failure that every reading shares', () => {
  for (const { id, algorithm, picture, summary } of results.filter(({ status }) => status === 'refuted')) {
    const trace = pictured(picture);
    expect([trace.algorithm.name, failureOf(trace.violation.property)], id).toEqual([algorithm, summary]);
  }
});

test('the picture of Theorem 6 shows the instance that fails under all readings', () => {
  const { picture, violations, evidence } = results.at(-1);
  expect(evidence).toMatch(/^The cover is not minimal under all 432 readings/);
  expect(pictured(picture).instance).toEqual(violations[0].instance);
});

test('no row names a part of a lemma by its id, and the overview has one short line for each', () => {
  for (const { evidence } of results) expect(evidence).not.toMatch(/(lemma|corollary|remark)-\d/);
  expect(overview(results).filter((line) => line.length > 120)).toEqual([]);
});

test('only statements that a proof covers whole are proved', () => {
  const proved = results.filter((result) => result.proved.length > 0);
  expect(Object.fromEntries(proved.map((result) => [result.id, result.proved]))).toEqual({
    'remark-4': ['paths'],
    'lemma-6': ['paths'],
    'lemma-7': ['paths'],
  });
});

test('a proof comes first in its line', () => {
  const [line] = overview([{ ...results[3], summary: 'trees to 9 vertices', proved: ['paths'] }]);
  expect(line).toBe('Lemma 1  holds-up-to-bound  proved on paths; checked on trees to 9 vertices');
});

test('docs/findings.md has the table of today', () => {
  const page = readFileSync(new URL('../docs/findings.md', import.meta.url), 'utf8');
  const table = /<!-- claims -->\n(.*)\n<!-- \/claims -->/s.exec(page)[1];
  expect(table.split('\n'), 'run "npm run findings"').toEqual(markdownOverview(results));
});
