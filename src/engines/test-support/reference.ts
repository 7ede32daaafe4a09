// The definitions, worked out as plainly as possible on the reference model, to hold the engines to.

import { configure } from '../../model/program.js';
import { judgeState } from '../../model/property/evaluate.js';
import { minimalVertexCover } from '../../model/property/vertex-cover.js';
import { Model } from '../../model/reference/model.js';
import { placeOf, robotKey } from '../../model/semantics/robot.js';
import { isEmptyStep, keysOf } from '../../model/semantics/step.js';
import { advanced, roundsOf } from '../../model/semantics/transitions.js';
import { active } from '../../model/view/view.js';

const deadlockFree = minimalVertexCover.find(({ name }) => name === 'deadlock-free');

/** Every step out of a state that the scheduler allows and that changes something. */
export function stepsFrom(model, state) {
  const { scheduler } = model.program;
  const turns = roundsOf(
    model.enabledKeys(state).map((key) => [key]),
    scheduler === 'fsync',
    scheduler === 'async' ? 1 : Infinity,
  );
  return turns.map((turn) => model.stepOf(state, turn));
}

/** Every reachable state, breadth-first, or nothing if there are more than `most`. */
export function explore(algorithm, instance, settings, most) {
  const model = new Model(configure(algorithm, settings), instance);
  const nodes = new Map();
  const nodeOf = (state, depth) => {
    const key = [...state.values()].map(robotKey).sort().join();
    if (!nodes.has(key)) nodes.set(key, { id: nodes.size, state, depth, edges: [] });
    return nodes.get(key);
  };
  nodeOf(model.initial, 0);
  for (const node of nodes.values()) {
    if (nodes.size > most) return undefined;
    for (const step of stepsFrom(model, node.state)) {
      const { state } = model.apply(node.state, step);
      node.edges.push({ step, places: keysOf(model.topology, step), to: state && nodeOf(state, node.depth + 1) });
    }
  }
  return { model, nodes: [...nodes.values()] };
}

/** By property that fails, the length of a shortest counterexample; 0 for a lasso. */
export function shortestViolations({ model, nodes }) {
  const lengthFor = (property) => {
    if (property.kind === 'termination') return hasFairCycle(nodes) ? 0 : undefined;
    if (property.kind === 'collision')
      return nodes.filter(({ edges }) => edges.some(({ to }) => !to)).map(({ depth }) => depth + 1)[0];
    const judged = nodes.filter(({ edges }) => property.kind === 'invariant' || edges.length === 0);
    return judged.find(({ state }) => judgeState(property, null, model.scene(state)))?.depth;
  };
  const lengths = model.program.properties.map((property) => [property.name, lengthFor(property)]);
  return Object.fromEntries(lengths.filter(([, length]) => length !== undefined));
}

export function coversOf({ model, nodes }) {
  const ends = nodes.filter(({ edges }) => edges.length === 0).map(({ state }) => model.scene(state));
  return new Set(ends.filter((scene) => deadlockFree.holds(scene)).map(({ finished }) => finished.join()));
}

function hasFairCycle(nodes) {
  const beyond = nodes.map((node) => {
    const reached = new Set(node.edges.flatMap(({ to }) => to ?? []));
    for (const { edges } of reached) for (const { to } of edges) if (to) reached.add(to);
    return reached;
  });
  const judged = new Set();
  return nodes.some((node) => {
    if (judged.has(node) || !beyond[node.id].has(node)) return false;
    const component = new Set([...beyond[node.id]].filter(({ id }) => beyond[id].has(node)));
    for (const member of component) judged.add(member);
    const getsItsTurn = (place) =>
      [...component].some(({ edges }) => {
        const own = edges.filter(({ places }) => places.includes(place));
        return own.length === 0 || own.some(({ to }) => component.has(to));
      });
    return [...node.state.filter(active).keys()].every(getsItsTurn);
  });
}

/** The fewest and the most epochs of an ASYNC run that ends, with empty looks as steps. No fair run may be infinite. */
export function epochRange({ model, nodes }) {
  const stepsAt = nodes.map(
    ({ state }) => new Map(model.activeKeys(state).map((place) => [place, model.stepAt(state, place)])),
  );
  const times = new Set();
  // `owing` robots have not begun a cycle in this epoch, and `begun` ones have not completed theirs.
  const queue = new Map([['', { node: nodes[0], epochs: 0, owing: [], begun: [] }]]);
  for (const clock of queue.values()) {
    const { node, begun } = clock;
    if (node.edges.length === 0) times.add(clock.epochs);
    const opens = clock.owing.length + begun.length === 0;
    const owing = opens ? [...stepsAt[node.id].keys()] : clock.owing;
    for (const [place, step] of node.edges.length > 0 ? stepsAt[node.id] : []) {
      const next = {
        node,
        epochs: clock.epochs + Number(opens),
        owing: owing.filter((at) => at !== place),
        begun: begun.filter((at) => at !== place),
      };
      if (!isEmptyStep(step)) {
        next.node = node.edges.find(({ places }) => places[0] === place).to;
        const robot = node.state.get(place);
        const after = step.kind === 'look' ? { ...robot, phase: 'looked' } : advanced(model.world, robot);
        const to = placeOf(model.topology, after);
        const counts = begun.includes(place) || (step.kind === 'look' && owing.includes(place));
        if (counts && after.phase !== 'idle') next.begun.push(to);
        if (!counts && owing.includes(place) && active(after)) next.owing.push(to);
      }
      const key = JSON.stringify([next.node?.id, next.epochs, next.owing.sort(), next.begun.sort()]);
      if (next.node && !queue.has(key)) queue.set(key, next);
    }
  }
  return times.size > 0
    ? { bestEpochs: Math.min(...times), worstEpochs: Math.max(...times) }
    : { bestEpochs: null, worstEpochs: null };
}
