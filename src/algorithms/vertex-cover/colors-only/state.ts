import type { Decision, Port, PortLabel, Site, View } from '../../../model/api.js';

/** On a chain, with no wave under way behind it. */
export const REST = 'REST';
/** Its turn in a wave is over or about to begin, and the wave has not come back. */
export const WAIT = 'WAIT';
/** It has taken its step, and its successor is next. At most one robot shows this, so it singles out a predecessor. */
export const CALL = 'CALL';

// A guest door is any but the first. It is never filled, and its colors tell it from a robot on a chain.
/** A robot that has just come to the front of a guest door. */
export const NEW = 'NEW';
export const ASLEEP = 'ASLEEP';
/** `REST` on a guest door. */
export const OPEN = 'OPEN';
export const DONE = 'DONE';
/** Between a guest door and its host, the head that woke it: the other one is next. */
export const KNOCK = 'KNOCK';

export const CHAIN_COLORS = [REST, WAIT, CALL];
export const GUEST_COLORS = [NEW, ASLEEP, OPEN, DONE, KNOCK];
export const RESTING = [REST, OPEN];

/** Ports to take one after another, from the robot's own vertex. */
export type Route = readonly PortLabel[];

/** At most five ports at a time. */
export interface Memory {
  /** A head is `testing` while it has stepped back, and then knows that its target has `passed` or `failed`. */
  readonly role: 'fresh' | 'follower' | 'head' | 'testing' | 'passed' | 'failed' | 'host';
  /** The way to the predecessor. A head keeps here the target that its search has reached, and a host the way to its guest. */
  readonly pred: Route;
  /** Up to three hops of the chain toward the door. On a guest door, the way to the host. */
  readonly succ: Route;
  /** What a robot that shows `WAIT` does next. */
  readonly next?: 'step' | 'call' | 'rest';
  /** Whether it stands on a guest door. */
  readonly guest?: true;
}

export type ChainView = View<Memory>;
export type ChainDecision = Decision<Memory>;

export const STAY: ChainDecision = { rule: 'wait' };

/** The ports of a route, as the view has them. */
export function portsAlong(view: ChainView, route: Route): Port[] {
  const ports: Port[] = [];
  for (const label of route) ports.push((ports.at(-1)?.to ?? view.here).port(label) as Port);
  return ports;
}

export function endOf(view: ChainView, route: Route): Site {
  return portsAlong(view, route).at(-1)?.to ?? view.here;
}

export function sees(view: ChainView, hops: number, color: string): boolean {
  return view.within(hops).some((site) => site.occupied(color));
}
