import type { Task } from '../../base/budget.js';
import type { Script } from '../engine.js';
import { Actions, type LocalStep } from './actions.js';
import { asyncSteps } from './async-steps.js';
import { type Crashes, crashesOf } from './crashes.js';
import { cyclicSteps } from './cyclic-steps.js';
import { EMPTY, type Node } from './diagrams/nodes.js';
import type { Dynamics, Moves } from './dynamics.js';
import { eitherOf, Layers, type Walk } from './layers.js';
import { LocalInvariants } from './local-invariants.js';
import { Rounds } from './rounds.js';
import type { Space, State } from './space.js';

/** The states that a program reaches under one labeling, and the ways to them. */
export class Reachable {
  readonly space: Space;
  readonly actions: Actions;
  readonly invariants: LocalInvariants;
  readonly dynamics: Dynamics;
  readonly crashes: Crashes;
  /** Steps and crashes. */
  readonly moves: Moves;
  readonly start: Node;
  /** Those found so far. Each can be reached without leaving them. */
  states: Node;
  /** Under a synchronous scheduler, the search that finds them. */
  readonly #layers: Layers | undefined;

  constructor(space: Space) {
    const isAsync = space.program.scheduler === 'async';
    this.space = space;
    this.actions = new Actions(space);
    this.invariants = new LocalInvariants(space);
    this.dynamics = isAsync
      ? asyncSteps(space, this.actions, undefined, this.invariants.watches)
      : new Rounds(space, this.actions);
    this.crashes = crashesOf(space, this.actions);
    this.moves = eitherOf(space, this.dynamics, this.crashes);
    this.start = space.setOf(space.initial);
    this.states = this.start;
    this.#layers = isAsync ? undefined : new Layers(space, this.moves, this.start);
  }

  get depth(): number {
    return this.#layers?.depth ?? 0;
  }

  /** Finds more of them, until `hasEnough` or there are no more. */
  *explore(hasEnough: () => boolean): Task<void> {
    const { space, dynamics } = this;
    if (this.#layers) {
      do {
        this.states = this.#layers.reached;
        space.found(space.sets.nodes.count(this.states));
        this.invariants.watch(this.#layers.last);
      } while (!hasEnough() && (yield* this.#layers.grow()));
      this.states = this.#layers.reached;
      return;
    }
    // Whether a robot may crash depends on the whole state, so crashes are no events.
    for (let known = EMPTY; known !== this.states && !hasEnough(); ) {
      known = yield* (dynamics as Required<Moves>).closure(this.states, hasEnough);
      this.states = hasEnough() ? known : space.sets.union(known, this.crashes.successors(known));
    }
  }

  /** The steps that may lie on a cycle, once all states are found. */
  cycling(): Dynamics {
    if (this.#layers) return this.dynamics;
    const cyclic = cyclicSteps(this.space, this.actions.steps);
    return asyncSteps(this.space, this.actions, (step) => cyclic.has(step));
  }

  /** A run to a state that was found. */
  *runTo(target: State): Task<Script> {
    if (!this.#layers) return yield* this.#walkBack(target);
    // Layers of its own, since those of the search would free what the caller holds.
    return ((yield* new Layers(this.space, this.moves, this.start).walkTo(target)) as Walk).steps;
  }

  /**
   * Saturation keeps no order of discovery. But a step that lies on no cycle can be taken back from any state that it
   * leads to, and only so often. Where no such step leads, a breadth-first search finds the way from where one does.
   */
  *#walkBack(target: State): Task<Script> {
    const { space, actions, states } = this;
    const { sets } = space;
    const cyclic = cyclicSteps(space, actions.steps);
    const known = new Set<LocalStep>(actions.steps);
    const onward = eitherOf(
      space,
      asyncSteps(space, actions, (step) => known.has(step) && !cyclic.has(step)),
      this.crashes,
    );
    let around: Layers | undefined;
    const steps: Script[number][] = [];
    for (let here = target; !space.has(this.start, here); ) {
      sets.cache.spend(space.height >> 3);
      if (space.due()) yield;
      const hop = onward.into(here, states);
      if (hop) {
        steps.push(hop.activations);
        here = hop.from;
        continue;
      }
      around ??= new Layers(
        space,
        asyncSteps(space, actions, (step) => cyclic.has(step)),
        sets.union(this.start, sets.intersection(onward.successors(states), states)),
        states,
      );
      const walk = (yield* around.walkTo(here)) as Walk;
      if (walk.steps.length === 0) throw new Error('a state that was found has no way to it');
      for (const step of walk.steps.toReversed()) steps.push(step);
      here = walk.from;
    }
    return steps.reverse();
  }
}
