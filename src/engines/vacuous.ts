import type { SearchOptions, Verdict } from './options.js';

/** What a search that covered its whole scope knows of the properties, by name. */
export interface Testing {
  /** Those that nothing is known to have put to the test. */
  readonly untested: readonly string[];
  /** Why they may have been tested all the same, if part of the search kept no record. */
  readonly doubt?: string;
  /** The slips that were noticed, whether or not the search covered its scope. */
  readonly warnings?: readonly string[];
}

/** The fields of a result that say how much its verdict is worth. */
export interface Caveats {
  /** The properties that were never put to the test. Empty unless the whole scope was searched. */
  readonly vacuous: readonly string[];
  /** Likely slips that did not stop the search. */
  readonly warnings: readonly string[];
}

export function qualified(
  verdict: Verdict,
  { untested, doubt, warnings = [] }: Testing,
  { failOnVacuous }: Pick<SearchOptions, 'failOnVacuous'>,
): Caveats & { readonly verdict: Verdict } {
  const isInDoubt = doubt !== undefined && untested.length > 0;
  return {
    verdict: verdict === 'holds' && failOnVacuous && untested.length > 0 ? 'incomplete' : verdict,
    vacuous: isInDoubt ? [] : untested,
    warnings: isInDoubt ? [...warnings, `${doubt}, so these may be vacuous: ${untested.join(', ')}`] : warnings,
  };
}

/** For the end of a headline. */
export function describeVacuity({ vacuous }: Caveats): string {
  return vacuous.length > 0 ? ` (vacuous: ${vacuous.join(', ')} never put to the test)` : '';
}
