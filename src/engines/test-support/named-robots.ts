// The properties of a given start, straight from their definitions, on states that say which robot is which.
import { range } from '../../graph/adjacency.js';
import { configure } from '../../model/program.js';
import { Model } from '../../model/reference/model.js';
import { placeOf, robotKey } from '../../model/semantics/robot.js';

function stepsFrom(model, state, enabled) {
  const { scheduler } = model.program;
  const crashes = [...state.keys()].flatMap((key) => model.crashAt(state, key) ?? []);
  if (scheduler === 'async') return [...enabled.flatMap((key) => model.stepsAt(state, key)), ...crashes];
  const rounds = enabled.reduce(
    (earlier, key) =>
      earlier.flatMap((looks) => [
        ...(scheduler === 'ssync' ? [looks] : []),
        ...model.stepsAt(state, key).map((look) => [...looks, look]),
      ]),
    [[]],
  );
  return [...rounds.filter(({ length }) => length > 0).map((looks) => ({ kind: 'round', looks })), ...crashes];
}

/** The plain count and the names of the properties that fail, or nothing if there are more than `most` named states. */
export function judgeByDefinition(algorithm, instance, settings, most) {
  const model = new Model(configure(algorithm, settings), instance);
  const robots = range(model.initial.size);
  const nodes = new Map();
  const nodeOf = (state) => {
    const keys = robots.map((key) => robotKey(state.get(key)));
    const at = robots.map((key) => placeOf(model.topology, state.get(key)));
    if (!nodes.has(`${keys}`)) nodes.set(`${keys}`, { state, at, anonymous: `${keys.toSorted()}`, edges: [] });
    return nodes.get(`${keys}`);
  };
  const first = nodeOf(model.initial);
  let collides = false;
  for (const node of nodes.values()) {
    if (nodes.size > most) return undefined;
    node.enabled = model.enabledKeys(node.state);
    for (const step of stepsFrom(model, node.state, node.enabled)) {
      const { state } = model.apply(node.state, step);
      if (state) node.edges.push({ to: nodeOf(state), by: (step.looks ?? [step]).map(({ robot }) => robot) });
      else collides = true;
    }
  }
  const all = [...nodes.values()];
  const isEnd = (node) => node.enabled.length === 0;
  const reach = (starts, allowed) => {
    const reached = new Set(starts.filter(allowed));
    for (const { edges } of reached) for (const { to } of edges) if (allowed(to)) reached.add(to);
    return reached;
  };
  /** The sets of allowed states that a fair run can stay in. */
  const fairSets = (allowed) => {
    const beyond = new Map(
      all.filter(allowed).map((node) => [
        node,
        reach(
          node.edges.map(({ to }) => to),
          allowed,
        ),
      ]),
    );
    const met = new Set();
    return [...beyond].flatMap(([node, later]) => {
      if (isEnd(node)) return [[node]];
      if (met.has(node) || !later.has(node)) return [];
      const component = [...later].filter((other) => beyond.get(other).has(node));
      for (const member of component) met.add(member);
      const isServed = (robot) =>
        component.some(
          ({ enabled, edges }) =>
            !enabled.includes(robot) ||
            edges.some(({ to, by }) => by.includes(robot) && later.has(to) && beyond.get(to).has(node)),
        );
      return robots.every(isServed) ? [component] : [];
    });
  };
  const vertices = range(instance.ports.length);
  const lasting = fairSets(() => true);
  const hasTower = ({ at }) => vertices.some((vertex) => at.filter((place) => place === vertex).length > 1);
  const isGatheredAt = (vertex) => (node) =>
    robots.every((key) => node.state.get(key).crashed || node.at[key] === vertex);
  const fails = {
    'collision-free': collides,
    terminates: lasting.some(([node]) => !isEnd(node)),
    'explores-forever': vertices.some((vertex) => fairSets(({ at }) => !at.includes(vertex)).length > 0),
    'each-explores-forever': robots.some((key) =>
      vertices.some((vertex) => fairSets(({ at }) => at[key] !== vertex).length > 0),
    ),
    explored: vertices.some((vertex) => [...reach([first], ({ at }) => !at.includes(vertex))].some(isEnd)),
    gathers: lasting.some((set) => !vertices.some((vertex) => set.every(isGatheredAt(vertex)))),
    'tower-free': all.some(hasTower),
    dispersed: all.filter(isEnd).some(hasTower),
  };
  return {
    states: new Set(all.map(({ anonymous }) => anonymous)).size,
    failing: Object.keys(fails)
      .filter((name) => fails[name])
      .sort(),
  };
}
