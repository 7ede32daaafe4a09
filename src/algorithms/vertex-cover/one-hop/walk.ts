import type { Decision, Port, PortLabel, View } from '../../../model/api.js';

/** What a robot on a path remembers. */
export interface Walk {
  /** The edges it has crossed; 3 at v4. */
  readonly steps: number;
  /** The port by which it came. */
  readonly entry: PortLabel | null;
}

export const START: Walk = { steps: 0, entry: null };

/** The port that leads away from the door; none at the far end. */
export function onward({ ports, memory }: View<Walk>): Port | undefined {
  return ports.without(memory.entry).min();
}

/** Whether no robot is on the edge or behind it. */
export function isClear(port: Port): boolean {
  return port.travelers.isEmpty && !port.to.occupied();
}

export function cross(rule: string, port: Port, { steps }: Walk): Decision<Walk> {
  return { rule, move: port, memory: { steps: steps + 1, entry: port.back } };
}

export function portNumbered({ ports }: View<unknown>, number: number): Port | undefined {
  return ports.filter((port) => port.number === number).only();
}
