import { keysOf } from '../model/semantics/step.js';
import { causesOf } from './causes.js';
import type { Playback } from './playback.js';
import type { Trace } from './trace.js';

/** The steps that one robot takes in a row, or one round. */
export interface Passage {
  readonly start: number;
  end: number;
}

const FEWEST_LEFT_OUT = 5;

/** The number of the robot that takes a step; none for a round. */
export function actorOf(trace: Trace, { world, frames }: Playback, index: number): number | undefined {
  const step = trace.steps[index];
  return step.kind === 'round' ? undefined : frames[index].numbers.get(keysOf(world.topology, step)[0]);
}

export function passagesOf(trace: Trace, played: Playback): Passage[] {
  const passages: Passage[] = [];
  trace.steps.forEach(({ kind }, index) => {
    const continues =
      index > 0 &&
      kind !== 'look' &&
      kind !== 'round' &&
      kind !== 'crash' &&
      index !== trace.loopStart &&
      actorOf(trace, played, index) === actorOf(trace, played, index - 1);
    if (continues) passages[passages.length - 1].end++;
    else passages.push({ start: index, end: index + 1 });
  });
  return passages;
}

/** The `most` passages that matter: the last, the causes of the violation, the start of a loop, and then the latest. */
export function abridge(trace: Trace, played: Playback, passages: readonly Passage[], most: number): Passage[] {
  if (passages.length < most + FEWEST_LEFT_OUT) return [...passages];
  const holding = (index: number): Passage => passages.find(({ end }) => index < end) as Passage;
  const causes = causesOf(trace, played).slice(0, most / 2);
  const loop = passages.filter(({ start }) => start >= (trace.loopStart ?? Infinity)).slice(0, most / 2);
  const ranked = new Set([
    ...passages.slice(-1),
    ...loop.slice(0, 1),
    ...causes.map(holding),
    ...loop,
    ...passages.toReversed(),
  ]);
  const kept = new Set([...ranked].slice(0, most));
  // To say that one passage is left out takes as much room as to tell it.
  const isKept = (index: number): boolean => index < 0 || kept.has(passages[index]);
  return passages.filter((_, index) => isKept(index) || (isKept(index - 1) && isKept(index + 1)));
}
