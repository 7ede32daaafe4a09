import type { Actor, CandidateSpace, Move, Position } from './candidate-space.js';

/** A closed walk in which every unfinished robot steps. `moves[i]` are the moves out of `reached[i]`. */
export function fairLoop(
  space: CandidateSpace,
  reached: readonly Position[],
  moves: readonly Move[][],
): Move[] | undefined {
  for (const component of cyclicComponents(moves)) {
    const members = new Set(component);
    const inside = (position: Position): Move[] =>
      moves[position.index].filter(({ to }) => to && members.has(to.index));
    const loop = tour(space, reached[component.reduce((a, b) => Math.min(a, b))], inside);
    if (loop) return loop;
  }
  return undefined;
}

/** Fairness is by place: a robot that never steps never leaves its place. */
function tour(space: CandidateSpace, start: Position, inside: (position: Position) => Move[]): Move[] | undefined {
  const alone = (position: Position, actor: Actor): Move =>
    space.views.question.scheduler === 'async' ? space.step(position, actor) : space.round(position, [actor]);
  const withEmptyLooks = (position: Position): Move[] => [
    ...(space.views.question.scheduler === 'fsync' ? [] : space.actorsOf(position))
      .filter(({ entry }) => entry && entry.action === entry.idle)
      .map((actor) => alone(position, actor)),
    ...inside(position),
  ];
  const loop: Move[] = [];
  const end = (): Position => loop.at(-1)?.to ?? start;
  for (const { place } of space.actorsOf(start)) {
    const serves = (move: Move): boolean => move.actors.some((actor) => actor.place === place);
    if (loop.some(serves)) continue;
    const walk = shortestWalk(end(), withEmptyLooks, serves);
    if (!walk) return undefined;
    loop.push(...walk);
  }
  if (end() !== start || loop.every(({ from, to }) => from === to)) {
    loop.push(...(shortestWalk(end(), inside, ({ to }) => to === start) as Move[]));
  }
  return loop;
}

function shortestWalk(
  start: Position,
  movesFrom: (position: Position) => Move[],
  isLast: (move: Move) => boolean,
): Move[] | undefined {
  const via = new Map<Position, Move | undefined>([[start, undefined]]);
  for (const position of via.keys()) {
    for (const move of movesFrom(position)) {
      if (isLast(move)) {
        const walk: Move[] = [];
        for (let step: Move | undefined = move; step; step = via.get(step.from)) walk.push(step);
        return walk.reverse();
      }
      if (!via.has(move.to as Position)) via.set(move.to as Position, move);
    }
  }
  return undefined;
}

/** The strongly connected components that hold a cycle (Tarjan, without recursion). */
function* cyclicComponents(moves: readonly Move[][]): Generator<number[]> {
  const DONE = moves.length + 1;
  const order = new Int32Array(moves.length);
  const low = new Int32Array(moves.length);
  const cursor = new Int32Array(moves.length);
  const open: number[] = [];
  const path = [0];
  let count = 0;
  while (path.length > 0) {
    const state = path[path.length - 1];
    if (order[state] === 0) {
      order[state] = low[state] = ++count;
      open.push(state);
    }
    if (cursor[state] < moves[state].length) {
      const next = moves[state][cursor[state]].to?.index ?? state;
      if (order[next] === 0) path.push(next);
      else {
        low[state] = Math.min(low[state], low[next]);
        cursor[state]++;
      }
      continue;
    }
    path.pop();
    if (low[state] < order[state]) continue;
    const component = open.splice(open.lastIndexOf(state));
    for (const member of component) low[member] = DONE;
    if (component.length > 1 || moves[state].some(({ to }) => to?.index === state)) yield component;
  }
}
