import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { builtIns } from '../algorithms/index.js';
import { Budget, drive } from '../base/budget.js';
import { check } from '../engines/check.js';
import { IDLE, INERT } from '../engines/shared/local-states.js';
import { instances, tableAlgorithm, tempers } from '../engines/test-support/random-algorithms.js';
import { randomTable } from '../engines/test-support/random-tables.js';
import { generate } from '../graph/generators.js';
import { parseStart } from '../graph/start.js';
import { defineAlgorithm, FINISH, gathering } from '../model/api.js';
import { configure } from '../model/program.js';
import { exportPromela, writeModel } from './model.js';
import { tabulate } from './tabulate.js';
import { hasSpin, verifierOf } from './test-support/spin.js';

const EFFORT = Number(process.env.EFFORT ?? 1);
const COLLISION = { error: 'assertion violated  !(collision)' };

const named = (name) => builtIns.find((algorithm) => algorithm.name === name);
const withDoors = (graph, ...doors) => ({ ports: generate(graph).ports, doors });
const withStart = (graph, start) => ({ ...withDoors(graph), start: parseStart(start) });
const textOf = async (algorithm, instance, settings) =>
  (await exportPromela(configure(algorithm, settings), instance)).text;

/** What SPIN must say, by our plain search. */
async function expected(algorithm, instance, settings, maxStates) {
  const options = { ...settings, reduction: 'none', properties: ['collision-free'], maxStates };
  const { verdict, states, transitions } = await check(algorithm, instance, options);
  return { holds: { states, transitions }, violated: COLLISION }[verdict];
}

async function compare(algorithm, instance, settings) {
  const said = verifierOf(await textOf(algorithm, instance, settings))();
  expect(said).toEqual(await expected(algorithm, instance, settings));
  return said;
}

describe.skipIf(!hasSpin)('SPIN agrees', () => {
  const COLLIDING = {
    'tree-single-door:printed': withDoors('path:4', 1),
    'one-hop:step-back': withDoors('path:5', 0),
  };
  const STARTS = {
    'ooshita-tixeuil': ['cycle:6', 'W W W'],
    'grid-snake': ['grid:3x3', 'F R'],
    'ranked-dispersion': ['cycle:4', 'A,B,C'],
  };
  const instanceFor = (algorithm) => {
    const { name, model, initial } = algorithm;
    if (name in COLLIDING) return COLLIDING[name];
    if (name in STARTS) return withStart(...STARTS[name]);
    if (model?.start === 'given')
      return withStart(model.shape === 'grid' ? 'grid:3x3' : 'cycle:7', `${initial.color} `.repeat(3));
    const graph = name.startsWith('graph') ? 'cycle:5' : name.startsWith('tree') ? 'spider:3x2' : 'path:5';
    return name.includes('multi') ? withDoors(graph, 0, 2) : withDoors(graph, 0);
  };

  it.each(builtIns)('on $name', async (algorithm) => {
    const { error, states } = await compare(algorithm, instanceFor(algorithm));
    if (algorithm.name in COLLIDING) expect(error).toBe(COLLISION.error);
    else expect(states).toBeGreaterThan(10);
  });

  it('on crashes, with doors', async () => {
    await compare(named('tree-single-door'), withDoors('path:7', 0), { crashes: 2 });
  });

  it.each([
    ['counts', 'none', 'atomic', 'cycle:3', 'A,A,A', 1],
    ['colors', 'chirality', 'split', 'cycle:3', 'A,A', 2],
    ['colors', 'none', 'split', 'grid:2x2', 'A . . A', 0],
    ['none', 'none', 'split', 'cycle:5', 'A', 1],
    ['none', 'compass', 'atomic', 'cycle:4', 'A B', 0],
    ['none', 'none', 'atomic', 'grid:2x3', 'A', 0],
  ])('on towers %s, orientation %s, %s moves, %s', async (towers, orientation, moves, graph, start, crashes) => {
    const model = { towers, orientation, moves, shape: graph.startsWith('grid') ? 'grid' : 'ring' };
    for (let seed = 1; seed <= EFFORT; seed++) {
      const algorithm = randomTable({ seed, colorCount: 2, lazy: 0, model });
      const { states } = await compare(algorithm, withStart(graph, start), { crashes });
      if (seed === 1 && states !== undefined) expect(states).toBeGreaterThan(10);
    }
  });

  it('on towers with more lights than one number can tally', async () => {
    const colors = Array.from({ length: 24 }, (_, index) => `C${index}`);
    const counting = defineAlgorithm({
      name: 'counting',
      model: { start: 'given', towers: 'counts' },
      properties: gathering,
      visibility: 1,
      colors,
      initial: { color: 'C0' },
      rules: { go: '' },
      decide: ({ color, here, ports }) =>
        color === 'C23'
          ? { rule: 'go', color: FINISH, memory: here.robots.size }
          : { rule: 'go', color: colors[colors.indexOf(color) + 1], ...(color === 'C21' && { move: ports.min() }) },
    });
    const instance = withStart('path:2', 'C0,C20');
    expect(await textOf(counting, instance)).toContain('tally[2 * place');
    await compare(counting, instance);
  });

  it.each([
    ['a search', undefined],
    ['combinations of lights', 1],
  ])('on random algorithms, with the views of %s', async (_, smallSearch) => {
    const property = fc.asyncProperty(tempers(), instances(4), async (temper, instance) => {
      const algorithm = tableAlgorithm(temper);
      const ours = await expected(algorithm, instance, {}, 5000);
      fc.pre(ours === COLLISION || ours?.states > 20);
      const program = configure(algorithm);
      const table = await drive(tabulate(program, instance, new Budget(), smallSearch));
      fc.pre(table.source === (smallSearch ? 'combination' : 'search'));
      expect(verifierOf(writeModel(program, instance, table))()).toEqual(ours);
    });
    await fc.assert(property, { numRuns: 2 * EFFORT, endOnFailure: true });
  });
});

describe.skipIf(!hasSpin)('an exported model', () => {
  it('fails an assertion on a view that its table lacks', async () => {
    const text = await textOf(named('tree-single-door'), withDoors('path:4', 0));
    const lacking = text.replace('light2 == LIGHT_FINISH', 'false');
    expect(verifierOf(lacking)()).toEqual({ error: 'assertion violated  !(view_not_in_table)' });
  });

  it('fails an assertion where the table lacks all views of a robot in a tower model', async () => {
    const [program, instance] = [configure(named('ooshita-tixeuil')), withStart('cycle:5', 'W W W')];
    const table = await drive(tabulate(program, instance, new Budget()));
    const { activity, place } = table.locals;
    for (const id of activity.keys()) if (place[id] === 4 && activity[id] === IDLE) activity[id] = INERT;
    const verify = verifierOf(writeModel(program, instance, table));
    expect(verify()).toEqual({ error: 'assertion violated  !(view_not_in_table)' });
  });

  it.each([
    [named('tree-single-door'), withDoors('path:4', 0), '<> [] SHOWS(2, COLOR_FINISH)', '<> OCCUPIED(3)'],
    [
      defineAlgorithm({
        name: 'circling',
        model: { start: 'given', towers: 'counts', orientation: 'chirality', moves: 'atomic', shape: 'ring' },
        properties: gathering,
        visibility: 1,
        colors: ['A'],
        initial: { color: 'A' },
        rules: { go: '' },
        decide: ({ frames }) => ({ rule: 'go', move: frames.toward('right') }),
      }),
      withStart('cycle:3', 'A,A'),
      '[] <> (SHOWS(2, COLOR_A) && !CRASHED_AT(2))',
      '<> [] OCCUPIED(1)',
    ],
  ])('takes LTL formulas (%#)', async (algorithm, instance, holding, failing) => {
    const text = `${await textOf(algorithm, instance)}ltl holding { ${holding} }\nltl failing { ${failing} }\n`;
    const verify = verifierOf(text, []);
    expect(verify('-a', '-N', 'holding')).toHaveProperty('states');
    expect(verify('-a', '-N', 'failing')).toEqual({ error: 'acceptance cycle' });
  });

  it("keeps users' names as text", async () => {
    const odd = ['*/ byte x; /*', '*\\\n/ "é', '#define if\r??/', '/*/', 'a-b', 'a b', ''];
    const algorithm = defineAlgorithm({
      name: odd[0],
      visibility: 1,
      colors: odd.slice(0, -1),
      initial: { color: odd[0], memory: { [odd[0]]: odd[1] } },
      rules: { go: '' },
      decide: ({ color }) => ({ rule: 'go', color: odd[odd.indexOf(color) + 1] || FINISH }),
    });
    const instance = { ...withDoors('path:4', 0, 2), names: odd.slice(0, 4) };
    expect(await textOf(algorithm, instance)).toContain('/* vertex 0 (*\\/ byte x; /\\*), door 1: 1 */');
    expect((await compare(algorithm, instance)).states).toBe(13 ** 2);
  });
});

describe('the table', () => {
  const tableOf = (algorithm, instance, limits) =>
    drive(tabulate(configure(algorithm), instance, new Budget(limits), 10));

  it('of a long path needs no search', async () => {
    const { source } = await tableOf(named('tree-single-door'), withDoors('path:30', 0), { maxStates: 10 });
    expect(source).toBe('combination');
  });

  const fussy = (objects) =>
    defineAlgorithm({
      ...named('tree-single-door'),
      decide(view, options) {
        if (objects(view)) throw new Error('not this view');
        return named('tree-single-door').decide(view, options);
      },
    });

  it('comes from a search if the algorithm throws on a view that no run has', async () => {
    const algorithm = fussy((view) => view.within(2).count((site) => site.occupied(FINISH)) > 2);
    expect((await tableOf(algorithm, withDoors('path:9', 0))).source).toBe('search');
  });

  it('is refused if it throws on a view that a run has', async () => {
    const algorithm = fussy((view) => view.within(2).some((site) => site.occupied(FINISH)));
    await expect(tableOf(algorithm, withDoors('path:9', 0))).rejects.toThrow('not this view');
  });
});
