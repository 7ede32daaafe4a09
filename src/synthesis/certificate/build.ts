import { type Budget, LimitReached, type Task } from '../../base/budget.js';
import type { Instance } from '../../graph/instance.js';
import type { Topology } from '../../graph/topology.js';
import type { Move } from '../candidate-space.js';
import type { LearnedClauses, Leg } from '../learned-clauses.js';
import type { Question } from '../question.js';
import type { Literal } from '../sat/proof.js';
import type { Ruling } from '../symmetry.js';
import {
  CERTIFICATE_FORMAT,
  CERTIFICATE_VERSION,
  type Certificate,
  type CertifiedCase,
  type CertifiedRun,
} from './format.js';

/** `myopic replay` must hold a certificate in one string. */
const MAX_BYTES = 480 * 2 ** 20;

/** Writes down the part of the solver's proof that its refutation needs. */
export function* buildCertificate(question: Question, learned: LearnedClauses, budget: Budget): Task<Certificate> {
  const { legs, renamings, solver } = learned;
  const needed = neededClauses(learned);
  const premises = [
    ...needed.filter((clause) => legs.has(clause)),
    ...needed.filter((clause) => renamings.has(clause)),
  ];
  const derived = needed.filter((clause) => !legs.has(clause) && !renamings.has(clause));
  const numbers = new Int32Array(solver.proof.size);
  for (const [number, clause] of [...premises, ...derived].entries()) numbers[clause] = number;

  const states = new Map<number, number>();
  const instances = new Map<Instance, number>();
  const runs = premises.flatMap((clause) => legs.get(clause) ?? []).map((leg) => spellLeg(leg, states, instances));
  const negationOf = negations(learned, states);
  const cases: CertifiedCase[] = [];
  let bytes = JSON.stringify(runs).length + 5 * runs.length;
  for (const clause of derived) {
    const by = solver.proof.hints(clause).map((hint) => numbers[hint]);
    const conditions = solver.proof.literals(clause).map(negationOf).join(' ');
    cases.push({ if: conditions, by });
    bytes += conditions.length + by.length * (1 + String(needed.length).length) + 24;
    if (bytes > MAX_BYTES) throw new LimitReached('memory');
    if (budget.due()) yield;
  }
  return {
    format: CERTIFICATE_FORMAT,
    version: CERTIFICATE_VERSION,
    question,
    instances: [...instances.keys()].map(({ ports, doors }) => ({ ports, doors })),
    views: learned.subjects.flatMap((subject) => ('view' in subject ? subject.view : [])),
    runs,
    renamings: premises.flatMap((clause) =>
      renamings.has(clause) ? spellRuling(renamings.get(clause) as Ruling) : [],
    ),
    cases,
  };
}

/** In ascending order. With a leg comes the one that first reached its start, since that says what the state is. */
function neededClauses({ solver, legs, firstLegs }: LearnedClauses): number[] {
  const isNeeded = new Uint8Array(solver.proof.size);
  const needed: number[] = [];
  isNeeded[solver.refutation as number] = 1;
  for (let clause = solver.refutation as number; clause >= 0; clause--) {
    if (!isNeeded[clause]) continue;
    needed.push(clause);
    for (const hint of solver.proof.hints(clause)) isNeeded[hint] = 1;
    const from = legs.get(clause)?.from;
    if (from !== undefined) isNeeded[firstLegs.get(from) as number] = 1;
  }
  return needed.reverse();
}

function numbered<T>(numbers: Map<T, number>, item: T): number {
  if (!numbers.has(item)) numbers.set(item, numbers.size);
  return numbers.get(item) as number;
}

function spellRuling([choice, action]: Ruling): string {
  return `${choice}=${action}`;
}

function spellLeg(
  { space, from, given, moves, to }: Leg,
  states: Map<number, number>,
  instances: Map<Instance, number>,
): CertifiedRun {
  const { instance, topology, properties } = space.views;
  // In an end state, `given` already says that every robot waits.
  const atEnd = properties.some(({ name, kind }) => name === to && kind === 'end');
  return {
    ...(from === undefined ? { instance: numbered(instances, instance) } : { from: numbered(states, from) }),
    given: given.map(spellRuling).join(' '),
    schedule: atEnd ? '' : moves.map((move) => spellMove(topology, move)).join(' '),
    ...(typeof to === 'number' ? { to: numbered(states, to) } : { breaks: to }),
  };
}

function spellMove({ vertexCount, edges }: Topology, { actors, computes }: Move): string {
  const step = actors
    .map(({ place }) => (place < vertexCount ? place : edges[place - vertexCount].join('-')))
    .join('+');
  return computes ? `${step} ${step}` : step;
}

/** A clause rules out the case in which all its literals are false. */
function negations(
  { variables, entries }: LearnedClauses,
  states: ReadonlyMap<number, number>,
): (literal: Literal) => string {
  const conditions = new Map<Literal, string>();
  for (const [flag, state] of states) conditions.set(2 * flag, `!s${state}`).set(2 * flag + 1, `s${state}`);
  for (const [choice, { size }] of [...entries].entries()) {
    for (let action = 0; action < size; action++) {
      const literal = 2 * (variables[choice] + action);
      conditions.set(literal, `${choice}!=${action}`).set(literal + 1, `${choice}=${action}`);
    }
  }
  return (literal) => conditions.get(literal) as string;
}
