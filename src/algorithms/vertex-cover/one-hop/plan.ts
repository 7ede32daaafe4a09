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

/** Numbers are in unary. One 0 parts two numbers, two part two lists, and three end the message. No list may be empty. */
export function encodeLists(lists: readonly (readonly number[])[]): string {
  return HELLO + lists.map((list) => list.map((number) => '1'.repeat(number)).join('0')).join('00') + END;
}

/** `undefined` while the message is unfinished. */
export function decodeLists(bits: string): number[][] | undefined {
  if (!bits.endsWith(END)) return undefined;
  const lists = bits.slice(HELLO.length, -END.length).split('00');
  return lists.map((list) => list.split('0').map(({ length }) => length));
}

export function encode({ mapped, routes }: Plan): string {
  return encodeLists([mapped, ...routes]);
}

/** `undefined` while the message is unfinished. The first robot has had none, and starts from nothing. */
export function decode(bits: string): Plan | undefined {
  if (bits === '') return { mapped: [], routes: [] };
  const lists = decodeLists(bits);
  return lists && { mapped: lists[0], routes: lists.slice(1) };
}
