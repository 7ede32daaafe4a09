import type { Budget } from '../../base/budget.js';
import type { Topology } from '../../graph/topology.js';
import { Decider } from '../../model/algorithm/decider.js';
import type { Program } from '../../model/program.js';
import { readsWholeStates } from '../../model/property/property.js';
import { placeOf } from '../../model/semantics/robot.js';
import type { LocalTransition } from '../../model/semantics/transitions.js';
import type { PortOrder } from '../../model/view/port-order.js';
import type { Script } from '../engine.js';
import { activationOf } from '../engine.js';
import { DecisionTrees } from '../shared/decision-trees.js';
import type { Digraph } from '../shared/digraph.js';
import type { Activity } from '../shared/fair-cycle.js';
import { LocalStates } from '../shared/local-states.js';
import { Batch } from './batch.js';
import { bitsNeeded, Packing } from './packing.js';
import { PropertyEvaluator } from './property-evaluator.js';
import { isCrash } from './successors/crashes.js';
import { successorsFor } from './successors/select.js';
import type { Successors } from './successors/successors.js';
import { NO_STEP } from './successors/successors.js';
import { CanonicalForm } from './symmetry/canonical-form.js';
import type { Group } from './symmetry/group.js';
import { UnpackedState } from './unpacked-state.js';

/** One program on one graph, in packed form. What it learns about the algorithm serves every search and labeling. */
export class StateSpace {
  readonly program: Program;
  readonly topology: Topology;
  readonly defersLooks: boolean;
  readonly form: CanonicalForm | undefined;
  readonly budget: Budget;
  readonly locals: LocalStates;
  readonly decisions: DecisionTrees;
  readonly evaluator: PropertyEvaluator;
  readonly successors: Successors;
  packing!: Packing;
  /** The state being expanded. */
  current!: UnpackedState;
  /** For looking at one of its successors. */
  successor!: UnpackedState;
  readonly #occupiedAtStart: readonly number[];
  readonly #kindsByLabel = new Map<number, readonly number[]>();

  /** The reduction is to defer looks, if true, or to the orbits of a group. */
  constructor(program: Program, topology: Topology, reduction: boolean | Group, budget: Budget) {
    this.program = program;
    this.topology = topology;
    this.defersLooks = reduction === true;
    this.budget = budget;
    const decider = new Decider(program, topology);
    this.locals = new LocalStates(decider, program.properties.some(readsWholeStates));
    this.#occupiedAtStart = topology.start ? [...topology.start.keys()] : topology.doors;
    this.decisions = new DecisionTrees(decider, this.locals, budget);
    this.evaluator = new PropertyEvaluator(program, this.locals, this.decisions, budget);
    this.successors = successorsFor(this.locals, this.decisions, program, this.defersLooks);
    this.form = typeof reduction === 'boolean' ? undefined : new CanonicalForm(reduction, this.locals, budget);
    this.repack();
  }

  /** Makes the packing wide enough for every robot met so far. Earlier packed states are void. */
  repack(): void {
    if (this.packing?.fits(this.locals)) return;
    this.packing = new Packing(this.topology, bitsNeeded(this.locals), this.evaluator.hasObservers);
    this.current = new UnpackedState(this.locals, this.packing, this.decisions.readers);
    this.successor = new UnpackedState(this.locals, this.packing, this.decisions.readers);
  }

  /** Whether copies of the tables can expand its states. Rounds, histories and images are numbered as they are met. */
  get suitsThreads(): boolean {
    return this.program.scheduler === 'async' && !this.evaluator.hasObservers && !this.form;
  }

  /** Takes the answers about ports from `order`, from now on. */
  answerFrom(order: PortOrder): void {
    this.decisions.questions.answerFrom(order);
    this.current.validLooks.fill(0);
  }

  withFrozenTables(work: () => void): void {
    this.locals.isFrozen = true;
    try {
      work();
    } finally {
      this.locals.isFrozen = false;
    }
  }

  /** Gives the current state's successors, from the `first` on, the histories that their steps lead to. */
  observe(batch: Batch, first: number): void {
    const { current, successor, successors, evaluator, packing } = this;
    if (!packing.fits(this.locals)) return;
    const scene = evaluator.scene(current);
    for (let index = first; index < batch.size; index++) {
      if (batch.collides(index)) continue;
      successor.load(batch.words, index * packing.width);
      const history = evaluator.nextHistory(current, scene, successors.step(batch.labels[index]), successor);
      batch.words[(index + 1) * packing.width - 1] = history;
    }
  }

  /** Makes the initial state the only one in a batch. */
  start(batch: Batch): void {
    const { locals, packing } = this;
    batch.reset(packing);
    batch.add(0, this.current.words, 0);
    batch.words.fill(0, 0, packing.width);
    for (const place of this.#occupiedAtStart) batch.put(place, locals.code[locals.initial[place]]);
    batch.turn = 0;
    this.form?.rewriteStart(batch);
    this.current.load(batch.words, 0);
    if (this.evaluator.hasObservers) batch.words[packing.width - 1] = this.evaluator.initialHistory(this.current);
  }

  /** The robots that take the step with a label: in towers their ids, else their places. A crash is nobody's step. */
  kindsOf(label: number): readonly number[] {
    let kinds = this.#kindsByLabel.get(label);
    if (!kinds) {
      const kindOf = ([robot]: LocalTransition): number =>
        this.program.choices.towers === 'none' ? placeOf(this.topology, robot) : this.locals.idOf(robot);
      kinds = isCrash(label) ? [] : this.successors.transitions(label).map(kindOf);
      this.#kindsByLabel.set(label, kinds);
    }
    return kinds;
  }

  activityOf(graph: Digraph): Activity {
    const stepping = (edge: number): readonly number[] => this.kindsOf(graph.labels.items[edge]);
    return { stepping, enabledAt: (node) => graph.edgesOf(node).flatMap(stepping) };
  }

  /** For each turn on a way from the initial state, the plain steps behind it. */
  retrace(turns: readonly number[], order: PortOrder): Script[] {
    this.answerFrom(order);
    this.repack();
    const { current, successor, successors, packing } = this;
    const batch = new Batch(this.budget);
    this.start(batch);
    return turns.map((turn) => {
      batch.reset(packing);
      successors.expand(current, batch, NO_STEP);
      const [label, collides] = [batch.labels[turn], batch.collides(turn)];
      if (!collides) successor.load(batch.words, turn * packing.width);
      const script = successors.script?.(label, current, collides ? undefined : successor) ?? [
        successors.transitions(label).map((transition) => activationOf(this.topology, transition)),
      ];
      current.load(successor.words, 0);
      return script;
    });
  }
}
