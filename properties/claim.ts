import { LimitReached, type Limits } from '../src/base/budget.js';
import type { EpochRow } from '../src/sweep/result.js';
import type { Violation } from '../src/trace/trace.js';
import { capitalized } from './wording.js';

/** A search proves nothing about all graphs, so the best status names a bound. Proofs are listed beside it. */
export type ClaimStatus = 'holds-up-to-bound' | 'refuted' | 'not-decided';

/** How far to search. */
export interface Effort {
  /** Larger bounds, which take minutes in place of seconds. */
  readonly thorough: boolean;
  /** The threads of the larger sweeps; by default, one for each core. */
  readonly workers?: number;
  /** Ends the trial with {@link LimitReached}. */
  readonly signal?: Limits['signal'];
}

/** The epochs that an algorithm took, by number of edges. */
export interface Timing {
  /** The algorithm with its reading, and the graphs. */
  readonly subject: string;
  readonly rows: readonly EpochRow[];
}

/** What the searches made of one statement. */
export interface Outcome {
  readonly status: ClaimStatus;
  /** In a few words: the sizes on which it holds, how it fails, or why it is open. */
  readonly summary: string;
  /** The families on which it is proved for every size. */
  readonly proved?: readonly string[];
  /** What was searched, in a phrase. */
  readonly scope: string;
  /** What was found, in a few sentences. For `not-decided`, the reason. */
  readonly evidence: string;
  /** The smallest run for each way in which the statement fails. One that holds may fail under some readings. */
  readonly violations?: readonly Violation[];
  /** The measurements behind a statement about time. */
  readonly timings?: readonly Timing[];
}

/** One of the paper's numbered statements, and the search that puts it on trial. */
export interface Claim {
  /** As LaTeX numbers it: `theorem-1`, `lemma-3`, `corollary-2`, `remark-1`. */
  readonly id: string;
  /** What it says, in our own words. */
  readonly statement: string;
  /** The built-in that it speaks of, unless it speaks of all algorithms. */
  readonly algorithm?: string;
  /** The run in counterexamples/ that shows how it fails, by name. */
  readonly picture?: string;
  decide(effort: Effort): Promise<Outcome>;
}

/** One row of `myopic claims`. */
export interface ClaimResult extends Omit<Claim, 'decide'>, Required<Outcome> {
  /** `Lemma 3` for `lemma-3`. */
  readonly title: string;
}

/** Awaits a search under the effort's signal. A trial that was stopped half-way has no outcome. */
export async function unlessStopped<T>({ signal }: Pick<Effort, 'signal'>, search: Promise<T>): Promise<T> {
  const result = await search;
  if (signal?.aborted) throw new LimitReached('interrupted');
  return result;
}

export async function tryClaim(claim: Claim, effort: Effort): Promise<ClaimResult> {
  const { id, statement, algorithm } = claim;
  const { status, summary, scope, evidence, proved = [], violations = [], timings = [] } = await claim.decide(effort);
  const picture = status === 'refuted' ? claim.picture : undefined;
  const title = capitalized(id.replace('-', ' '));
  return { id, title, statement, algorithm, picture, status, summary, proved, scope, evidence, violations, timings };
}
