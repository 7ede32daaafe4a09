import { type Algorithm, type Decision, defineAlgorithm, FINISH, type View } from '../../../model/api.js';
import { cross, isClear, onward, START, type Walk } from './walk.js';

// The three strategies that the proof sketch of Theorem 1 defeats, on the path v1 ... v5 with its door at v1.
const rules = {
  wait: 'the way is not clear',
  advance: 'it moves away from the door',
  settle: 'it has reached its goal, or a finished robot blocks its way',
};

/** Every robot heads for the vertex that is `goal` steps from the door. */
function pressOn(view: View<Walk>, goal: number): Decision<Walk> {
  const port = onward(view);
  if (!port || view.memory.steps >= goal) return { rule: 'settle', color: FINISH };
  if (isClear(port)) return cross('advance', port, view.memory);
  return port.to.occupied(FINISH) && !view.onDoor ? { rule: 'settle', color: FINISH } : { rule: 'wait' };
}

const common = { visibility: 1, colors: ['ON'], initial: { color: 'ON', memory: START }, rules };

export const oneHopStepBack: Algorithm<Walk> = defineAlgorithm({
  ...common,
  name: 'one-hop:step-back',
  description: 'from the sketch of Theorem 1: a robot that reaches v3 returns to v2 if that is empty; it collides',
  rules: { ...rules, 'step back': 'at v3, it returns to v2, which it sees empty' },
  decide(view: View<Walk>): Decision<Walk> {
    const back = view.here.port(view.memory.entry);
    return view.memory.steps === 2 && back && isClear(back) ? cross('step back', back, view.memory) : pressOn(view, 3);
  },
});

export const oneHopSettleAtV4: Algorithm<Walk> = defineAlgorithm({
  ...common,
  name: 'one-hop:settle-at-v4',
  description: 'from the sketch of Theorem 1: the first robot presses on and settles at v4; the cover is not minimal',
  decide: (view: View<Walk>) => pressOn(view, 3),
});

export const oneHopSettleAtV5: Algorithm<Walk> = defineAlgorithm({
  ...common,
  name: 'one-hop:settle-at-v5',
  description: 'from the sketch of Theorem 1: the first robot presses on and settles at v5; the cover is not minimal',
  decide: (view: View<Walk>) => pressOn(view, 4),
});
