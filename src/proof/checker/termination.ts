type RobotStep = readonly [before: string, after: string, direction: number];

/**
 * The ranking argument. A robot that takes steps forever ends up within one strongly connected set of robot states. If
 * the moves of that set all lead up, or all down, it can make only finitely many; if its other steps form no loop, it
 * can take only finitely many of those in a row. And a run has finitely many robots.
 */
export function everyRobotStops(steps: readonly RobotStep[]): boolean {
  const reached = reachability(steps);
  const level = steps.filter(([, , direction]) => direction === 0);
  const reachedInPlace = reachability(level);
  if (level.some(([before, after]) => reachedInPlace(after).has(before))) return false;
  const [ups, downs] = [-1, 1].map((way) => steps.filter(([, , direction]) => direction === way));
  return !ups.some(([low, high]) => downs.some(([top, bottom]) => reached(high).has(top) && reached(bottom).has(low)));
}

function reachability(steps: readonly RobotStep[]): (from: string) => ReadonlySet<string> {
  const next = new Map<string, string[]>();
  for (const [before, after] of steps) next.set(before, [...(next.get(before) ?? []), after]);
  const known = new Map<string, Set<string>>();
  return (from) => {
    if (known.has(from)) return known.get(from) as Set<string>;
    const reached = new Set([from]);
    for (const robot of reached) for (const later of next.get(robot) ?? []) reached.add(later);
    known.set(from, reached);
    return reached;
  };
}
