// Without towers a place holds one robot at most, so each place gets variables of a few bits.

import { IDLE } from '../engines/shared/local-states.js';
import { range } from '../graph/adjacency.js';
import type { Robot } from '../model/semantics/robot.js';
import { describePlace } from '../model/view/describe.js';
import { Conditionals, type Expression, linesOf, mostChoices, type TreeReader } from './conditionals.js';
import type { Layout, Option, Subject } from './layout.js';
import { bitField, comment, macro } from './syntax.js';

const MACROS = `
#define OCCUPIED(v) (light##v != NOBODY)
#define SHOWS(v, color) (color_of[light##v] == color)
#define CRASHED_AT(v) (phase##v == CRASHED)
#define WILL_LOOK(v) (light##v > LIGHT_FINISH && phase##v == IDLE)
#define HOLDS_PLAN(v) (phase##v == LOOKED || phase##v == READY)`;

const MOVES = `
/* A robot leaves a vertex for a place, and collides if somebody is there. Behind it stays NOBODY, or on a door the
   next robot of the queue. */
inline leave(light, memory, phase, plan, light_behind, memory_behind, light_there, memory_there) {
  collision = light_there != NOBODY; assert(!collision);
  light_there = light; memory_there = memory;
  light = light_behind; memory = memory_behind; phase = IDLE; plan = NO_PLAN
}`;

const ARRIVAL = `
/* A robot on an edge reaches the far vertex, where it is idle. */
inline arrive(light, memory, way, light_there, memory_there) {
  collision = light_there != NOBODY; assert(!collision);
  light_there = light; memory_there = memory;
  light = NOBODY; memory = 0; way = 0
}`;

export function byPlace(subject: Subject): Layout {
  const { program, table, numbering } = subject;
  const { topology } = numbering;
  const vertices = range(topology.vertexCount);
  const isSplit = program.choices.moves === 'split';
  const edges = isSplit ? topology.edges : [];
  const idleAt = vertices.map((): number[] => []);
  for (const [id, activity] of table.locals.activity.entries())
    if (activity === IDLE) idleAt[table.locals.place[id]].push(id);
  const conditionals = new Conditionals();
  const tables = vertices.map((vertex) => decisionsAt(subject, conditionals, vertex, idleAt[vertex]));
  const nameOf = (vertex: number, choice: number): string => `DECISION_${vertex}${choice > 0 ? `_OR_${choice}` : ''}`;
  const looks = (vertex: number, choice: number): string =>
    `decided = ${nameOf(vertex, choice)}; look(phase${vertex}, plan${vertex})`;
  const willLook = (vertex: number, choice: number): string =>
    `WILL_LOOK(${vertex}) && ${nameOf(vertex, choice)} != NO_PLAN`;
  const stepsAt = (vertex: number): Option[] => [
    {
      guard: `HOLDS_PLAN(${vertex}) || ${willLook(vertex, 0)}`,
      effect: [
        'if',
        `:: phase${vertex} == IDLE -> ${looks(vertex, 0)}`,
        `:: phase${vertex} == LOOKED -> compute(${variablesOf(vertex)})`,
        ...[...numbering.portsUsed[vertex]].sort((a, b) => a - b).flatMap((port) => leaving(subject, vertex, port)),
        'fi',
      ],
    },
    ...range(tables[vertex].length)
      .slice(1)
      .map((choice) => ({ guard: willLook(vertex, choice), effect: [looks(vertex, choice)] })),
  ];
  const isUnderWay = (edge: string): string =>
    `light${edge} != NOBODY${program.crashes > 0 ? ` && !crashed${edge}` : ''}`;
  return {
    state: [...variables(subject, edges), MACROS],
    moves: isSplit ? [MOVES, ARRIVAL] : [MOVES],
    decisions: tables.flatMap((choices, vertex) =>
      choices.map((expression, choice) => macro(nameOf(vertex, choice), linesOf(expression))),
    ),
    steps: [
      ...vertices.flatMap(stepsAt),
      ...edges.map(([low, high]) => {
        const edge = edgeName(low, high);
        const arrival = (to: number): string =>
          `arrive(light${edge}, memory${edge}, way${edge}, light${to}, memory${to})`;
        const effect = ['if', `:: way${edge} == 0 -> ${arrival(low)}`, `:: else -> ${arrival(high)}`, 'fi'];
        return { guard: isUnderWay(edge), effect };
      }),
    ],
    crashes: [
      ...vertices.map((vertex) => ({
        guard: `light${vertex} > LIGHT_FINISH && phase${vertex} != CRASHED`,
        effect: [`crash(phase${vertex}, plan${vertex})`],
      })),
      ...edges
        .map(([low, high]) => edgeName(low, high))
        .map((edge) => ({ guard: isUnderWay(edge), effect: [`crashed${edge} = 1`] })),
    ],
    bytes: 12 * topology.placeCount,
  };
}

function edgeName(one: number, other: number): string {
  return `${Math.min(one, other)}_${Math.max(one, other)}`;
}

function variablesOf(vertex: number): string {
  return `light${vertex}, memory${vertex}, phase${vertex}, plan${vertex}`;
}

function robotAtStart({ table: { locals } }: Subject, vertex: number): Robot | undefined {
  return locals.robotsOf(locals.initial[vertex])[0];
}

function variables(subject: Subject, edges: readonly (readonly [number, number])[]): string[] {
  const { numbering, program } = subject;
  const { topology, lights, memories, plans } = numbering;
  const declare = (place: number, name: string | number, robot: Robot | undefined, others: string[]): string => {
    const [light, memory] = robot ? numbering.spell(robot) : [];
    const own = [
      bitField(`light${name}`, lights.values.length, light),
      bitField(`memory${name}`, memories.values.length, memory),
    ];
    return `unsigned ${[...own, ...others].join(', ')}; ${comment(describePlace(topology, place))}`;
  };
  return [
    '/* The robot on each vertex, if any. */',
    ...range(topology.vertexCount).map((vertex) =>
      declare(vertex, vertex, robotAtStart(subject, vertex), [
        bitField(`phase${vertex}`, 4),
        bitField(`plan${vertex}`, plans.values.length),
      ]),
    ),
    ...(edges.length > 0
      ? ['/* The robot on each edge. Its way is 1 if it heads for the end with the larger number. */']
      : []),
    ...edges.map(([low, high]) => {
      const edge = edgeName(low, high);
      const flags = [`way${edge}`, ...(program.crashes > 0 ? [`crashed${edge}`] : [])];
      return declare(
        topology.edgePlace(low, high),
        edge,
        undefined,
        flags.map((flag) => bitField(flag, 2)),
      );
    }),
  ];
}

function leaving(subject: Subject, vertex: number, port: number): string[] {
  const { program, instance, numbering } = subject;
  const to = instance.ports[vertex][port - 1];
  const entrant = instance.doors.includes(vertex) ? robotAtStart(subject, vertex) : undefined;
  const behind = entrant ? numbering.spell(entrant).join(', ') : 'NOBODY, 0';
  const isSplit = program.choices.moves === 'split';
  const there = isSplit ? edgeName(vertex, to) : to;
  const way = isSplit ? `; way${there} = ${Number(to > vertex)}` : '';
  return [
    `:: phase${vertex} == READY && port_of[plan${vertex}] == ${port} ->`,
    `     leave(${variablesOf(vertex)}, ${behind}, light${there}, memory${there})${way}`,
  ];
}

/** For each choice of the adversary, the plan of the idle robot on a vertex. */
function decisionsAt(
  subject: Subject,
  conditionals: Conditionals,
  vertex: number,
  idle: readonly number[],
): Expression[] {
  const { table, numbering, program } = subject;
  const { topology } = numbering;
  const reader: TreeReader = {
    plansAt: (leaf) => numbering.plansAt(leaf),
    test(place, lights) {
      const light = numbering.lightName(table.locals.lightsAt[place][lights][0]);
      if (place < topology.vertexCount) return `light${place} == ${light}`;
      if (program.choices.moves === 'atomic') return 'true';
      return `light${edgeName(...topology.edges[place - topology.vertexCount])} == ${light}`;
    },
  };
  const rows = idle.map((id) => ({ robot: table.locals.robots[id], tree: table.decisions.tree(id) }));
  const lights = [...new Set(rows.map(({ robot }) => numbering.lightName(robot)))];
  return range(rows.reduce((most, { tree }) => Math.max(most, mostChoices(tree, reader)), 1)).map((choice) => {
    const byMemory = (light: string): Expression =>
      conditionals.switch(
        `memory${vertex}`,
        rows
          .filter(({ robot }) => numbering.lightName(robot) === light)
          .map(({ robot, tree }) => [numbering.memories.of(robot.memory), conditionals.ofTree(tree, choice, reader)]),
        conditionals.gap(choice),
      );
    return conditionals.select(
      lights.map((light) => [`light${vertex} == ${light}`, byMemory(light)]),
      conditionals.gap(choice),
    );
  });
}
