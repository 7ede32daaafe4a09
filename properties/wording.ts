import { counted } from '../src/base/text.js';
import type { Violation } from '../src/trace/trace.js';

// The claims are read by someone who holds the paper, and has not seen the names of our properties.

const FAILURES: Readonly<Record<string, string>> = {
  'collision-free': 'robots collide',
  'deadlock-free': 'robots deadlock',
  terminates: 'a run never ends',
  cover: 'an edge stays uncovered',
  minimal: 'the cover is not minimal',
  minimum: 'the cover is not minimum',
  // The parts of the statements that have several.
  all: 'a robot sees two of one color',
  recolored: 'it sees two, apart from a fresh robot on the door',
  chain: "a robot is off the head's path",
  order: 'a robot finishes before the head',
  stops: 'a run never ends',
  'closes-doors': 'robots deadlock',
  exists: 'a robot finds no predecessor',
  unique: 'a robot finds two predecessors',
  correct: 'a robot takes another for its predecessor',
};

/** What happens when a property is violated, as a clause. */
export function failureOf(property: string): string {
  return FAILURES[property.slice(property.indexOf('/') + 1)] ?? 'it fails';
}

export function describeViolation({ instance, steps, message }: Violation): string {
  return `on ${counted(instance.ports.length, 'vertex', 'vertices')} in ${counted(steps, 'step')}, ${message}`;
}

export function capitalized(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}
