import { counted } from '../../base/text.js';
import { errorAt, excerpt, type Place } from '../located.js';

/** Where an edge meets a vertex. */
export interface End {
  readonly neighbor: { readonly index: number };
  readonly place: Place;
  port?: number;
}

/** The neighbors of a vertex in the order of its ports, which close up over the `dropped` ones. */
export function portsOf(ends: readonly End[], name: string, dropped: Iterable<number> = []): number[] {
  const open = ends.filter(({ port }) => port === undefined);
  if (open.length === ends.length) return ends.map(({ neighbor }) => neighbor.index).sort((a, b) => a - b);
  if (open.length > 1)
    throw errorAt(open[0].place, `this edge has no port at vertex ${excerpt(name)}, though others there do`);
  const gaps = new Set(dropped);
  for (const { port = 0 } of ends) gaps.delete(port);
  const ports = new Array<number>(ends.length + gaps.size).fill(-1);
  for (const { port, place, neighbor } of ends) {
    if (port === undefined) continue;
    if (port > ports.length) {
      const cause = `vertex ${excerpt(name)} has ${counted(ports.length, 'edge')}, so no port ${port}`;
      throw errorAt(place, `${cause}; is an edge missing, or the name spelled in two ways?`);
    }
    if (ports[port - 1] >= 0) throw errorAt(place, `vertex ${excerpt(name)} has port ${port} twice`);
    ports[port - 1] = neighbor.index;
  }
  if (open.length > 0)
    ports[ports.findIndex((taken, index) => taken < 0 && !gaps.has(index + 1))] = open[0].neighbor.index;
  return ports.filter((neighbor) => neighbor >= 0);
}
