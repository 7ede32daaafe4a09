import type { Budget } from '../../base/budget.js';
import { type Decider, inconsistency } from '../../model/algorithm/decider.js';
import { afterLook } from '../../model/semantics/transitions.js';
import type { Senses } from '../../model/view/viewpoint.js';
import { DecisionForest } from './decision-forest.js';
import { type LocalStates, NOBODY } from './local-states.js';
import { Questions } from './ports/questions.js';

/**
 * Memoized looks. For each idle robot, a decision tree over just the places and questions that the algorithm consulted,
 * so it is called at most once for each distinct view, and the tree serves every port labeling.
 */
export class DecisionTrees {
  readonly questions = new Questions();
  readonly rulesFired = new Set<string>();
  readonly decider: Decider;
  readonly #locals: LocalStates;
  readonly #forest: DecisionForest;
  /** The outcomes of the looks that leave a choice to the adversary, and their numbers. */
  readonly #choices: (readonly number[])[] = [];
  readonly #choiceNumbers = new Map<string, number>();

  constructor(decider: Decider, locals: LocalStates, budget: Budget) {
    this.decider = decider;
    this.#locals = locals;
    const hasTowers = decider.choices.towers !== 'none';
    this.#forest = new DecisionForest(locals, this.questions, budget, {
      // A robot's own light is part of its id, so where it must be alone, reading its place tells nothing new.
      knownPlace: (id) => (hasTowers ? -1 : locals.place[id]),
      evaluate: (id, senses) => this.#decide(id, senses),
      strayed: (id, senses) =>
        decider.faultOnView(inconsistency('it asked other questions than before'), locals.robots[id], senses),
    });
  }

  /**
   * The id of an idle robot after it looks at the lights `shown`, or `NOBODY` if the look is empty. A negative number
   * stands for several ids, which {@link outcomes} lists.
   */
  look(id: number, shown: Int32Array): number {
    const leaf = this.#forest.lookUp(id, shown);
    return leaf & 1 ? ~(leaf >> 1) : leaf >> 1;
  }

  outcomes(looked: number): readonly number[] {
    return looked < 0 ? this.#choices[~looked] : this.#locals.members[looked];
  }

  #decide(id: number, senses: Senses): number {
    const robot = this.#locals.robots[id];
    const looks = this.decider.looks(robot, senses);
    this.rulesFired.add(looks[0].rule);
    if (looks[0].empty) return NOBODY;
    const outcomes = looks.map((look) => this.#locals.successor(id, afterLook(robot, look)));
    if (outcomes.length === 1) return 2 * outcomes[0];
    const key = outcomes.join();
    if (!this.#choiceNumbers.has(key)) this.#choiceNumbers.set(key, this.#choices.push(outcomes) - 1);
    return 2 * (this.#choiceNumbers.get(key) as number) + 1;
  }
}
