import fc from 'fast-check';
import { generate } from '../../graph/generators.js';
import { defineAlgorithm } from '../../model/api.js';
import { builtInProperties } from '../../model/property/problems.js';
import { collisionFree, terminates } from '../../model/property/property.js';
import { hash } from './random-algorithms.js';

const NAMES = ['explores-forever', 'each-explores-forever', 'explored', 'gathers', 'tower-free', 'dispersed'];

export const startProperties = [
  collisionFree,
  terminates,
  ...builtInProperties.filter(({ name }) => NAMES.includes(name)),
];

/** A rule table for rings, lines or grids, drawn from a seed. It tries the views of its frames in a fixed order. */
export function randomTable({ seed, colorCount, lazy, model }) {
  const colors = ['A', 'B', 'C'].slice(0, colorCount);
  const cells = model.shape === 'ring' ? [[-1], [0], [1]] : [[-1], [0], [1], [0, 1], [0, -1]];
  const spell = (frame) =>
    cells
      .map((cell) =>
        colors.map((color) => frame.at(...cell)?.robots.count((light) => light.color === color) ?? '#').join(''),
      )
      .join();
  return defineAlgorithm({
    name: 'random-table',
    model: { start: 'given', ...model },
    visibility: 1,
    colors,
    initial: { color: 'A' },
    rules: { wait: '', recolor: '', move: '' },
    properties: startProperties,
    decide(view) {
      const least = view.frames.least((frame) => hash(spell(frame)));
      const frames = view.frames.filter((frame) => hash(spell(frame)) === least);
      const roll = (salt, sides) => hash([seed, salt, view.color, least].join()) % sides;
      if (roll('wait', 10) < lazy) return { rule: 'wait' };
      const color = colors[roll('color', colorCount)];
      const [direction, step] = [
        ['left', -1],
        ['right', 1],
      ][roll('way', 2)];
      if (roll('stay', 5) === 0 || frames.some((frame) => !frame.at(step))) return { rule: 'recolor', color };
      return { rule: 'move', color, move: frames.toward(direction) };
    },
  });
}

const GRAPHS = {
  ring: ['cycle:3', 'cycle:4', 'cycle:5', 'cycle:6', 'path:3', 'path:4'],
  grid: ['grid:2x2', 'grid:2x3'],
};

/** Arguments for {@link randomTable}, an instance that fits, and a number of crashes. */
export const tableCases = (mostRobots = 3) =>
  fc
    .record({
      seed: fc.noBias(fc.nat()),
      colorCount: fc.integer({ min: 1, max: 2 }),
      lazy: fc.constantFrom(0, 2, 5, 7),
      model: fc.record({
        towers: fc.constantFrom('none', 'colors', 'counts'),
        orientation: fc.constantFrom('none', 'none', 'chirality', 'compass'),
        moves: fc.constantFrom('atomic', 'atomic', 'split'),
        shape: fc.constantFrom('ring', 'ring', 'ring', 'grid'),
      }),
    })
    .chain((table) =>
      fc
        .tuple(
          fc.constantFrom(...GRAPHS[table.model.shape]),
          fc.array(fc.tuple(fc.nat(5), fc.nat(table.colorCount - 1)), { minLength: 1, maxLength: mostRobots }),
          fc.constantFrom(0, 0, 0, 1, 2),
        )
        .map(([graph, robots, crashes]) => {
          const { ports } = generate(graph);
          const start = ports.map((_, vertex) =>
            robots
              .filter(([at]) => at % ports.length === vertex)
              .map(([, color]) => 'ABC'[color])
              .slice(0, table.model.towers === 'none' ? 1 : undefined),
          );
          return { table, instance: { ports, doors: [], start }, crashes };
        }),
    );
