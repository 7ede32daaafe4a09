import type { Budget, Task } from '../base/budget.js';
import { Digraph, NOWHERE } from '../engines/shared/digraph.js';
import { findFairCycle } from '../engines/shared/fair-cycle.js';
import { roundsOf } from '../model/semantics/transitions.js';
import type { Actor, CandidateSpace, Move, Position } from './candidate-space.js';

/** A run that breaks a property under the current candidate. */
export interface Counterexample {
  readonly space: CandidateSpace;
  readonly property: string;
  /** From the start to the state where the fault shows. */
  readonly stem: readonly Move[];
  /** What shows the fault from there: the colliding move, the empty looks of an end state, or a fair loop. */
  readonly ending: readonly Move[];
}

let searches = 0;

function isWaiting({ entry }: Actor): boolean {
  return entry !== undefined && entry.action === entry.idle;
}

/**
 * Up to `wanted` short runs that defeat the current candidate by a collision, a bad end or a fair loop. Only
 * runs are tried in which at most `overlap` robots are in the middle of a cycle at once.
 */
export function* findCounterexamples(
  space: CandidateSpace,
  { overlap, wanted }: { overlap: number; wanted: number },
  budget: Budget,
): Task<Counterexample[]> {
  if (budget.due()) yield;
  const { properties } = space.views;
  const collision = properties.find(({ kind }) => kind === 'collision')?.name;
  const termination = properties.find(({ kind }) => kind === 'termination')?.name;
  const counterexamples: Counterexample[] = [];
  const counterexample = (property: string, last: Position, ending: readonly Move[]): void => {
    const stem: Move[] = [];
    for (let move = last.via; move; move = move.from.via) stem.push(move);
    counterexamples.push({ space, property, stem: stem.reverse(), ending });
  };

  const visit = ++searches;
  const reached: Position[] = [Object.assign(space.start, { visit, via: undefined, index: 0 })];
  const moves: Move[][] = [];
  for (const position of reached) {
    const actors = space.actorsOf(position);
    const outgoing = movesFrom(space, position, overlap);
    moves.push(outgoing);
    if (moves.length % 256 === 0 && budget.due()) yield;
    if (outgoing.length === 0) {
      const flaw = space.flawAtEnd(position);
      if (flaw) counterexample(flaw, position, emptyLooks(space, position, actors));
    }
    for (const move of outgoing) {
      const { to } = move;
      if (!to) {
        if (collision) counterexample(collision, position, [move]);
      } else if (to.visit !== visit) {
        to.visit = visit;
        to.via = move;
        to.index = reached.push(to) - 1;
      }
    }
    if (counterexamples.length >= wanted) return counterexamples;
  }
  const loop = termination && counterexamples.length === 0 ? yield* fairLoop(space, reached, moves, budget) : undefined;
  if (termination && loop) counterexample(termination, loop[0].from, loop);
  return counterexamples;
}

/** A fair loop, with the empty looks that it relies on. `moves[i]` are the moves out of `reached[i]`. */
function* fairLoop(
  space: CandidateSpace,
  reached: readonly Position[],
  moves: readonly Move[][],
  budget: Budget,
): Task<Move[] | undefined> {
  // States are numbered as they are met, so a cycle needs a move that does not go up.
  if (!moves.some((outgoing, index) => outgoing.some(({ to }) => to && to.index <= index))) return undefined;
  const graph = new Digraph(budget);
  const all: Move[] = [];
  for (const outgoing of moves) {
    for (const move of outgoing) {
      graph.addEdge(move.to?.index ?? NOWHERE, 0);
      all.push(move);
    }
    graph.closeNode();
  }
  const placesOf = (actors: readonly Actor[]): number[] => actors.map(({ place }) => place);
  // The bound on overlap may hold back a robot that has something to do.
  const enabledAt = (node: number): number[] =>
    placesOf(space.actorsOf(reached[node]).filter((actor) => !isWaiting(actor)));
  const cycle = yield* findFairCycle(graph, { stepping: (edge) => placesOf(all[edge].actors), enabledAt }, budget);
  if (!cycle) return undefined;
  const loop: Move[] = [];
  for (const turn of cycle.turns) loop.push(moves[loop.at(-1)?.to?.index ?? cycle.start][turn]);
  const served = new Set(loop.flatMap(({ actors }) => placesOf(actors)));
  return loop.flatMap((move) => {
    const waiting = space.actorsOf(move.from).filter((actor) => isWaiting(actor) && !served.has(actor.place));
    for (const { place } of waiting) served.add(place);
    return [...emptyLooks(space, move.from, waiting), move];
  });
}

function emptyLooks(space: CandidateSpace, position: Position, actors: readonly Actor[]): Move[] {
  if (space.views.question.scheduler === 'async') return actors.map((actor) => space.step(position, actor));
  return actors.length > 0 ? [space.round(position, actors)] : [];
}

/** The moves that change something. */
function movesFrom(space: CandidateSpace, position: Position, overlap: number): Move[] {
  const { scheduler } = space.views.question;
  const actors = space.actorsOf(position);
  if (scheduler === 'async') {
    const moves: Move[] = [];
    for (const actor of actors) {
      if (!actor.entry || (position.busy < overlap && !isWaiting(actor))) moves.push(space.step(position, actor));
    }
    return moves;
  }
  const enabled = actors.filter((actor) => !isWaiting(actor));
  if (scheduler === 'fsync') return enabled.length > 0 ? [space.round(position, actors)] : [];
  return roundsOf(
    enabled.map((actor) => [actor]),
    false,
    overlap,
  ).map((set) => space.round(position, set));
}
