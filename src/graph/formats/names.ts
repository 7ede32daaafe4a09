import { excerpt, type Place } from '../located.js';
import type { Reading } from '../reading.js';

interface Named {
  readonly id: string;
  readonly label?: string;
  readonly place: Place;
}

/** Labels serve as names where the ids are a tool's serial numbers, such as `0` or `n0`, and no two labels are equal. */
export function namesOf(vertices: readonly Named[]): string[] {
  const ids = vertices.map(({ id }) => id);
  const labels = vertices.map(({ id, label }) => label ?? id);
  return ids.every((id) => /^(n|node)?\d+$/i.test(id)) && new Set(labels).size === labels.length ? labels : ids;
}

/** A second spelling of a name makes a second vertex, and often leaves the graph connected. */
export function noteLookalikes(vertices: readonly Named[], reading: Reading): void {
  const spellings = new Map<string, string>();
  for (const { id, place } of vertices) {
    const key = id
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[.,;]$/, '')
      .replace(/\s+/g, ' ');
    const other = spellings.get(key);
    if (other !== undefined) {
      reading.note(`${excerpt(other)} and ${excerpt(id)} are read as two vertices`, place);
      return;
    }
    spellings.set(key, id);
  }
}
