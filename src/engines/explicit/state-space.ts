import type { Budget } from '../../base/budget.js';
import type { Adjacency } from '../../graph/instance.js';
import type { Topology } from '../../graph/topology.js';
import { Decider } from '../../model/algorithm/decider.js';
import type { Program } from '../../model/program.js';
import { needsEveryState } from '../../model/property/property.js';
import { placeOf } from '../../model/semantics/robot.js';
import { givenOrder } from '../../model/view/port-order.js';
import { Decisions } from '../shared/decision-trees.js';
import { Catalog } from '../shared/local-states.js';
import { Batch } from './batch.js';
import { Packing } from './packing.js';
import { Examiner } from './property-evaluator.js';
import { DeferredStepper } from './successors/deferred.js';
import { PlainStepper } from './successors/plain.js';
import { RoundStepper } from './successors/rounds.js';
import type { Script, Stepper } from './successors/successors.js';
import { Cursor } from './unpacked-state.js';

/** One program on one graph, in packed form. What it learns about the algorithm serves every search and labeling. */
export class Engine {
  readonly program: Program;
  readonly topology: Topology;
  readonly reduced: boolean;
  readonly budget: Budget;
  readonly decider: Decider;
  readonly catalog: Catalog;
  readonly decisions: Decisions;
  readonly examiner: Examiner;
  readonly stepper: Stepper;
  packing!: Packing;
  /** The state being expanded. */
  cursor!: Cursor;
  /** For looking at one of its successors. */
  scout!: Cursor;
  readonly #placesByLabel = new Map<number, readonly number[]>();

  constructor(program: Program, topology: Topology, reduced: boolean, budget: Budget) {
    this.program = program;
    this.topology = topology;
    this.reduced = reduced;
    this.budget = budget;
    this.decider = new Decider(program, topology);
    this.catalog = new Catalog(this.decider, program.properties.some(needsEveryState));
    this.decisions = new Decisions(this.decider, this.catalog, budget);
    this.examiner = new Examiner(program, this.catalog, this.decisions);
    this.stepper =
      program.scheduler === 'async'
        ? new (reduced ? DeferredStepper : PlainStepper)(this.catalog, this.decisions)
        : new RoundStepper(this.catalog, this.decisions, program.scheduler);
    this.repack();
  }

  /** Makes the packing wide enough for every robot met so far. Earlier packed states are void. */
  repack(): void {
    if (this.packing?.fits(this.catalog)) return;
    this.packing = new Packing(this.catalog, this.examiner.hasObservers);
    this.cursor = new Cursor(this.catalog, this.packing);
    this.scout = new Cursor(this.catalog, this.packing);
  }

  /** Makes the initial state the only one in a batch. */
  start(batch: Batch): void {
    const { catalog, packing } = this;
    batch.reset(packing);
    batch.add(0, this.cursor.words, 0);
    batch.words.fill(0, 0, packing.width);
    for (const door of this.topology.doors) batch.put(door, catalog.code[catalog.refill[door]]);
    this.cursor.load(batch.words, 0);
    if (this.examiner.hasObservers) batch.words[packing.width - 1] = this.examiner.initialHistory(this.cursor);
  }

  /** The places of the robots that take the step with a label. */
  placesOf(label: number): readonly number[] {
    let places = this.#placesByLabel.get(label);
    if (!places) {
      places = this.stepper.acts(label).map(([robot]) => placeOf(this.topology, robot));
      this.#placesByLabel.set(label, places);
    }
    return places;
  }

  /** For each turn on a way from the initial state, the plain steps behind it. */
  retrace(turns: readonly number[], ports: Adjacency): Script[] {
    this.decisions.questions.answerFrom(givenOrder(ports));
    this.repack();
    const { cursor, scout, stepper, packing } = this;
    const batch = new Batch(this.budget);
    this.start(batch);
    return turns.map((turn) => {
      batch.size = 0;
      stepper.expand(cursor, batch);
      if (batch.collided[turn]) return stepper.script(batch.labels[turn], cursor, undefined);
      scout.load(batch.words, turn * packing.width);
      const script = stepper.script(batch.labels[turn], cursor, scout);
      cursor.load(scout.words, 0);
      return script;
    });
  }
}
