import { LimitReached } from '../base/budget.js';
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
  /** One character a place: 0, or a robot. */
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

interface Piece {
  readonly phase: 'idle' | 'looked' | 'ready' | 'moving';
  readonly internal: number;
  /** The mind and the vertex that it has decided on; -1 for no vertex. */
  readonly next: number;
  readonly target: number;
}

const EMPTY = 0;

/** The states of one board with fixed entrants, under all decision tables at once, built as they are reached. */
export class CandidateSpace {
  readonly views: InstanceViews;
  /** The minds in which robots enter, by door. */
  readonly entrants: readonly number[];
  readonly #positions = new Map<string, Position>();
  readonly #pieces: Piece[] = [{ phase: 'idle', internal: -1, next: -1, target: -1 }];
  readonly #codes = new Map<string, number>();
  readonly #onPosition: () => void;
  #start: Position | undefined;

  constructor(views: InstanceViews, entrants: readonly number[], onPosition: () => void) {
    this.views = views;
    this.entrants = entrants;
    this.#onPosition = onPosition;
  }

  get start(): Position {
    this.#start ??= this.#position(
      Array.from({ length: this.views.topology.placeCount }, (_, place) => this.#vacated(place)),
    );
    return this.#start;
  }

  actorsOf(position: Position): readonly Actor[] {
    if (!position.actors) {
      const internals = this.#internals(position);
      const actors: Actor[] = [];
      for (let place = 0; place < internals.length; place++) {
        if (internals[place] <= 0) continue;
        const idle = this.#pieces[position.cells.charCodeAt(place)].phase === 'idle';
        actors.push({ place, entry: idle ? this.views.entryAt(place, internals) : undefined, moves: [] });
      }
      position.actors = actors;
    }
    return position.actors;
  }

  flawAtEnd(position: Position): string | null {
    if (position.flaw === undefined) position.flaw = this.views.flawAtEnd(this.#internals(position)) ?? null;
    return position.flaw;
  }

  /** The next ASYNC step of a robot, under the current candidate. */
  step(from: Position, actor: Actor): Move {
    const action = actor.entry ? actor.entry.action : 0;
    actor.moves[action] ??= this.#step(from, actor, action);
    return actor.moves[action];
  }

  /** The round in which these robots act, under the current candidate. */
  round(from: Position, actors: readonly Actor[]): Move {
    const cells = this.#cells(from);
    const plans = new Map(actors.map(({ place, entry }) => [place, this.#plan(place, (entry as TableEntry).action)]));
    for (const [place, { next, target }] of plans) cells[place] = target < 0 ? this.#idle(next) : this.#vacated(place);
    for (const [place, { next, target }] of plans) {
      if (target < 0) continue;
      if (cells[target] !== EMPTY || plans.get(target)?.target === place) {
        return { from, actors, to: undefined, computes: false };
      }
      cells[target] = this.#idle(next);
    }
    return { from, actors, to: this.#position(cells), computes: false };
  }

  #step(from: Position, actor: Actor, action: number): Move {
    const { topology, table } = this.views;
    const { place } = actor;
    const cells = this.#cells(from);
    let piece = this.#pieces[cells[place]];
    let computes = false;
    if (piece.phase === 'idle') {
      if (action === piece.internal) return { from, actors: [actor], to: from, computes };
      piece = { ...piece, phase: 'looked', ...this.#plan(place, action) };
      computes = table.encoding.colorOf(piece.next) === table.encoding.colorOf(piece.internal);
      cells[place] = computes ? this.#computed(piece) : this.#code(piece);
    } else if (piece.phase === 'looked') cells[place] = this.#computed(piece);
    else {
      const departs = piece.phase === 'ready';
      const goal = departs ? topology.edgePlace(place, piece.target) : piece.target;
      if (cells[goal] !== EMPTY) return { from, actors: [actor], to: undefined, computes };
      cells[place] = this.#vacated(place);
      cells[goal] = departs ? this.#code({ ...piece, phase: 'moving' }) : this.#idle(piece.internal);
    }
    return { from, actors: [actor], to: this.#position(cells), computes };
  }

  #plan(vertex: number, action: number): Pick<Piece, 'next' | 'target'> {
    const { instance, table } = this.views;
    const port = table.encoding.portOf(action);
    return { next: table.encoding.internalStateOf(action), target: port === 0 ? -1 : instance.ports[vertex][port - 1] };
  }

  #computed({ next, target }: Piece): number {
    return this.#code({ phase: target < 0 ? 'idle' : 'ready', internal: next, next, target });
  }

  #idle(internal: number): number {
    return this.#code({ phase: 'idle', internal, next: internal, target: -1 });
  }

  #vacated(place: number): number {
    const rank = this.views.topology.doorRank(place);
    return rank > 0 ? this.#idle(this.entrants[rank - 1]) : EMPTY;
  }

  #code(piece: Piece): number {
    const key = `${piece.phase} ${piece.internal} ${piece.next} ${piece.target}`;
    let code = this.#codes.get(key);
    if (code === undefined) {
      code = this.#pieces.push(piece) - 1;
      if (code > 0xffff) throw new LimitReached('states');
      this.#codes.set(key, code);
    }
    return code;
  }

  #cells({ cells }: Position): number[] {
    const codes: number[] = [];
    for (let place = 0; place < cells.length; place++) codes.push(cells.charCodeAt(place));
    return codes;
  }

  #internals(position: Position): number[] {
    return this.#cells(position).map((code) => this.#pieces[code].internal);
  }

  #position(codes: readonly number[]): Position {
    const cells = String.fromCharCode(...codes);
    let position = this.#positions.get(cells);
    if (!position) {
      const busy = codes.reduce((count, code) => count + Number(this.#pieces[code].phase !== 'idle'), 0);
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
