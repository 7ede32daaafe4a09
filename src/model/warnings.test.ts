import { expect, it } from 'vitest';
import * as api from '../index.js';
import { load } from '../load/test-support/files.js';
import { configure } from './program.js';

const { check, replay, sweep } = api;
const PATH = { ports: [[1], [0, 2], [1, 3], [2]], doors: [0] };

/** A correct filler of paths, with `fields` on line 3 of its file. */
const fillerWith = (fields) =>
  load({
    'mine.js': `import { atEnd, collisionFree, deadlockFree, defineAlgorithm, eventually, fillEveryVertex, FINISH, invariant, localInvariant, minimalVertexCover, observer } from 'myopic';
    export default defineAlgorithm({ ...filler(),
      ${fields} });
    function fill(view) {
      const next = view.ports.without(view.memory).filter(({ to }) => !to.occupied(FINISH)).min();
      if (view.seesTraveler() || next?.to.occupied()) return { rule: 'wait' };
      return next ? { rule: 'walk', move: next, memory: next.back } : { rule: 'stop', color: FINISH };
    }
    function filler() {
      return { name: 'mine', visibility: 2, colors: ['ON'], initial: { color: 'ON' }, rules: { wait: '', walk: '', stop: '' }, properties: fillEveryVertex, decide: fill };
    }`,
  });
const claiming = (maker, fields) => `properties: [${maker}({ name: 'p', ${fields} }), ...fillEveryVertex]`;
const asking = (code) => `decide(view) { ${code}; return fill(view); }`;
const atLine3 = (message) => new RegExp(message.source.replaceAll('HERE', 'at \\S*mine\\.js:3\\b'));
const checked = async (fields, options) => check(await fillerWith(fields), PATH, options);

it.each([
  '',
  claiming('atEnd', 'limit: 9, holds(scene) { return scene.finished.length < this.limit; }'),
  `colors: (doors) => ['ON', 'SECOND'].slice(0, doors), ${asking("view.here.occupied('SECOND')")}`,
  asking("view.memory?.color === 'red'"),
])('a correct algorithm with %j gets no warning', async (fields) => {
  expect(await checked(fields)).toMatchObject({ verdict: 'holds', warnings: [] });
});

it.each([
  [asking("view.ports.some(({ to }) => to.occupied('NO'))"), /color "NO" HERE/],
  [asking("view.ports.min().occupied(2, ['ON', 'NO'].map(String))"), /color "NO" HERE/],
  [asking("view.here.robots.some((light) => light.color === 'NO')"), /color "NO" HERE/],
  [asking("const NO = 'NO'; switch (view.color) { case NO: }"), /color "NO" HERE/],
  [asking("['ON', 'NO'].includes(view.color)"), /color "NO" HERE/],
  [claiming('invariant', "holds: ({ robots }) => robots.every(({ color }) => color !== 'NO')"), /color "NO" HERE/],
  [claiming('localInvariant', "radius: 0, holds: (site) => !site.occupied('NO')"), /p asks about the color "NO" HERE/],
  [
    claiming('invariant', "holds: ({ robots }) => robots.every(({ held }) => held?.rule !== 'wlak')"),
    /rule "wlak" HERE/,
  ],
  [asking('view.ports.some((port) => { port.to.occupied(); })'), /"some" HERE returns nothing/],
  ["initial: { color: 'ON', memry: 1 }", /"initial".*unknown key "memry" HERE/],
  ["initial: () => ({ color: 'ON', memry: 1 })", /"initial".*unknown key "memry" HERE/],
  ["options: { mood: { values: ['a'], default: 'a', about: '' } }", /option mood.*"about" HERE/],
  [claiming('invariant', 'holds: () => true, explian: () => 1'), /property p.*"explian" HERE/],
  [claiming('invariant', 'holds: (scene) => !scene.isFinished(4)'), /after the last vertex HERE/],
  [claiming('invariant', 'holds: (scene) => scene.robotsAt(scene.robots[0].vertx).length < 1'), /undefined HERE/],
  [
    claiming('observer', 'initial: () => null, next() {}, holds: () => true'),
    /"next" of observer p HERE returned nothing/,
  ],
  ["lemmas: [invariant({ name: 'filled', holds: () => false })]", /two different properties are named filled HERE/],
  // What is written reaches neither `filled` nor the next call.
  [claiming('atEnd', 'holds: ({ finished }) => finished.splice(0).length === 4'), /p changes what it is given HERE/],
  [
    claiming('invariant', "holds({ robots }) { for (const robot of robots) robot.color = 'ON'; return true; }"),
    /p changes.*HERE/,
  ],
  [
    claiming('invariant', 'holds: ({ graph }) => graph.neighbors(1).splice(0).length === 2 && graph.doors.pop() === 0'),
    /p changes.*HERE/,
  ],
  [
    claiming('invariant', 'holds: ({ robots }) => robots.every(({ memory }) => memory?.$port.pop() !== -1)'),
    /p changes.*HERE/,
  ],
  [claiming('invariant', 'holds: (scene) => --scene.graph.vertexCount === 3'), /p changes.*HERE/],
  [
    claiming('observer', 'initial: () => 0, next: (_, { step }) => (step.to = 0), holds: () => true'),
    /p changes.*HERE/,
  ],
  [claiming('eventually', 'holds: (scene) => scene.robotsAt(3).pop()?.color === FINISH'), /p changes.*HERE/],
  [asking("if (view.here.seen) return { rule: 'wait' }; view.here.seen = true"), /changes its view HERE/],
  [asking("if (view.ports.min().seen) return { rule: 'wait' }; view.ports.min().seen = true"), /changes its view HERE/],
  [asking('view.onDoor = false'), /changes its view HERE/],
])('%s holds with a warning', async (fields, message) => {
  expect(await checked(fields)).toMatchObject({
    verdict: 'holds',
    warnings: [expect.stringMatching(atLine3(message))],
  });
});

it.each([
  [
    claiming(
      'observer',
      "initial: () => 0, next(n, { step }) { if (step.kind === 'arrive') return n + 1; }, holds: (n) => n < 3",
    ),
    /HERE: "next" returned nothing/,
  ],
  [
    claiming('observer', 'initial: () => [], next(all) { all.push(1); return all; }, holds: () => true'),
    /HERE: .*not extensible/,
  ],
  [claiming('invariant', 'holds(scene) { scene.isEnd; }'), /HERE: .*is a "return" missing/],
  [claiming('invariant', 'holds: (scene) => !scene.isFinished(9)'), /HERE: 9 is no vertex/],
  [claiming('invariant', "holds: (scene) => scene.robotsAt('0').length < 1"), /HERE: "0" is no vertex/],
  [claiming('invariant', 'holds: (scene) => !scene.isFinished(scene.robots[0])'), /HERE: \{"vertex":0.* is no vertex/],
  [claiming('eventually', "vertex: 'each', holds: () => true"), /HERE: unknown key of property p "vertex"/],
  [claiming('localInvariant', 'radius: 0, holds: (site) => (site.seen = true)'), /HERE: .*not extensible/],
  ['properties: [deadlockFree]', /deadlockFree is a function.*call it/],
  ["initial: () => { 'ON'; }", /"initial" returned undefined/],
  [asking('for (const port of view.ports) port.to'), /HERE: it iterated over a bag.*use size, some/],
  [asking('Array.from(view.within(1))'), /HERE: it iterated over a bag/],
  [asking('view.ports.length === 1'), /HERE: it asked a bag for "length"/],
  [asking('view.ports.min() < view.memory'), /HERE: it used a port as a number/],
])('%s is refused', async (fields, message) => {
  await expect(checked(fields)).rejects.toThrow(atLine3(message));
});

it('a property that drains the edges leaves them to the next', async () => {
  const drain = "atEnd({ name: 'p', holds: ({ graph }) => graph.edges.splice(0).length === 3 })";
  const lazy = `properties: [${drain}, ...minimalVertexCover], decide: () => ({ rule: 'stop', color: FINISH })`;
  expect(await checked(lazy)).toMatchObject({ verdict: 'violated', violations: [{ property: 'cover' }] });
});

it('a slip in an explanation does not cost the counterexample', async () => {
  const result = await checked(
    claiming('atEnd', "holds: () => false, explain: () => ({ mesage: 'x', vertices: [1, 7] })"),
  );
  expect(result.violations).toMatchObject([{ message: 'p does not hold', trace: { violation: { vertices: [1] } } }]);
  expect(result.warnings).toEqual([expect.stringContaining('"mesage"'), expect.stringContaining('does not exist')]);
});

it('a name stands for all that bear it, or is refused', async () => {
  const lemma = (name, holds) => `invariant({ name: '${name}', holds: () => ${holds} })`;
  const lemmas = [
    lemma('a', true),
    lemma('a', false),
    lemma('filled', false),
    lemma('b', false),
    lemma('b/part', false),
  ];
  const algorithm = await fillerWith(`lemmas: [${lemmas}]`);
  const only = (name) => check(algorithm, PATH, { properties: [name], keepGoing: true });
  await expect(only('a')).rejects.toThrow(atLine3(/are named a HERE and HERE/));
  await expect(only('filled')).rejects.toThrow('are named filled');
  const { violations } = await only('b');
  expect(violations.map(({ property }) => property)).toEqual(['b', 'b/part']);
  expect(replay(violations[0].trace, algorithm).violations).toMatchObject([{ property: 'b' }]);
});

it('every built-in property is known by its name', () => {
  const names = Object.values(api)
    .flat()
    .flatMap((one) => (one.kind ? one.name : []));
  expect(names).toEqual(expect.arrayContaining(['filled', 'maximal', 'dominating', 'gathers', 'tower-free']));
  for (const name of names)
    expect(configure(api.builtIn('kamei'), { properties: [name] }).properties).toMatchObject([{ name }]);
});

it('a result says which problem was assumed', async () => {
  const { properties: _, ...bare } = await fillerWith('');
  expect((await check(bare, PATH)).warnings).toEqual([expect.stringContaining('minimalVertexCover was assumed')]);
  expect((await check(bare, PATH, { properties: ['filled'] })).warnings).toEqual([]);
});

it('deadlockFree serves a problem of one’s own', async () => {
  const idle = (excuse) => `properties: [collisionFree, deadlockFree(${excuse})], decide: () => ({ rule: 'wait' })`;
  expect(await checked(idle(''))).toMatchObject({ violations: [{ property: 'deadlock-free' }], covers: [] });
  expect(await checked(idle('() => true'))).toMatchObject({ verdict: 'holds', covers: [[]] });
});

it('a sweep and a fuzz give each warning once', async () => {
  const algorithm = await fillerWith(`initial: { color: 'ON', memry: 1 }, ${asking("view.here.occupied('NO')")}`);
  const paths = { family: 'paths', vertices: [2, 3], properties: ['filled'] };
  const warnings = [expect.stringContaining('"memry"'), expect.stringContaining('"NO"')];
  expect((await sweep(algorithm, { ...paths, workers: 1 })).warnings).toEqual(warnings);
  expect((await api.fuzz(algorithm, { ...paths, runs: 2, seed: 1 })).warnings).toEqual(warnings);
});

it('a proof and the symbolic engine give the warnings of the plain search', async () => {
  const typo = "localInvariant({ name: 'p', radius: 0, holds: (site) => !site.occupied('FINSH') })";
  const fields = `properties: [${typo}], decide: () => ({ rule: 'stop', color: FINISH })`;
  const warnings = [expect.stringMatching(atLine3(/"FINSH" HERE/))];
  expect(await checked(fields, { engine: 'symbolic' })).toMatchObject({ verdict: 'holds', warnings });
  expect(await api.prove(await fillerWith(fields), { family: 'paths' })).toMatchObject({ verdict: 'proved', warnings });
});

it('a slip in what admits starts is named with its line', async () => {
  const admitting = async (body) => {
    const fields = `model: { start: 'given' }, starts: { admits({ robots }) { ${body}; } }, decide: () => ({ rule: 'wait' })`;
    return sweep(await fillerWith(fields), { family: 'cycles', vertices: [3, 3], robots: 1, workers: 1 });
  };
  await expect(admitting('robots.length > 0')).rejects.toThrow(atLine3(/HERE: .*is a "return" missing/));
  const { warnings } = await admitting("return robots[0].color !== 'NO'");
  expect(warnings).toEqual([expect.stringMatching(atLine3(/color "NO" HERE/))]);
});
