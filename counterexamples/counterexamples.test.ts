import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readingsOf } from '../properties/sweeps.js';
import { builtIn, check, replay } from '../src/index.js';
import { formats } from '../src/render/formats.js';
import { readTrace } from '../src/trace/read.js';

const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url));
const textOf = (file) => readFileSync(pathOf(file), 'utf8');
const names = readdirSync(pathOf('.')).flatMap((file) => /^(.*)\.json$/.exec(file)?.[1] ?? []);

test('the page shows every trace, and no other', () => {
  const shown = [...textOf('README.md').matchAll(/\(([\w-]+)\.svg\)/g)].map(([, name]) => name);
  expect(shown).toContain('printed-port-collision');
  expect(shown.sort()).toEqual(names.toSorted());
});

test.each(names)('%s happens again, in no fewer steps, and as its picture shows', async (name) => {
  const trace = await readTrace(pathOf(`${name}.json`));
  const algorithm = builtIn(trace.algorithm.name);
  const expected = [{ property: trace.violation.property, steps: trace.steps.length }];
  expect(replay(trace, algorithm).violations).toMatchObject(expected);
  const settings = { options: trace.algorithm.options, properties: [trace.violation.property] };
  expect((await check(algorithm, trace.instance, settings)).violations).toMatchObject(expected);
  expect(textOf(`${name}.svg`), 'run "npm run counterexamples"').toBe(
    [...(await formats.svg.write(trace, {}))].join(''),
  );
});

test.each([
  ['tree-multi-door-not-minimal', 24],
  ['tree-multi-door-not-minimal-generous', 48],
  ['tree-multi-door-deadlock', 48],
  ['tree-multi-door-collision', 32],
  ['graph-single-door-not-minimal', 2],
  ['graph-single-door-not-minimal-no-triangle', 3],
  ['graph-single-door-not-minimal-girth-6', 3],
])('the instance of %s fails under %i readings', async (name, count) => {
  const {
    algorithm: { name: subject },
    instance,
    violation,
  } = await readTrace(pathOf(`${name}.json`));
  const algorithm = builtIn(subject);
  const verdicts = [];
  for (const options of readingsOf(algorithm))
    verdicts.push((await check(algorithm, instance, { options, properties: [violation.property] })).verdict);
  expect(verdicts.filter((verdict) => verdict === 'violated')).toHaveLength(count);
});
