import { expect, it } from 'vitest';
import { generate } from '../../graph/generators.js';
import { builtIn } from '../../load/algorithm.js';
import { defineAlgorithm } from '../../model/api.js';
import { parseTrace } from '../../trace/read.js';
import { replay } from '../../trace/replay.js';
import { formatTrace } from '../../trace/write.js';
import { check } from '../check.js';

const tree = builtIn('tree-single-door');

/** Tree_SingleDoor, except that a robot that has come 50 hops no longer waits for the one ahead. */
const impatient = defineAlgorithm({
  name: 'impatient',
  visibility: tree.visibility,
  colors: tree.colors,
  initial: { color: 'OFF-0', memory: { hops: 0 } },
  rules: tree.rules,
  decide(view) {
    const { hops, back } = view.memory;
    const decision = tree.decide(view, {});
    const isPushing = hops >= 50 && decision.rule === '2 await leader';
    const move = isPushing ? view.ports.without(back).min() : decision.move;
    return move ? { ...decision, move, memory: { hops: hops + 1, back: move.back } } : decision;
  },
});

it('catches a fault that needs 54 vertices, with a trace that replays', async () => {
  expect(await check(impatient, generate('path:53'))).toMatchObject({ verdict: 'holds', engine: 'symbolic' });
  const result = await check(impatient, generate('path:54'), { properties: ['collision-free'] });
  expect(result).toMatchObject({ verdict: 'violated', engine: 'symbolic', shortest: false });
  const [{ trace, steps }] = result.violations;
  expect(replay(parseTrace(formatTrace(trace)), impatient)).toMatchObject({
    verdict: 'violated',
    violations: [{ property: 'collision-free', steps }],
  });
});

it('fires the rule of Tree_MultiDoor that needs a chain of four robots', async () => {
  const unfiredOn = async (vertices) => {
    const instance = { ...generate(`path:${vertices}`), doors: [0, vertices - 1] };
    return (await check(builtIn('tree-multi-door'), instance, { engine: 'symbolic', keepGoing: true })).unfiredRules;
  };
  expect(await unfiredOn(8)).toContain('B.1.1 follow');
  expect(await unfiredOn(12)).not.toContain('B.1.1 follow');
});
