import { beforeAll, describe, expect, test } from 'vitest';
import { builtIn, FINISH, prove } from '../index.js';
import { parseProof } from './file.js';
import type { Proof } from './format.js';
import { chase, filler, tandem } from './test-support/algorithms.js';
import { verifyProof } from './verify.js';

const dispersion = builtIn('ranked-dispersion');
let path: Proof;
let ring: Proof;

beforeAll(async () => {
  path = (await prove(filler(), { family: 'paths', doorDegree: 1 })).certificate;
  ring = (await prove(dispersion, { family: 'cycles', start: 'A,B' })).certificate;
});

const rejection = (proof, algorithm = filler()) =>
  verifyProof(proof, algorithm).then(
    () => 'verified',
    (error) => error.message,
  );

/** Drops a row, and those that can then no longer be read, so that the rest is a well-formed automaton. */
function without(proof, row) {
  const given = new Set();
  const transitions = [];
  for (let rest = proof.transitions.toSpliced(row, 1), size = -1; size < transitions.length; ) {
    size = transitions.length;
    rest = rest.filter((one) => {
      if (!one.slice(2).every((child) => given.has(child))) return true;
      transitions.push(one);
      given.add(one[0]);
      return false;
    });
  }
  return { ...proof, transitions };
}

/** Adds the whole configuration of a path of two vertices, under a state of its own. */
function withPair(proof, onDoor, beyond) {
  const cells = [...proof.cells];
  const numberOf = (cell) => {
    const known = cells.findIndex((other) => JSON.stringify(other) === JSON.stringify(cell));
    return known < 0 ? cells.push(cell) - 1 : known;
  };
  const robot = (color, fields = {}) => ({
    vertex: 0,
    phase: 'idle',
    color,
    points: {},
    memory: null,
    held: null,
    ...fields,
  });
  const [door, leaf] = [
    numberOf({ ports: [['d0']], robots: [robot(...onDoor)] }),
    numberOf({ ports: [['u0']], robots: beyond.map((one) => robot(...one)) }),
  ];
  const known = proof.transitions.find((row) => row.length === 2 && row[1] === leaf);
  const state = known?.[0] ?? 10_000;
  return { ...proof, cells, transitions: [...proof.transitions, ...(known ? [] : [[state, leaf]]), [0, door, state]] };
}

test('a certificate verifies after a trip through JSON', async () => {
  const { proved } = await verifyProof(parseProof(JSON.stringify(path)), filler());
  expect(proved).toEqual(['collision-free', 'deadlock-free', 'terminates', 'filled']);
});

describe('a certificate is rejected', () => {
  test('without any one of its transitions', async () => {
    expect(await rejection(ring, dispersion)).toBe('verified');
    for (const row of ring.transitions.keys())
      expect(await rejection(without(ring, row), dispersion)).toContain('leaves the invariant');
    for (let row = 0; row < path.transitions.length; row += 47)
      expect(await rejection(without(path, row))).toContain('leaves the invariant');
  });

  test('with a bad end state added', async () => {
    expect(await rejection(withPair(path, [FINISH], []))).toContain('filled: the invariant allows an end state');
  });

  test('with a state added from which a robot collides', async () => {
    const held = { color: FINISH, points: {}, memory: null, to: 'u0' };
    const bound = withPair(path, [FINISH], [['WALK', { phase: 'moving', held }]]);
    expect(await rejection(bound)).toContain('collision-free: the invariant allows a collision');
  });

  test.each([
    ['settles early', (view, decision) => (view.onDoor ? decision : { rule: 'settle', color: FINISH }), 'leaves'],
    [
      'overlooks travelers',
      (view, decision) =>
        view.onDoor && view.seesTraveler()
          ? { rule: 'descend', move: view.ports.min(), memory: view.ports.min().back }
          : decision,
      'leaves',
    ],
    [
      'never settles on the door',
      (view, decision) => (view.onDoor && decision.color ? { rule: 'wait' } : decision),
      'deadlock-free',
    ],
  ])('for an algorithm that %s', async (_, change, cause) => {
    expect(await rejection(path, filler(change))).toMatch(new RegExp(`does not verify: .*${cause}`));
  });

  test.each([{ doorDegree: null }, { family: 'cycles', doorDegree: null }, { family: 'trees', maxDegree: 3 }])(
    'for more instances than it covers: %o',
    async (wider) => {
      expect(await rejection({ ...path, instances: { ...path.instances, ...wider } })).toContain('a start leaves');
    },
  );

  test('for instances that do not exist', async () => {
    const instances = { ...ring.instances, doorDegree: 2 };
    expect(await rejection({ ...ring, instances }, dispersion)).toContain('a door of degree 2');
  });

  test('for a property that fails', async () => {
    expect(await rejection({ ...path, properties: ['minimal'] })).toContain(
      'minimal: the invariant allows an end state',
    );
    expect(await rejection({ ...ring, properties: ['gathers'] }, dispersion)).toContain(
      'gathers: the invariant allows',
    );
  });

  test('for termination, if robots walk around a ring forever', async () => {
    const { certificate } = await prove(chase('* W .'), {
      family: 'cycles',
      start: 'W W',
      properties: ['collision-free'],
    });
    expect(await rejection({ ...certificate, properties: ['terminates'] }, chase('* W .'))).toContain('no ranking');
  });

  test('for an algorithm that differs only after 55 moves', async () => {
    const { verdict, certificate } = await prove(tandem(Infinity, 55), { family: 'paths', start: 'BACK FRONT' });
    expect(verdict).toBe('proved');
    expect(await rejection(certificate, tandem(55))).toContain('a step leaves the invariant');
  });

  test('if a state hides what its parent can see', async () => {
    const [empty, taken] = [0, 1].map((robots) =>
      path.transitions.find(([state, cell]) => state > 0 && path.cells[cell].robots.length === robots),
    );
    const cells = [...path.cells, { ports: [['u0']], robots: [{ ...path.cells[taken[1]].robots[0], memory: 'odd' }] }];
    const transitions = [...path.transitions, [empty[0], cells.length - 1]];
    expect(await rejection({ ...path, cells, transitions })).toContain('do not look alike');
  });
});
