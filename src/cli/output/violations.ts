import { reportViolation } from '../../trace/report.js';
import type { Trace, Violation } from '../../trace/trace.js';
import { keepTrace } from '../../trace/write.js';
import { attemptWrite } from './conclude.js';

export { describeInstance } from '../../trace/report.js';

/** The path of the saved trace, or `null` after an error that has been reported. */
export function saveTrace(trace: Trace, folder: string): Promise<string | null> {
  return attemptWrite(keepTrace(trace, folder));
}

/** A violation whose trace is in a file. As JSON, `trace` is the file's path, or `null` if it could not be written. */
export type SavedViolation = Omit<Violation, 'trace'> & { readonly trace: string | null };

const traces = new WeakMap<SavedViolation, Trace>();

export function savedAt(violation: Violation, path: string | null): SavedViolation {
  const saved = { ...violation, trace: path };
  traces.set(saved, violation.trace);
  return saved;
}

export function saveViolations(violations: readonly Violation[], folder: string): Promise<SavedViolation[]> {
  return Promise.all(violations.map(async (violation) => savedAt(violation, await saveTrace(violation.trace, folder))));
}

/** The story of a violation and the command that replays it. `source` is the ALGORITHM as the user gave it. */
export function tellViolation(violation: SavedViolation, source: string): string[] {
  return reportViolation({ ...violation, trace: traces.get(violation) as Trace }, violation.trace, source);
}
