import type { Claim } from './claim.js';
import { graphClaims } from './graph-claims.js';
import { remark1, theorem1 } from './impossibility.js';
import { theorem2 } from './time-bound.js';
import { treeClaims } from './tree-claims.js';

export type { Claim, ClaimResult, ClaimStatus } from './claim.js';

/** The paper's numbered statements, in its order. */
export const claims: readonly Claim[] = [theorem1, theorem2, remark1, ...treeClaims, ...graphClaims];
