/** What one robot of `one-hop:scout` hands to the next. */
export interface Plan {
  /** The door's ports that lead into parts of the graph that have been mapped. */
  readonly mapped: readonly number[];
  /** The ports from the door to each vertex that is still to be filled, in the order of filling. */
  readonly routes: readonly (readonly number[])[];
}

/** Opens every message. A scout sends it before it knows the rest, so that the door waits. */
export const HELLO = '1';
const END = '000';

/** Ports are in unary. One 0 parts two ports, two part two lists, and three end the message. */
export function encode({ mapped, routes }: Plan): string {
  return HELLO + [mapped, ...routes].map((ports) => ports.map((port) => '1'.repeat(port)).join('0')).join('00') + END;
}

/** `undefined` while the message is unfinished. The first robot has had none, and starts from nothing. */
export function decode(bits: string): Plan | undefined {
  if (bits === '') return { mapped: [], routes: [] };
  if (!bits.endsWith(END)) return undefined;
  const lists = bits.slice(HELLO.length, -END.length).split('00');
  const [mapped, ...routes] = lists.map((list) => list.split('0').map(({ length }) => length));
  return { mapped, routes };
}
