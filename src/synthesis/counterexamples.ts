import type { Budget, Task } from '../base/budget.js';
import type { Actor, Arena, Move, Position } from './candidate-space.js';
import { fairLoop } from './fair-loop.js';

/** A run that breaks a property under the current candidate. */
export interface Defeat {
  readonly arena: Arena;
  readonly property: string;
  /** From the start to the state where the fault shows. */
  readonly approach: readonly Move[];
  /** What shows the fault from there: the colliding move, the empty looks of an end state, or a fair loop. */
  readonly blow: readonly Move[];
}

let searches = 0;

function isWaiting({ slot }: Actor): boolean {
  return slot !== undefined && slot.action === slot.idle;
}

/**
 * Up to `wanted` short runs that defeat the current candidate by a collision, a bad end or a fair loop. Only
 * runs are tried in which at most `overlap` robots are in the middle of a cycle at once.
 */
export function* findDefeats(
  arena: Arena,
  { overlap, wanted }: { overlap: number; wanted: number },
  budget: Budget,
): Task<Defeat[]> {
  if (budget.due()) yield;
  const { properties } = arena.board;
  const collision = properties.find(({ kind }) => kind === 'collision')?.name;
  const termination = properties.find(({ kind }) => kind === 'termination')?.name;
  const defeats: Defeat[] = [];
  const defeat = (property: string, last: Position, blow: readonly Move[]): void => {
    const approach: Move[] = [];
    for (let move = last.via; move; move = move.from.via) approach.push(move);
    defeats.push({ arena, property, approach: approach.reverse(), blow });
  };

  const visit = ++searches;
  const reached: Position[] = [Object.assign(arena.start, { visit, via: undefined, index: 0 })];
  const moves: Move[][] = [];
  for (const position of reached) {
    const actors = arena.actorsOf(position);
    const outgoing = movesFrom(arena, position, overlap);
    moves.push(outgoing);
    if (moves.length % 256 === 0 && budget.due()) yield;
    if (outgoing.length === 0) {
      const flaw = arena.flawAtEnd(position);
      if (flaw) defeat(flaw, position, emptyLooks(arena, position, actors));
    }
    for (const move of outgoing) {
      const { to } = move;
      if (!to) {
        if (collision) defeat(collision, position, [move]);
      } else if (to.visit !== visit) {
        to.visit = visit;
        to.via = move;
        to.index = reached.push(to) - 1;
      }
    }
    if (defeats.length >= wanted) return defeats;
  }
  const loop = termination && defeats.length === 0 ? fairLoop(arena, reached, moves) : undefined;
  if (termination && loop) defeat(termination, loop[0].from, loop);
  return defeats;
}

function emptyLooks(arena: Arena, position: Position, actors: readonly Actor[]): Move[] {
  if (arena.board.question.scheduler === 'async') return actors.map((actor) => arena.step(position, actor));
  return actors.length > 0 ? [arena.round(position, actors)] : [];
}

/** The moves that change something. */
function movesFrom(arena: Arena, position: Position, overlap: number): Move[] {
  const { scheduler } = arena.board.question;
  const actors = arena.actorsOf(position);
  if (scheduler === 'async') {
    const moves: Move[] = [];
    for (const actor of actors) {
      if (!actor.slot || (position.busy < overlap && !isWaiting(actor))) moves.push(arena.step(position, actor));
    }
    return moves;
  }
  const enabled = actors.filter((actor) => !isWaiting(actor));
  if (scheduler === 'fsync') return enabled.length > 0 ? [arena.round(position, actors)] : [];
  return enabled
    .reduce<Actor[][]>(
      (sets, actor) => sets.flatMap((set) => (set.length < overlap ? [set, [...set, actor]] : [set])),
      [[]],
    )
    .slice(1)
    .map((set) => arena.round(position, set));
}
