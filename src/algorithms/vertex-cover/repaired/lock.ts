import type { Light, Site, View } from '../../../model/api.js';
import { rankOf } from './roles.js';

// Heads of different chains take turns by one-bit mutual exclusion: show a claim, look again, and act only if no rival
// shows one. Of two rivals the larger rank withdraws, and the smaller waits until it has withdrawn or acted.

/** A head reads and changes only vertices within 2 hops, so heads farther apart than this cannot interfere. */
export const LOCK_RANGE = 4;

/** Whether no rival is in sight, only rivals that must give way, or one to give way to. */
export type Contest = 'clear' | 'ahead' | 'behind';

/** How a head stands against the robots of other chains whose lights pass `contends`. */
export function contest(view: View<unknown>, contends: (light: Light) => boolean): Contest {
  const rank = rankOf(view);
  const rivalRank = (light: Light): number => (contends(light) && rankOf(light) !== rank ? rankOf(light) : Infinity);
  const standing = (site: Site): number => site.robots.least(rivalRank);
  const traveling = (site: Site): number => site.ports.least((port) => port.travelers.least(rivalRank));
  const best = Math.min(view.within(LOCK_RANGE).least(standing), view.within(LOCK_RANGE - 1).least(traveling));
  if (best === Infinity) return 'clear';
  return rank < best ? 'ahead' : 'behind';
}
