import type { Step } from '../../model/semantics/step.js';
import type { Trace } from '../../trace/trace.js';
import type { Layout } from '../layout/layout.js';

/** A trace with its layout: all that a player needs. */
export interface Reel {
  readonly trace: Trace;
  readonly layout: Layout;
}

/** A run that the user steers, and how it can go on. */
export interface Position {
  readonly trace: Trace;
  /** The next step of each unfinished robot. There is none after a violation, a collision or the end. */
  readonly offers: readonly { readonly place: number; readonly step: Exclude<Step, { kind: 'round' }> }[];
}

/** The data that a page holds for its script. */
export type Contents =
  | { readonly kind: 'trace'; readonly reel: Reel; readonly frame?: number }
  | { readonly kind: 'explore'; readonly layout: Layout; readonly position: Position }
  | { readonly kind: 'report'; readonly reels: readonly Reel[] };

/** The fragment of the address at which a report plays one of its runs. */
export function runAnchor(index: number): string {
  return `#run-${index + 1}`;
}
