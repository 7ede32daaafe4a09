import type { RobotAction } from '../../model/semantics/step.js';
import type { Trace } from '../../trace/trace.js';
import type { Layout } from '../layout/layout.js';

/** A trace with its layout: all that a player needs. */
export interface Reel {
  readonly trace: Trace;
  readonly layout: Layout;
}

/** A step that the robot with this key in the state can take next. */
export interface Offer {
  readonly key: number;
  readonly step: RobotAction;
}

/** A run that the user steers, and how it can go on. */
export interface Position {
  readonly trace: Trace;
  /** For each robot that can act, one for each way that it may go. None after a violation, a collision or the end. */
  readonly offers: readonly Offer[];
  /** Whether any one of those robots may crash instead. */
  readonly mayCrash?: boolean;
}

/** The keys of the robots that act, with where they go if that is open, or the key of one that crashes. */
export type AdversaryTurn =
  readonly (number | { readonly key: number; readonly to: number | null })[] | { readonly crash: number };

/** The data that a page holds for its script. */
export type Contents =
  | { readonly kind: 'trace'; readonly reel: Reel; readonly frame?: number }
  | { readonly kind: 'explore'; readonly layout: Layout; readonly position: Position }
  | { readonly kind: 'report'; readonly reels: readonly Reel[] };

/** The fragment of the address at which a report plays one of its runs. */
export function runAnchor(index: number): string {
  return `#run-${index + 1}`;
}
