import { counted, shellWord } from '../base/text.js';
import { describeInstance } from './describe-instance.js';
import { tellStory } from './story.js';
import type { Violation } from './trace.js';

export { describeInstance };

/**
 * The story of a violation and the command that replays its trace from `path`, which is `null` if the trace could not be
 * saved. `source` is the ALGORITHM.
 */
export function reportViolation(
  { property, steps, instance, trace }: Violation,
  path: string | null,
  source: string,
): string[] {
  const algorithm = trace.algorithm.builtIn ? '' : ` --algorithm ${shellWord(source)}`;
  const length = counted(steps, trace.scheduler === 'async' ? 'step' : 'round');
  return [
    '',
    `${property} fails in ${length} on ${describeInstance(instance)}:`,
    ...tellStory(trace, undefined, path).map((line) => `  ${line}`),
    path === null ? 'The trace could not be saved.' : `Replay: myopic replay ${shellWord(path)}${algorithm}`,
  ];
}
