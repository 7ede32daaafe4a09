import { encodeLists } from './plan.js';

// What the robots of `one-hop:multi-door` show and say. Every door beside a speaker hears it, so a message names the
// speaker's port to the door that it is meant for.

/** Off the doors: a robot that has something to say, the two bits, and a robot that is silent. */
export const TALK = 'TALK';
export const BITS = ['0', '1'];
export const QUIET = 'QUIET';

/** On a door: no message has been meant for this robot. */
export const ASLEEP = 'ASLEEP';
/** Its scout is mapping. At most one door shows this, so it is a landmark. */
export const HOME = 'HOME';
export const AWAKE = 'AWAKE';
/** It will send no further robot. */
export const DONE = 'DONE';
/** It has read the bit that is shown. */
export const READ = 'READ';
export const DOOR_COLORS = [ASLEEP, HOME, AWAKE, DONE, READ];

/** The first number of a message. */
export const KIND = { claim: 1, home: 2, turn: 3 };

/** Meant for no door. Like any message, it tells the doors that hear it that the port they hear it on is taken. */
export const CLAIM = encodeLists([[KIND.claim]]);

export function homeMessage(port: number, taken: readonly number[]): string {
  return encodeLists([[KIND.home, port, ...taken]]);
}

/** Lets a door act. */
export function turnMessage(port: number, taken: readonly number[], routes: readonly (readonly number[])[]): string {
  return encodeLists([[KIND.turn, port, ...taken], ...routes]);
}
