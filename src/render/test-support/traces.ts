import { simulate } from '../../engines/random/simulate.js';
import { generate } from '../../graph/generators.js';
import { parseStart } from '../../graph/start.js';
import { builtIn } from '../../load/algorithm.js';
import { defineAlgorithm, FINISH, gathering } from '../../model/api.js';
import { configure } from '../../model/program.js';
import { Model } from '../../model/reference/model.js';
import { positionAfter } from '../explore/position.js';

/** The path 1–0–2–3, on which the printed reading collides. */
export const FORK = { ports: [[1, 2], [0], [0, 3], [2]], doors: [0] };

export function modelOf(algorithm, instance, settings = {}) {
  return new Model(configure(typeof algorithm === 'string' ? builtIn(algorithm) : algorithm, settings), instance);
}

/** The trace in which the robots at these places step, one after the other. */
export function scripted(algorithm, instance, places) {
  return positionAfter(
    modelOf(algorithm, instance),
    places.map((place) => [place]),
  ).trace;
}

export function randomRun(algorithm, graph, { doors = [0], seed = 1, ...settings } = {}) {
  const instance = typeof graph === 'string' ? { ...generate(graph), doors } : graph;
  const subject = typeof algorithm === 'string' ? builtIn(algorithm) : algorithm;
  return simulate(subject, instance, { style: 'uniform', seed }, settings).trace;
}

/** A graph such as `cycle:5` with a start such as `G W`. */
export function started(graph, words) {
  const [{ ports }, start] = [generate(graph), parseStart(words)];
  return { ports, doors: [], start: ports.map((_, vertex) => start[vertex] ?? []) };
}

/** r3 crashes at 2, and r1 turns R, then B, and joins r2 at 1. */
export const towerAndCrash = () =>
  positionAfter(modelOf('kamei', started('cycle:7', 'W W W W W'), { crashes: 1 }), [
    { crash: 2 },
    ...Array(5).fill([0]),
  ]).trace;

/** On a line, r1 looks from a tower of W,W at one of G,W,W. It `sees` their `colors` or their `counts`. */
export function twoTowers(sees) {
  const joiner = defineAlgorithm({
    name: 'joiner',
    model: { start: 'given', towers: sees },
    visibility: 1,
    colors: ['W', 'G'],
    initial: { color: 'W' },
    rules: { join: 'always' },
    properties: gathering,
    decide: (view) => ({ rule: 'join', move: view.ports.min() }),
  });
  return scripted(joiner, started('path:6', 'W,W G,W,W'), [0]);
}

/** Place 5 is the edge 0–2. */
export const collision = () => scripted('tree-single-door:printed', FORK, [0, 0, 0, 5, 0, 0, 2, 2, 2, 5]);

/** A robot on the door that changes color once, and then blinks forever. */
export const blinker = defineAlgorithm({
  name: 'blinker',
  visibility: 1,
  colors: ['NEW', 'ON', 'OFF'],
  initial: { color: 'NEW' },
  rules: { blink: 'always' },
  decide: (view) => ({ rule: 'blink', color: view.color === 'ON' ? 'OFF' : 'ON' }),
});

export const lasso = () => scripted(blinker, generate('path:2'), [0, 0, 0, 0, 0, 0]);

export const AWKWARD = ['</script>', 'a&b', 'v_1%', '<img src=x onerror="alert(1)">', '\\input{x}$#^~', "<!--'é→猫"];

/** Its names need escaping in every format. Robots leave the door whatever is in the way. */
export const awkward = defineAlgorithm({
  name: AWKWARD.join(' '),
  visibility: 1,
  colors: AWKWARD,
  initial: { color: AWKWARD[0], memory: null },
  rules: Object.fromEntries(AWKWARD.map((name) => [name, `about ${name}`])),
  decide(view) {
    const next = AWKWARD.indexOf(view.color) + 1;
    const memory = { '#set': view.color, tag: 0.5, seen: [next, view.ports.min()] };
    if (next < AWKWARD.length) {
      return { rule: view.color, color: AWKWARD[next], memory, points: { [view.color]: view.ports.min() } };
    }
    return view.onDoor ? { rule: view.color, move: view.ports.min() } : { rule: view.color, color: FINISH };
  },
});

export const awkwardRun = () => randomRun(awkward, { ...generate('path:6'), names: AWKWARD });
