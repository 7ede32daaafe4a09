import { isEmptyStep } from '../../model/semantics/step.js';
import { causesOf } from '../../trace/causes.js';
import type { IndexedTrace } from './indexed-trace.js';

/**
 * The frames that tell a run best. In order of need: its end, the start of its loop, the causes of its violation, and
 * then other decisions. Those are the latest before a collision, and otherwise evenly spread.
 */
export function keyFrames(indexed: IndexedTrace, most: number): number[] {
  const { trace, length } = indexed;
  const decisions = trace.steps.flatMap((step, index) =>
    (step.kind === 'look' || step.kind === 'round') && !isEmptyStep(step) ? indexed.frameOf(index) : [],
  );
  const causes = causesOf(trace, indexed).map((index) => indexed.frameOf(index));
  const needed = [length, trace.loopStart ?? [], causes].flat();
  const chosen = new Set([...new Set(needed)].filter((frame) => !repeatsTheEnd(indexed, frame)).slice(0, most));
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
