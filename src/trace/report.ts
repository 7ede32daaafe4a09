import { counted, shellWord } from '../base/text.js';
import type { Instance } from '../graph/instance.js';
import { tellStory } from './story.js';
import type { Violation } from './trace.js';

export function describeInstance({ ports, doors, start, names }: Instance): string {
  if (ports.length > 20) return `a graph of ${counted(ports.length, 'vertex', 'vertices')}`;
  return JSON.stringify({ ports, doors, start, names });
}

/** The story of a violation and the command that replays its trace from `path`. `source` is the ALGORITHM. */
export function reportViolation(
  { property, steps, instance, trace }: Violation,
  path: string,
  source: string,
): string[] {
  const algorithm = trace.algorithm.builtIn ? '' : ` --algorithm ${shellWord(source)}`;
  const length = counted(steps, trace.scheduler === 'async' ? 'step' : 'round');
  return [
    '',
    `${property} fails in ${length} on ${describeInstance(instance)}:`,
    ...tellStory(trace).map((line) => `  ${line}`),
    `Replay: myopic replay ${shellWord(path)}${algorithm}`,
  ];
}
