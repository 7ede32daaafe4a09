// Writes one program on one instance in Promela, the language of the model checker SPIN. The steps are stated anew
// here on purpose: SPIN can judge our engines only if it shares no more with them than the algorithm's decisions.

import { Budget, drive, type Limits } from '../base/budget.js';
import { InputError } from '../base/errors.js';
import { version } from '../base/package.js';
import { counted } from '../base/text.js';
import { type Instance, validateInstance } from '../graph/instance.js';
import { type Program, titleOf } from '../model/program.js';
import { byPlace } from './by-place.js';
import { byRobot } from './by-robot.js';
import type { Layout, Subject } from './layout.js';
import { Numbering } from './numbering.js';
import { comment, indent, macro, step, typeFor } from './syntax.js';
import { type DecisionTable, tabulate } from './tabulate.js';

/** The most bytes that SPIN allows a state unless it is told otherwise, less its own. */
const DEFAULT_VECTOR = 1000;

const PHASES = `#define IDLE 0
#define LOOKED 1
#define READY 2
#define CRASHED 3`;

const STEPS = `/* These only name the two assertions. */
hidden byte collision, view_not_in_table;

/* The plan that the table gives, within one step. */
hidden int decided;

/* Look: the robot holds a plan, and nothing visible changes. */
inline look(phase, plan) {
  view_not_in_table = decided == NOT_IN_TABLE; assert(!view_not_in_table);
  plan = decided; phase = LOOKED
}

/* Compute: the new light shows. A robot that will not move is idle again. */
inline compute(light, memory, phase, plan) {
  light = next_light[plan]; memory = next_memory[plan];
  if
  :: port_of[plan] == 0 -> phase = IDLE; plan = NO_PLAN
  :: else -> phase = READY
  fi
}

/* Crash: the robot stops for good, and stays visible. On an edge it keeps its direction. */
inline crash(phase, plan) { phase = CRASHED; plan = NO_PLAN }`;

export interface PromelaModel {
  readonly text: string;
  /** The number of views in the table. */
  readonly views: number;
  readonly source: DecisionTable['source'];
}

export async function exportPromela(program: Program, instance: Instance, limits: Limits = {}): Promise<PromelaModel> {
  if (program.scheduler !== 'async')
    throw new InputError(`only ASYNC can be exported, not ${program.scheduler.toUpperCase()}; leave out --scheduler`);
  const table = await drive(tabulate(program, validateInstance(instance), new Budget(limits)));
  return { text: writeModel(program, instance, table), views: table.decisions.size, source: table.source };
}

export function writeModel(program: Program, instance: Instance, table: DecisionTable): string {
  const subject = { program, instance, table, numbering: new Numbering(table, instance) };
  const layout = (program.choices.towers === 'none' ? byPlace : byRobot)(subject);
  const section = (title: string): string => `\n/* ${`==== ${title} `.padEnd(90, '=')} */\n`;
  return [
    ...header(subject, layout),
    section('Colors, lights, memories and plans'),
    ...subject.numbering.declarations(),
    section('The state'),
    PHASES,
    '',
    ...layout.state,
    ...(program.crashes > 0 ? [`${typeFor(program.crashes)} crashes;`] : []),
    section('The steps'),
    STEPS,
    ...layout.moves,
    section('The decisions'),
    '/* The plan of an idle robot, by what it sees. Those with OR are further choices of the adversary. */',
    ...layout.decisions.map((decision) => `\n${decision}`),
    section('The adversary'),
    ...adversary(program, layout),
    '',
  ].join('\n');
}

function header({ program, instance, numbering: { topology } }: Subject, { bytes }: Layout): string[] {
  const { algorithm, options, visibility, choices, crashes } = program;
  const vector = bytes > DEFAULT_VECTOR ? ` -DVECTORSZ=${bytes + 24}` : '';
  const model = Object.entries(choices).map(([choice, value]) => `${choice}: ${value}`);
  return [
    comment(`${titleOf(algorithm.name, options)} under ASYNC, exported by myopic ${version}`),
    comment(
      `visibility: ${visibility === Infinity ? 'the whole graph' : counted(visibility, 'hop')}; crashes: ${crashes}`,
    ),
    comment(model.join('; ')),
    '',
    '/* To look for a collision, and to count the states:',
    `     spin -a FILE && gcc -O2 -DSAFETY -DNOREDUCE${vector} -o pan pan.c && ./pan -E -m1000000`,
    '   If pan finds its search depth too small, it has not seen every state: raise -m.',
    '',
    '   An LTL formula may use OCCUPIED(v), SHOWS(v, COLOR_...) and CRASHED_AT(v), for the number v of a vertex. Append',
    '     ltl visited { <> OCCUPIED(1) }',
    '   compile without -DSAFETY, and run pan with -a. Unfair runs count too, in which a robot never gets its turn. */',
    '',
    '/* The graph: the neighbors of each vertex, from port 1 on. */',
    ...instance.ports.map((neighbors, vertex) => {
      const name = instance.names ? ` (${topology.name(vertex)})` : '';
      const door = topology.doorRank(vertex) > 0 ? `, door ${topology.doorRank(vertex)}` : '';
      return comment(`vertex ${vertex}${name}${door}: ${neighbors.join(' ')}`);
    }),
  ];
}

function adversary({ crashes: most }: Program, { steps, crashes }: Layout): string[] {
  const optionsOf = (options: Layout['steps']): string[] => options.flatMap(({ guard, effect }) => step(guard, effect));
  const crashing = [
    '/* Nothing follows an end state, not even a crash. SPIN stores no state inside "atomic". */',
    `:: atomic { crashes < ${most} && SOME_STEP -> crashes++;`,
    ...indent(indent(['if', ...optionsOf(crashes), 'fi'])),
    '  }',
  ];
  const guards = [...steps.map(({ guard }, index) => `${index > 0 ? '|| ' : '('}${guard}`), ')'];
  return [
    ...(most > 0 ? [macro('SOME_STEP', guards), ''] : []),
    'active proctype adversary() {',
    ...indent(['do', ...optionsOf(steps), ...(most > 0 ? crashing : []), 'od']),
    '}',
  ];
}
