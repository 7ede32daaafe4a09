import { LimitReached } from '../base/budget.js';
import { LocalStates, PENDING } from '../engines/shared/local-states.js';
import { DEFAULT_CHOICES } from '../model/semantics/choices.js';
import { afterLook, applyTransitions, type LocalTransition } from '../model/semantics/transitions.js';
import type { TableEntry } from './candidate-table.js';
import type { InstanceViews } from './instance-views.js';

/** An unfinished robot in one state. */
export interface Actor {
  readonly place: number;
  /** Its view, if it is idle. */
  readonly entry: TableEntry | undefined;
  /** Under ASYNC: its next step, by the action that it takes. */
  readonly moves: (Move | undefined)[];
}

/** A step or a round. */
export interface Move {
  readonly from: Position;
  readonly actors: readonly Actor[];
  /** `undefined` for a collision, and `from` for an empty look. */
  readonly to: Position | undefined;
  /** Whether a compute step that nobody can notice follows the look at once. */
  readonly computes: boolean;
}

/** A state. It does not depend on the decision table, so it serves one candidate after another. */
export interface Position {
  /** One character a place: the id of its local state. */
  readonly cells: string;
  /** How many robots are in the middle of a cycle. */
  readonly busy: number;
  actors: readonly Actor[] | undefined;
  /** The property that is broken if this is an end state: `null` for none, `undefined` before it is known. */
  flaw: string | null | undefined;
  /** The solver's variable for "it is reached", once a learned clause speaks of it. */
  flag: number | undefined;
  /** The last search that came here, with the move by which it came and its count of the states before. */
  visit: number;
  via: Move | undefined;
  index: number;
}

/** The states of one instance with fixed entrants, under all decision tables at once, built as they are reached. */
export class CandidateSpace {
  readonly views: InstanceViews;
  /** The internal states in which robots enter, by door. */
  readonly entrants: readonly number[];
  readonly start: Position;
  readonly #locals: LocalStates;
  readonly #positions = new Map<string, Position>();
  /** By idle robot and action, the robot after its look. */
  readonly #looks: number[][] = [];
  /** By robot, the number of its internal state. */
  readonly #internals = [-1];
  readonly #onPosition: () => void;

  constructor(views: InstanceViews, entrants: readonly number[], onPosition: () => void) {
    this.views = views;
    this.entrants = entrants;
    this.#onPosition = onPosition;
    const world = {
      topology: views.topology,
      choices: DEFAULT_CHOICES,
      entrants: entrants.map((action) => views.internalState(action)),
    };
    this.#locals = new LocalStates(world, false);
    this.start = this.#position([...this.#locals.initial]);
  }

  actorsOf(position: Position): readonly Actor[] {
    if (!position.actors) {
      const internals = this.#internalsOf(position);
      const actors: Actor[] = [];
      for (let place = 0; place < internals.length; place++) {
        if (internals[place] <= 0) continue;
        const isIdle = this.#locals.activity[position.cells.charCodeAt(place)] !== PENDING;
        actors.push({ place, entry: isIdle ? this.views.entryAt(place, internals) : undefined, moves: [] });
      }
      position.actors = actors;
    }
    return position.actors;
  }

  flawAtEnd(position: Position): string | null {
    if (position.flaw === undefined) position.flaw = this.views.flawAtEnd(this.#internalsOf(position)) ?? null;
    return position.flaw;
  }

  /** The next ASYNC step of a robot, under the current candidate. */
  step(from: Position, actor: Actor): Move {
    const action = actor.entry ? actor.entry.action : 0;
    actor.moves[action] ??= this.#step(from, actor);
    return actor.moves[action];
  }

  /** The round in which these robots act, under the current candidate. */
  round(from: Position, actors: readonly Actor[]): Move {
    const transitions = actors.map(({ place, entry }): LocalTransition<number> => {
      const id = from.cells.charCodeAt(place);
      return [id, this.#locals.afterCycle(this.#look(id, entry as TableEntry))];
    });
    return { from, actors, to: this.#after(from, transitions), computes: false };
  }

  #step(from: Position, actor: Actor): Move {
    const locals = this.#locals;
    const id = from.cells.charCodeAt(actor.place);
    if (actor.entry && actor.entry.action === actor.entry.idle)
      return { from, actors: [actor], to: from, computes: false };
    const next = actor.entry ? this.#look(id, actor.entry) : locals.next(id);
    const after = actor.entry ? locals.pastSilentCompute(next) : next;
    return { from, actors: [actor], to: this.#after(from, [[id, after]]), computes: after !== next };
  }

  #look(id: number, { action }: TableEntry): number {
    this.#looks[id] ??= [];
    const robot = this.#locals.robots[id];
    this.#looks[id][action] ??= this.#locals.idOf(afterLook(robot, this.views.choice(robot.vertex, action)));
    return this.#looks[id][action];
  }

  #after(from: Position, transitions: readonly LocalTransition<number>[]): Position | undefined {
    const ids = this.#idsOf(from);
    const set = (place: number, id: number): void => {
      if (id > 0xffff) throw new LimitReached('states');
      ids[place] = id;
    };
    return applyTransitions(this.#locals, { get: (place) => ids[place], set }, transitions)
      ? undefined
      : this.#position(ids);
  }

  #idsOf({ cells }: Position): number[] {
    const ids: number[] = [];
    for (let place = 0; place < cells.length; place++) ids.push(cells.charCodeAt(place));
    return ids;
  }

  #internalsOf(position: Position): number[] {
    const known = this.#internals;
    for (const robot of this.#locals.robots.slice(known.length)) known.push(this.views.numberOf(robot));
    return this.#idsOf(position).map((id) => known[id]);
  }

  #position(ids: readonly number[]): Position {
    const cells = String.fromCharCode(...ids);
    let position = this.#positions.get(cells);
    if (!position) {
      const busy = ids.reduce((count, id) => count + Number(this.#locals.activity[id] === PENDING), 0);
      position = {
        cells,
        busy,
        actors: undefined,
        flaw: undefined,
        flag: undefined,
        visit: 0,
        via: undefined,
        index: 0,
      };
      this.#positions.set(cells, position);
      this.#onPosition();
    }
    return position;
  }
}
