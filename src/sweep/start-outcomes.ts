/** How one start fared. */
export interface StartOutcome {
  /** As `--graph` takes it. */
  readonly graph: string;
  /** As `--start` takes it. */
  readonly start: string;
  /** The properties that were seen to fail. Without `keepGoing`, a search stops at the first. */
  readonly fails: readonly string[];
}

/** A tally names this many starts that work, and as many that fail. It counts them all. */
export const MOST_STARTS_NAMED = 100;

/** Commutative and associative. Starts that take less room come first. */
export function mergeOutcomes(outcomes: readonly StartOutcome[]): StartOutcome[] {
  const compareText = (one: string, other: string): number => Number(one > other) - Number(one < other);
  const sorted = outcomes.toSorted(
    (a, b) => compareText(a.graph, b.graph) || a.start.length - b.start.length || compareText(b.start, a.start),
  );
  return [true, false].flatMap((works) =>
    sorted.filter(({ fails }) => (fails.length === 0) === works).slice(0, MOST_STARTS_NAMED),
  );
}
