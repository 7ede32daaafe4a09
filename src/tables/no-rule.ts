/** The rule of a look on which no rule of a table matches. */
export const NO_RULE = 'no rule';

/** Adds {@link NO_RULE}, but not enumerably: it is no part of the table, so lists and rule coverage leave it out. */
export function withNoRule(rules: Record<string, string>): Record<string, string> {
  return Object.defineProperty(rules, NO_RULE, { value: 'no rule matches, so the look is empty' });
}
