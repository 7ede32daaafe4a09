import { describe, expect, test } from 'vitest';
import { active, builtIn, FINISH, invariant, localInvariant, prove, replay } from '../index.js';
import { chase, filler, tandem } from './test-support/algorithms.js';

const SIX = ['collision-free', 'deadlock-free', 'terminates', 'cover', 'minimal', 'minimum'];
const END_DOOR = { family: 'paths', doorDegree: 1 } as const;
const idle = filler(() => ({ rule: 'settle', color: FINISH }));

function expectReplay({ verdict, violations, proved }, algorithm, property) {
  expect(verdict).toBe('violated');
  expect(proved).not.toContain(property);
  expect(replay(violations[0].trace, algorithm).violations).toMatchObject([{ property }]);
}

describe('with a door', () => {
  test('tree-single-door has all six properties on paths', async () => {
    expect(await prove(builtIn('tree-single-door'), { family: 'paths' })).toMatchObject({
      verdict: 'proved',
      proved: SIX,
      vacuous: [],
      scope: { family: 'paths', doorDegree: null },
    });
  });

  test('as printed, it collides', async () => {
    const printed = builtIn('tree-single-door:printed');
    expectReplay(await prove(printed, { family: 'paths' }), printed, 'collision-free');
  });

  test.each([
    ['paths', filler()],
    ['cycles', builtIn('one-hop:handshake')],
  ])('another algorithm is collision-free on %s', async (family, algorithm) => {
    const result = await prove(algorithm, { family, properties: ['collision-free'] });
    expect(result).toMatchObject({ verdict: 'proved', proved: ['collision-free'], vacuous: [] });
  });

  test.each([
    ['remark-4', false],
    ['cover', true],
  ])('a proof of %s alone says whether robots may collide', async (property, mayCollide) => {
    const result = await prove(builtIn('tree-single-door'), { ...END_DOOR, properties: [property] });
    expect(result).toMatchObject({ verdict: 'proved', mayCollide });
  });

  test('a proof for trees covers the degree that it names, and no larger', async () => {
    // Robots fill the neighbors of the door, and overlook each other on the way if it has four.
    const star = filler((view, decision) => {
      if (!view.onDoor) return { rule: 'settle', color: FINISH };
      return view.ports.size === 4 ? { rule: 'descend', move: view.ports.min() } : decision;
    });
    const upTo = (maxDegree) => prove(star, { family: 'trees', maxDegree, properties: ['collision-free'] });
    expect(await upTo(3)).toMatchObject({ verdict: 'proved', vacuous: [] });
    expectReplay(await upTo(4), star, 'collision-free');
  });
});

describe('a ring table with a start', () => {
  const options = { family: 'cycles', start: 'W W' } as const;

  test('is proved to disperse', async () => {
    const result = await prove(builtIn('ranked-dispersion'), { family: 'cycles', start: 'A,B,C' });
    expect(result).toMatchObject({ verdict: 'proved', proved: ['terminates', 'dispersed'], vacuous: [] });
  });

  test('is collision-free if robots look ahead, and not otherwise', async () => {
    expect(await prove(chase('* W .'), options)).toMatchObject({ verdict: 'proved', vacuous: [] });
    expectReplay(await prove(chase('* W *'), options), chase('* W *'), 'collision-free');
  });
});

describe("a user's property", () => {
  const around = (name, holds) => localInvariant({ name, radius: 1, holds });
  const proveOf = (property) => prove(filler(), { ...END_DOOR, properties: [property] });

  test('is proved if it is local and true', async () => {
    const fromTheEnd = around(
      'from-the-end',
      (site) => !site.occupied(FINISH) || site.ports.count(({ to }) => !to.occupied(FINISH)) < 2,
    );
    expect(await proveOf(fromTheEnd)).toMatchObject({ verdict: 'proved', proved: ['from-the-end'] });
  });

  test('is violated if it is false', async () => {
    const apart = around(
      'apart',
      (site) => !site.occupied(active) || !site.ports.some(({ to }) => to.occupied(active)),
    );
    expect(await proveOf(apart)).toMatchObject({ verdict: 'violated', violations: [{ property: 'apart' }] });
  });

  test('is not taken for the built-in of its name, and gets a hint if it reads whole states', async () => {
    const properties = [invariant({ name: 'filled', holds: () => true })];
    const result = await prove(idle, { ...END_DOOR, properties });
    expect(result).toMatchObject({ verdict: 'incomplete', proved: [], certificate: null });
    expect(result.unproved[0].reason).toContain('localInvariant()');
  });
});

describe('a failure that needs a long path', () => {
  const options = { family: 'paths', start: 'BACK FRONT' } as const;

  test('is found on the shortest one, beyond 50 vertices', async () => {
    const result = await prove(tandem(55), options);
    expectReplay(result, tandem(55), 'collision-free');
    expect(result.violations[0].trace.instance.ports).toHaveLength(57);
  });

  test('beyond all that is searched still prevents a proof', async () => {
    expect(await prove(tandem(130), options)).toMatchObject({
      verdict: 'incomplete',
      certificate: null,
      unproved: [{ property: 'collision-free', reason: 'the invariant allows a collision' }],
    });
  });
});

describe('what proofs do not cover is incomplete, with the reason', () => {
  test.each([
    [{ scheduler: 'fsync' }, 'the scheduler FSYNC'],
    [{ crashes: 1 }, 'crashes'],
    [{ family: 'trees', doorDegree: 1, timeout: 0.3 }, '--max-degree'],
  ])('%o', async (options, reason) => {
    const result = await prove(idle, { family: 'paths', properties: ['collision-free'], ...options });
    expect(result).toMatchObject({ verdict: 'incomplete', unproved: [{ reason: expect.stringContaining(reason) }] });
  });

  test('an invariant past the limit', async () => {
    const result = await prove(tandem(1000), { family: 'paths', start: 'BACK FRONT', maxStates: 50 });
    expect(result).toMatchObject({
      verdict: 'incomplete',
      unproved: [{ reason: expect.stringContaining('grew past') }],
    });
  });
});

test('a signal stops the search for an invariant, and nothing counts as proved', async () => {
  const controller = new AbortController();
  // The sweep that comes first ends at 6 vertices, where no robot sees 7.
  const inner = builtIn('tree-single-door');
  const decide = (view) => {
    if (view.within(2).size > 6) controller.abort();
    return inner.decide(view, {});
  };
  const result = await prove({ ...inner, decide }, { family: 'trees', maxDegree: 3, signal: controller.signal });
  expect(result).toMatchObject({ verdict: 'incomplete', cut: 'interrupted', proved: [], certificate: null });
});
