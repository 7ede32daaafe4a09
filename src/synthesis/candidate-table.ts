import type { Action, ActionEncoding } from './action-encoding.js';
import { degreeIn } from './spell-view.js';

/** One thing that an algorithm must settle: what to do in a view, or how robots enter by a door. */
export type Subject = { readonly view: string } | { readonly door: number };

/** A subject with its place in the candidate's table. */
export interface TableEntry {
  readonly subject: Subject;
  /** The number of actions to choose from. */
  readonly size: number;
  /** The action until a run speaks against it. In a view, it is the one that changes nothing. */
  readonly idle: number;
  /** The action of the current candidate. */
  action: number;
}

/** The candidate algorithm: a decision table that grows as views are reached. */
export class CandidateTable {
  readonly encoding: ActionEncoding;
  /** By the rank of the door, from 0. */
  readonly entries: readonly TableEntry[];
  readonly views = new Map<string, TableEntry>();

  constructor(encoding: ActionEncoding, doors: number) {
    this.encoding = encoding;
    const size = encoding.size(0);
    const idle = Math.min(1, size - 1);
    this.entries = Array.from({ length: doors }, (_, index) => ({
      subject: { door: index + 1 },
      size,
      idle,
      action: idle,
    }));
  }

  ofView(view: string): TableEntry {
    let entry = this.views.get(view);
    if (!entry) {
      const [color, , memory] = view.split(/[ ;]/, 3);
      const idle = this.encoding.numberOf({ color, memory: Number(memory), port: 0 }, 0) as number;
      entry = { subject: { view }, size: this.encoding.size(degreeIn(view)), idle, action: idle };
      this.views.set(view, entry);
    }
    return entry;
  }

  entryActions(): Action[] {
    return this.entries.map(({ action }) => this.encoding.action(action));
  }
}
