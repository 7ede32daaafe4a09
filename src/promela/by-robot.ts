// With towers, the state is a list of robots. It is kept sorted, since robots have no identity.

import { IDLE } from '../engines/shared/local-states.js';
import { range } from '../graph/adjacency.js';
import type { Robot } from '../model/semantics/robot.js';
import { describePlace } from '../model/view/describe.js';
import { Conditionals, linesOf, mostChoices, type TreeReader } from './conditionals.js';
import type { Layout, Option, Subject } from './layout.js';
import { array, comment, constants, macro } from './syntax.js';
import { Tallies } from './tallies.js';
import { FIELDS, towerMoves } from './tower-moves.js';

export function byRobot(subject: Subject): Layout {
  const { program, table, numbering } = subject;
  const { locals, decisions } = table;
  const robots = [...locals.initial]
    .flatMap((local) => locals.robotsOf(local))
    .sort((a, b) => a.vertex - b.vertex || numbering.lights.of(a) - numbering.lights.of(b));
  const tallies = new Tallies(numbering, robots.length);
  const places = program.choices.moves === 'split' ? numbering.topology.placeCount : numbering.topology.vertexCount;
  const reader: TreeReader = {
    plansAt: (leaf) => numbering.plansAt(leaf),
    test(place, number) {
      if (place >= places) return 'true';
      const lights = locals.lightsAt[place][number];
      const tests = tallies.of(lights).map((word, index) => `tally[${place * tallies.words + index}] == ${word}`);
      const names = lights.map((light) => numbering.lightName(light).replace('LIGHT_', '')).sort();
      return `${tests.join(' && ')}${names.length > 0 ? ` ${comment(names.join(','))}` : ''}`;
    },
  };
  const conditionals = new Conditionals();
  const rows = range(locals.activity.length)
    .filter((id) => locals.activity[id] === IDLE)
    .sort((a, b) => locals.place[a] - locals.place[b])
    .flatMap((id) => {
      const [robot, tree] = [locals.robots[id], decisions.tree(id)];
      const kind = [robot.vertex, ...numbering.spell(robot)];
      return range(mostChoices(tree, reader)).map((choice) => ({
        name: `DECISION_${kind.join('_')}${choice > 0 ? `_OR_${choice}` : ''}`,
        kind: kind.join(', '),
        vertex: robot.vertex,
        lines: linesOf(conditionals.ofTree(tree, choice, reader)),
      }));
    });
  const slots = range(robots.length);
  // Of equal robots, only the first need act.
  const forEach = (condition: string, ...effects: string[]): Option[] =>
    slots.map((slot) => ({
      guard: `${condition}(${slot})${slot > 0 ? ` && PRECEDES(${slot - 1}, ${slot})` : ''}`,
      effect: [[...effects.map((effect) => `${effect}(${slot})`), 'sort()'].join('; ')],
    }));
  return {
    state: variables(subject, robots, tallies, places),
    moves: towerMoves(subject),
    decisions: [...rows.map(({ name, lines }) => macro(name, lines)), assertTabulated(rows.map(({ kind }) => kind))],
    steps: [
      ...rows.map(({ name, kind, vertex }) => ({
        guard: `OCCUPIED(${vertex}) && WILL_LOOK(${kind}) && ${name} != NO_PLAN`,
        effect: [`decided = ${name}; look_as(${kind})`],
      })),
      ...forEach('HOLDS_PLAN', 'advance', 'ASSERT_TABULATED'),
    ],
    crashes: forEach('CAN_ACT', 'stop'),
    bytes: 20 * robots.length + 4 * places * tallies.words,
  };
}

function assertTabulated(kinds: readonly string[]): string {
  return [
    '/* A robot that has no decision above would never look, and nothing would show it. */',
    macro('ASSERT_TABULATED(r)', [
      'view_not_in_table = phases[r] == IDLE && lights[r] != LIGHT_FINISH',
      ...[...new Set(kinds)].map((kind) => `  && !IS(r, ${kind})`),
      '; assert(!view_not_in_table)',
    ]),
  ].join('\n');
}

function variables(subject: Subject, robots: readonly Robot[], tallies: Tallies, places: number): string[] {
  const { topology, lights, memories, plans } = subject.numbering;
  const { locals } = subject.table;
  const some = (test: (slot: number) => string): string => `(${range(robots.length).map(test).join(' || ')})`;
  const spelled = robots.map((robot) => subject.numbering.spell(robot));
  const precedes = FIELDS.reduceRight(
    (later, field) => `(${field}[r] != ${field}[s] -> ${field}[r] < ${field}[s] : ${later})`,
    'false',
  );
  const lightNumbers = range(lights.values.length);
  return [
    '/* The robots, in ascending order. One that is on an edge is "at" the vertex that it left. */',
    `#define ROBOTS ${robots.length}`,
    '#define MOVING 4',
    '#define CRASHED_MOVING 5',
    array(
      'at',
      robots.map(({ vertex }) => vertex),
      topology.vertexCount,
    ),
    array(
      'lights',
      spelled.map(([light]) => light),
      lights.values.length,
    ),
    array(
      'memories',
      spelled.map(([, memory]) => memory),
      memories.values.length,
    ),
    array(
      'phases',
      robots.map(() => 'IDLE'),
      5,
    ),
    array(
      'plans',
      robots.map(() => 'NO_PLAN'),
      plans.values.length,
    ),
    '',
    '/* What each place shows: the sum of the weights of its lights. It follows from the robots, and adds no state. */',
    ...range(places).map((place) => comment(`place ${place}: ${describePlace(topology, place)}`)),
    array(
      'tally',
      range(places).flatMap((place) => tallies.of(locals.robotsOf(locals.initial[place]))),
      tallies.most,
    ),
    constants(
      'weight_of',
      lightNumbers.map((light) => light && tallies.weightOf(light)),
    ),
    constants(
      'word_of',
      lightNumbers.map((light) => light && tallies.wordOf(light)),
    ),
    `#define TALLY(place, light) tally[${tallies.words} * place + word_of[light]]`,
    '',
    `#define OCCUPIED(v) (${range(tallies.words)
      .map((word) => `tally[${tallies.words} * v + ${word}] > 0`)
      .join(' || ')})`,
    `#define SHOWS(v, color) ${some((r) => `at[${r}] == v && phases[${r}] < MOVING && color_of[lights[${r}]] == color`)}`,
    `#define CRASHED_AT(v) ${some((r) => `at[${r}] == v && phases[${r}] == CRASHED`)}`,
    '#define IS(r, v, light, memory) (at[r] == v && lights[r] == light && memories[r] == memory)',
    `#define WILL_LOOK(v, light, memory) ${some((r) => `IS(${r}, v, light, memory) && phases[${r}] == IDLE`)}`,
    '#define HOLDS_PLAN(r) (phases[r] == LOOKED || phases[r] == READY || phases[r] == MOVING)',
    '#define CAN_ACT(r) (lights[r] != LIGHT_FINISH && phases[r] != CRASHED && phases[r] != CRASHED_MOVING)',
    `#define PRECEDES(r, s) ${precedes}`,
  ];
}
