import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { tryClaim } from './claim.js';
import { claims } from './claims.js';
import { markdownTable } from './table.js';

const REFUTED = ['corollary-1', 'lemma-8', 'theorem-4', 'lemma-9', 'theorem-5', 'theorem-6'];
const COUNTS = { theorem: 6, lemma: 12, corollary: 4, remark: 4 };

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
    Object.fromEntries(ids.map((id) => [id, REFUTED.includes(id) ? 'refuted' : 'holds-up-to-bound'])),
  );
});

test('each refutation comes with a run', () => {
  expect(
    results.filter(({ status, violations }) => status === 'refuted' && violations.length > 0).map(({ id }) => id),
  ).toEqual(REFUTED);
});

test('docs/findings.md has the table of today', () => {
  const page = readFileSync(new URL('../docs/findings.md', import.meta.url), 'utf8');
  const table = /<!-- claims -->\n(.*)\n<!-- \/claims -->/s.exec(page)[1];
  expect(table.split('\n'), 'run "npm run findings"').toEqual(markdownTable(results));
});
