import type { Budget } from '../../base/budget.js';
import { type Decider, inconsistency } from '../../model/algorithm/decider.js';
import { afterLook } from '../../model/semantics/transitions.js';
import type { Senses } from '../../model/view/viewpoint.js';
import { DecisionForest, type ForestCopy, type ViewTree } from './decision-forest.js';
import { type LocalStates, NOBODY } from './local-states.js';
import { Questions } from './ports/questions.js';

/** For another thread, which can then look up what is known. */
export interface DecisionTreesCopy {
  readonly forest: ForestCopy;
  readonly choices: (readonly number[])[];
  readonly answers: ReadonlyMap<number, number>;
}

/**
 * Memoized looks. For each idle robot, a decision tree over just the places and questions that the algorithm consulted,
 * so it is called at most once for each distinct view, and the tree serves every port labeling.
 */
export class DecisionTrees {
  readonly questions = new Questions(() => this.#locals.isFrozen);
  readonly rulesFired = new Set<string>();
  /** For each place, the vertices from which some look has read it, as bits modulo 32. */
  readonly readers: Int32Array;
  /** How many looks it has learned. */
  size = 0;
  readonly decider: Decider;
  readonly #locals: LocalStates;
  readonly #forest: DecisionForest;
  /** The outcomes of the looks that leave a choice to the adversary, and their numbers. */
  #choices: (readonly number[])[] = [];
  readonly #choiceNumbers = new Map<string, number>();

  constructor(decider: Decider, locals: LocalStates, budget: Budget) {
    this.decider = decider;
    this.#locals = locals;
    const hasTowers = decider.choices.towers !== 'none';
    this.#forest = new DecisionForest(locals, this.questions, budget, {
      placeOf: (id) => locals.place[id],
      // A robot's own light is part of its id, so where it must be alone, reading its place tells nothing new.
      knownPlace: (id) => (hasTowers ? -1 : locals.place[id]),
      evaluate: (id, senses) => this.#decide(id, senses),
      strayed: (id, senses) =>
        decider.faultOnView(inconsistency('it asked other questions than before'), locals.robots[id], senses),
    });
    this.readers = this.#forest.readers;
  }

  copy(): DecisionTreesCopy {
    return { forest: this.#forest.copy(), choices: this.#choices, answers: this.questions.copy() };
  }

  adopt({ forest, choices, answers }: DecisionTreesCopy): void {
    this.#forest.adopt(forest);
    this.#choices = choices;
    this.questions.adopt(answers);
  }

  /**
   * The id of an idle robot after it looks at the lights `shown`, or `NOBODY` if the look is empty. A negative number
   * stands for several ids, which {@link outcomes} lists.
   */
  look(id: number, shown: Int32Array): number {
    return lookedOf(this.#forest.lookUp(id, shown));
  }

  /** The looks of an idle robot that are known so far. {@link lookedOf} reads a leaf. */
  tree(id: number): ViewTree | undefined {
    return this.#forest.tree(id);
  }

  /** {@link look} without the trees, for an engine that remembers looks in its own way. */
  lookAfresh(id: number, senses: Senses): number {
    return lookedOf(this.#decide(id, senses));
  }

  outcomes(looked: number): readonly number[] {
    return looked < 0 ? this.#choices[~looked] : this.#locals.members[looked];
  }

  #decide(id: number, senses: Senses): number {
    const robot = this.#locals.robots[id];
    const looks = this.decider.looks(robot, senses);
    this.size++;
    this.rulesFired.add(looks[0].rule);
    if (looks[0].empty) return NOBODY;
    const outcomes = looks.map((look) => this.#locals.successor(id, afterLook(robot, look)));
    if (outcomes.length === 1) return 2 * outcomes[0];
    const key = outcomes.join();
    if (!this.#choiceNumbers.has(key)) this.#choiceNumbers.set(key, this.#choices.push(outcomes) - 1);
    return 2 * (this.#choiceNumbers.get(key) as number) + 1;
  }
}

/** What {@link DecisionTrees.look} gives at a leaf. */
export function lookedOf(leaf: number): number {
  return leaf & 1 ? ~(leaf >> 1) : leaf >> 1;
}
