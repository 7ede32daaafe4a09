import type { Budget, Task } from '../../base/budget.js';
import { InputError } from '../../base/errors.js';
import type { Program } from '../../model/program.js';
import type { LocalInvariant, Property } from '../../model/property/property.js';
import type { Instances, Invariant } from '../format.js';
import { Automaton, Rejection } from './automaton.js';
import { checkClosure } from './closure.js';
import { type EndCondition, endConditionOf } from './end-conditions.js';
import { type Rest, restsOf, totalsOf } from './end-states.js';
import { checkInitial } from './initial.js';
import { entrantOf, LocalModel } from './local-model.js';
import { beyondInvariants, beyondScope, radiusOf } from './scope.js';
import { Surroundings } from './surroundings.js';
import { everyRobotStops } from './termination.js';

/** What an invariant says of one property. */
export interface Judgment {
  readonly property: string;
  /** Why it does not imply the property; `null` if it does. */
  readonly gap: string | null;
  /** Whether it implies the property only because nothing can put that to the test. */
  readonly isVacuous?: boolean;
}

export function vacuousIn(judgments: readonly Judgment[]): string[] {
  return judgments.filter(({ isVacuous }) => isVacuous).map(({ property }) => property);
}

type Finding = Omit<Judgment, 'property'>;

const unless = (holds: boolean, gap: string): Finding => ({ gap: holds ? null : gap });

/**
 * Checks that an invariant holds at the start of every instance and is kept by every step, and throws a
 * {@link Rejection} if not. Then tells which of the program's properties it implies.
 */
export function* checkInvariant(
  program: Program,
  instances: Instances,
  invariant: Invariant,
  budget: Budget,
): Task<Judgment[]> {
  const obstacle = beyondScope(program, instances);
  if (obstacle) throw new Rejection(obstacle);
  const isCycle = instances.family === 'cycles';
  const radius = radiusOf(program);
  const automaton = new Automaton(invariant);
  checkInitial(automaton, instances, entrantOf(program, instances), program.choices.orientation === 'ports');
  const around = new Surroundings(automaton, radius, invariant.farPorts, budget);
  const model = new LocalModel(program, instances, automaton, around);
  yield* checkClosure(automaton, around, model, isCycle ? 2 : 1, budget);

  const collisions = unless(!model.collides, 'the invariant allows a collision');
  const termination = (): Finding =>
    unless(everyRobotStops([...model.robotSteps.values()]), 'no ranking: the invariant lets a robot repeat its steps');
  let rests: readonly Rest[] | undefined;

  function* judgeLocally(property: LocalInvariant): Task<Finding> {
    for (const transition of automaton.transitions) {
      if (budget.due()) yield;
      try {
        for (const above of around.contexts(transition.state, property.radius))
          if (!model.holds(property, transition, above)) return { gap: 'the invariant allows a state that breaks it' };
      } catch (error) {
        if (error instanceof InputError) return { gap: `on a state of the invariant, ${error.message}` };
        throw error;
      }
    }
    return { gap: null };
  }

  function* judgeAtEnd({ given, everywhere, count }: EndCondition): Task<Finding> {
    rests ??= yield* restsOf(automaton, around, model, radius, budget);
    const meets = ({ transition, above }: Rest, condition?: LocalInvariant): boolean =>
      !condition || model.holds(condition, transition, above);
    const judged = rests.filter((rest) => meets(rest, given));
    const counter = count?.(isCycle);
    const add = (rest: Rest, children: readonly number[]): number =>
      counter
        ? counter.add(automaton.cells[rest.transition.cell], children)
        : Number(children.includes(1) || !meets(rest, everywhere));
    const totals = yield* totalsOf(judged, add, budget);
    const holds = totals.every((total) => (counter ? counter.accepts(total) : total === 0));
    return { ...unless(holds, 'the invariant allows an end state that breaks it'), isVacuous: totals.length === 0 };
  }

  function* judge(property: Property): Task<Finding> {
    if (property.kind === 'collision')
      return { ...collisions, isVacuous: program.choices.towers !== 'none' || !model.moves };
    if (property.kind === 'termination') return termination();
    if (property.kind === 'local') return yield* judgeLocally(property);
    const condition = endConditionOf(property);
    if (!condition) return { gap: beyondInvariants(property) ?? 'proofs do not cover it' };
    // What holds in every end state comes to hold for good, if every run reaches one.
    const premise = property.kind === 'liveness' ? [collisions, termination()].find(({ gap }) => gap) : undefined;
    return premise ?? (yield* judgeAtEnd(condition));
  }

  const judgments: Judgment[] = [];
  for (const property of program.properties) judgments.push({ property: property.name, ...(yield* judge(property)) });
  return judgments;
}
