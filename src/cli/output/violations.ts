import { reportViolation } from '../../trace/report.js';
import type { Trace, Violation } from '../../trace/trace.js';
import { keepTrace } from '../../trace/write.js';

export { describeInstance } from '../../trace/report.js';
export { keepTrace };

/** A violation whose trace is in a file. As JSON, `trace` is the file's path. */
export type SavedViolation = Omit<Violation, 'trace'> & { readonly trace: string };

const traces = new WeakMap<SavedViolation, Trace>();

export function savedAt(violation: Violation, path: string): SavedViolation {
  const saved = { ...violation, trace: path };
  traces.set(saved, violation.trace);
  return saved;
}

export function saveViolations(violations: readonly Violation[], folder: string): Promise<SavedViolation[]> {
  return Promise.all(violations.map(async (violation) => savedAt(violation, await keepTrace(violation.trace, folder))));
}

/** The story of a violation and the command that replays it. `source` is the ALGORITHM as the user gave it. */
export function tellViolation(violation: SavedViolation, source: string): string[] {
  return reportViolation({ ...violation, trace: traces.get(violation) as Trace }, violation.trace, source);
}
