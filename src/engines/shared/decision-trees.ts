import type { Budget } from '../../base/budget.js';
import { type Decider, inconsistency } from '../../model/algorithm/decider.js';
import { afterLook } from '../../model/semantics/transitions.js';
import { type LocalStates, NOBODY } from './local-states.js';
import { Questions } from './ports/questions.js';
import { ReadSet } from './read-set.js';

// A node is what to ask, then a link for each of the first answers. A link is 0 if unknown, the offset of a node,
// or the complement of the id of the robot after its look.
const NODE_SIZE = 8;
const INLINE_ANSWERS = NODE_SIZE - 1;

/**
 * Memoized looks. For each idle robot, a decision tree over just the places and questions that the algorithm consulted,
 * so it is called at most once for each distinct view, and the tree serves every port labeling.
 */
export class DecisionTrees {
  readonly questions = new Questions();
  readonly rulesFired = new Set<string>();
  readonly decider: Decider;
  readonly #locals: LocalStates;
  readonly #budget: Budget;
  readonly #readSet: ReadSet;
  readonly #roots: number[] = [];
  /** By node, the links for answers too large to be inline. */
  readonly #overflow = new Map<number, Map<number, number>>();
  #nodes: Int32Array = new Int32Array(128 * NODE_SIZE);
  #end = NODE_SIZE;

  constructor(decider: Decider, locals: LocalStates, budget: Budget) {
    this.decider = decider;
    this.#locals = locals;
    this.#budget = budget;
    this.#readSet = new ReadSet(locals, this.questions);
  }

  /** The id of an idle robot after it looks at the lights `shown`, or `NOBODY` if the look is empty. */
  look(id: number, shown: Int32Array): number {
    const nodes = this.#nodes;
    let link = id < this.#roots.length ? this.#roots[id] : 0;
    while (link > 0) {
      const asked = nodes[link];
      const told = asked >= 0 ? shown[asked] : this.questions.answer(~asked);
      link = told < INLINE_ANSWERS ? nodes[link + 1 + told] : this.#follow(link, told);
    }
    return link < 0 ? ~link : this.#learn(id, shown);
  }

  #follow(node: number, told: number): number {
    return told < INLINE_ANSWERS ? this.#nodes[node + 1 + told] : (this.#overflow.get(node)?.get(told) ?? 0);
  }

  #learn(id: number, shown: Int32Array): number {
    const robot = this.#locals.robots[id];
    this.#readSet.begin(robot.vertex, shown);
    const look = this.decider.look(robot, this.#readSet);
    this.rulesFired.add(look.rule);
    const looked = look.empty ? NOBODY : this.#locals.successor(id, afterLook(robot, look));
    if (!this.#insert(id, ~looked)) {
      throw this.decider.faultOnView(inconsistency('it asked other questions than before'), robot, this.#readSet);
    }
    return looked;
  }

  /** Adds the latest look to the tree. False if the algorithm strayed from what it did on the same answers before. */
  #insert(id: number, leaf: number): boolean {
    const { asked, told } = this.#readSet;
    while (this.#roots.length <= id) this.#roots.push(0);
    let parent = 0;
    let depth = 0;
    for (let link = this.#roots[id]; link !== 0; depth++) {
      if (link < 0 || this.#nodes[link] !== asked[depth]) return false;
      parent = link;
      link = this.#follow(link, told[depth]);
    }
    let branch = leaf;
    for (let index = asked.length - 1; index >= depth; index--) {
      const node = this.#newNode(asked[index]);
      this.#link(node, told[index], branch);
      branch = node;
    }
    if (parent === 0) this.#roots[id] = branch;
    else this.#link(parent, told[depth - 1], branch);
    return true;
  }

  #newNode(asked: number): number {
    if (this.#end === this.#nodes.length) this.#nodes = this.#budget.enlarge(this.#nodes, 0);
    this.#nodes[this.#end] = asked;
    this.#end += NODE_SIZE;
    return this.#end - NODE_SIZE;
  }

  #link(node: number, told: number, link: number): void {
    if (told < INLINE_ANSWERS) this.#nodes[node + 1 + told] = link;
    else this.#overflow.set(node, (this.#overflow.get(node) ?? new Map<number, number>()).set(told, link));
  }
}
