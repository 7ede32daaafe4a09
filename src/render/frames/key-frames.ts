import { isEmptyStep } from '../../model/semantics/step.js';
import type { IndexedTrace } from './indexed-trace.js';

const MOST_CULPRITS = 3;

/**
 * The frames that tell a run best, in order: its end, the start of its loop, the last decisions of the robots at the
 * violation, and then other decisions. Those are the latest before a collision, and otherwise evenly spread.
 */
export function keyFrames(indexed: IndexedTrace, most: number): number[] {
  const { trace, length } = indexed;
  const decisions = trace.steps.flatMap((step, index) =>
    (step.kind === 'look' || step.kind === 'round') && !isEmptyStep(step) ? indexed.frameOf(index) : [],
  );
  const chosen = new Set(
    [length, ...(trace.loopStart === null ? culpritFrames(indexed) : [trace.loopStart])].slice(0, most),
  );
  const fill = (candidates: readonly number[], pick: typeof spread): void => {
    const others = candidates.filter((frame) => !chosen.has(frame) && !repeatsTheEnd(indexed, frame));
    for (const frame of pick(others, Math.min(others.length, most - chosen.size))) chosen.add(frame);
  };
  fill(
    decisions.filter((frame) => indexed.isInLoop(frame)),
    spread,
  );
  fill(decisions, indexed.frames[length].collision ? latest : spread);
  return [...chosen].sort((a, b) => a - b);
}

/** Where the robots at the violation, or on their way to it, last decided something. The latest come first. */
function culpritFrames(indexed: IndexedTrace): number[] {
  const marked = indexed.marked(indexed.length);
  const culprits = indexed
    .cast(indexed.length)
    .filter(({ vertex, plan }) => marked.includes(vertex) || marked.includes(plan?.to ?? -1))
    .map(({ number }) => number);
  const frames = new Map<number, number>();
  for (const { robot, index, step } of indexed.robotSteps.flat()) {
    if (step.kind === 'look' && !step.empty && culprits.includes(robot)) frames.set(robot, indexed.frameOf(index));
  }
  const distinct = [...new Set(frames.values())].filter((frame) => !repeatsTheEnd(indexed, frame));
  return distinct.sort((a, b) => b - a).slice(0, MOST_CULPRITS);
}

/** The picture of a round that collides already shows the decisions before it. */
function repeatsTheEnd({ inRounds, frames, length }: IndexedTrace, frame: number): boolean {
  return inRounds && frame === length - 1 && frames[length].collision !== undefined;
}

function spread(frames: readonly number[], count: number): number[] {
  return Array.from({ length: count }, (_, index) => frames[Math.floor((index * frames.length) / count)]);
}

function latest(frames: readonly number[], count: number): number[] {
  return frames.slice(frames.length - count);
}
