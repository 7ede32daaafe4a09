import type { Instances, Link } from '../format.js';

/** Adds the cell with these ports, and with robots of these colors on each vertex, and gives the state of its subtree. */
export type Plant = (
  ports: readonly (readonly Link[])[],
  colors: readonly (readonly string[])[],
  children: readonly number[],
) => number;

/** Plants the first configuration of every instance. `start` has one robot for a door. */
export function plantStarts(
  plant: Plant,
  instances: Instances,
  start: readonly (readonly string[])[],
  hasPorts: boolean,
): void {
  if (instances.family === 'cycles') plantCycles(plant, instances, start, hasPorts);
  else plantTrees(plant, instances, start, hasPorts);
}

function tuples(states: readonly number[], length: number): number[][] {
  return length === 0 ? [[]] : tuples(states, length - 1).flatMap((tuple) => states.map((state) => [...tuple, state]));
}

function plantTrees(
  plant: Plant,
  instances: Instances,
  start: readonly (readonly string[])[],
  hasPorts: boolean,
): void {
  const { maxDegree, doorDegree } = instances;
  const over = (children: readonly number[], colors: readonly string[], isRoot: boolean): number[] => {
    const down = children.map((_, at) => `d${at}`);
    const places = hasPorts ? [...down.keys(), down.length] : [0];
    const orders = isRoot ? [down] : places.map((at) => [...down.slice(0, at), 'u0', ...down.slice(at)]);
    return orders.map((order) => plant([order], [colors], children));
  };
  const blank = new Set<number>();
  let known: number;
  do {
    known = blank.size;
    for (let count = 0; count < maxDegree; count++)
      for (const children of tuples([...blank], count)) for (const state of over(children, [], false)) blank.add(state);
  } while (blank.size > known);

  if (instances.start) {
    let rows = [[], ...tuples([...blank], 1)];
    for (let at = start.length - 1; at > 0; at--)
      rows = tuples([...new Set(rows.flatMap((row) => over(row, start[at], false)))], 1);
    for (const row of rows) if (row.length > 0) over(row, start[0], true);
    return;
  }
  for (let degree = doorDegree ?? 1; degree <= (doorDegree ?? maxDegree); degree++)
    for (const children of tuples([...blank], degree)) over(children, start[0], true);
}

/** Plants cycles of growing size, until two sizes in a row bring no state that is new below the start. */
function plantCycles(
  plant: Plant,
  instances: Instances,
  start: readonly (readonly string[])[],
  hasPorts: boolean,
): void {
  // Strand 0 is by definition the one behind a door's port 1.
  const isFixed = ([first]: Link[]): boolean => !hasPorts || (first === 'd0' && instances.start === null);
  const turns = (links: Link[]): Link[][] => (isFixed(links) ? [links] : [links, [links[1], links[0]]]);
  const blank = new Set<number>();
  for (let size = Math.max(3, start.length), stale = 0; stale < 2; size++) {
    const known = blank.size;
    let rows: number[][] = [[]];
    for (let depth = size >> 1; depth >= 0; depth--) {
      const isLast = depth === size >> 1;
      const vertices = depth === 0 || 2 * depth === size ? [depth] : [depth, size - depth];
      const colors = vertices.map((vertex) => start[vertex] ?? []);
      const labelings =
        vertices.length === 1
          ? turns(isLast ? ['u0', 'u1'] : ['d0', 'd1']).map((order) => [order])
          : turns(['u0', isLast ? 'x' : 'd0']).flatMap((one) =>
              turns(['u1', isLast ? 'x' : 'd1']).map((other) => [one, other]),
            );
      const states = new Set(rows.flatMap((row) => labelings.map((ports) => plant(ports, colors, row))));
      if (depth === start.length + 1) for (const state of states) blank.add(state);
      rows = tuples([...states], 1);
    }
    stale = known > 0 && blank.size === known ? stale + 1 : 0;
  }
}
