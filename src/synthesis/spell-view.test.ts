import { Map as ImmutableMap } from 'immutable';
import { expect, test } from 'vitest';
import { generate } from '../graph/generators.js';
import { distancesFrom } from '../graph/instance.js';
import { configure } from '../model/program.js';
import { Model } from '../model/reference/model.js';
import { idleRobot } from '../model/semantics/robot.js';
import { labeledInstances } from './labelings.js';
import { degreeIn } from './spell-view.js';
import { tableAlgorithm } from './table.js';
import { ask } from './test-support/questions.js';

/** The view by its definition, with each vertex named by the least sequence of ports that reaches it. */
function definedView({ ports, doors }, topology, robots, center, hops) {
  const distances = distancesFrom((vertex) => ports[vertex], center, hops);
  const inner = [...distances.keys()].filter((vertex) => distances.get(vertex) < hops);
  const names = new Map([[center, '']]);
  for (const from of inner)
    for (const [port, to] of ports[from].entries()) if (!names.has(to)) names.set(to, `${names.get(from)}${port}`);
  const colorAt = (place) => robots.get(place)?.color;
  const darts = inner.flatMap((from) =>
    ports[from].map((to, port) => [
      names.get(from),
      port,
      names.get(to),
      ports[to].indexOf(from),
      colorAt(to),
      colorAt(topology.edgePlace(from, to)),
    ]),
  );
  return JSON.stringify([colorAt(center), robots.get(center).memory, doors.includes(center), darts]);
}

// If two different views were spelled alike, the search would miss the algorithms that tell them apart.
test.each([1, 2])('with %i hops, two views are spelled alike exactly if they are the same', (visibility) => {
  const question = ask({
    visibility,
    colors: 3,
    memory: 2,
    instances: ['path:4', 'cycle:3', 'cycle:4', 'star:4'].map(generate),
    ports: 'all',
  });
  const pairs = new Set<string>();
  const [texts, views] = [new Set(), new Set()];
  let text = '';
  const spy = tableAlgorithm(question, [{ color: 'C1', memory: 0, port: 0 }], (view) => {
    text = view;
    return undefined;
  });
  for (const instance of labeledInstances(question)) {
    const model = new Model(configure(spy), instance);
    for (const center of instance.ports.keys()) {
      for (let place = 0; place < model.topology.placeCount; place++) {
        for (const [color, memory] of [
          ['C1', 0],
          ['C1', 1],
          ['C2', 0],
        ]) {
          const robots = ImmutableMap([
            [center, idleRobot(center, { color: 'C1', memory: 0, points: {} })],
            [place, idleRobot(place, { color, memory, points: {} })],
          ]);
          model.stepAt(robots, center);
          const view = definedView(instance, model.topology, robots, center, visibility);
          expect(degreeIn(text)).toBe(instance.ports[center].length);
          texts.add(text);
          views.add(view);
          pairs.add(text + view);
        }
      }
    }
  }
  expect(pairs.size).toBeGreaterThan(100);
  expect([texts.size, views.size]).toEqual([pairs.size, pairs.size]);
});
