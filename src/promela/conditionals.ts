// Writes decision trees as conditional expressions. A guard may hold those, so an empty look costs SPIN no step.

import type { ViewTree } from '../engines/shared/decision-forest.js';
import { indent } from './syntax.js';

const LINE_WIDTH = 100;

/** A constant, or the result of the first case with a test that holds. Equal expressions are one object. */
export interface Expression {
  readonly id: number;
  readonly cases: readonly Case[];
  readonly otherwise: string | Expression;
}

export type Case = readonly [tests: readonly string[], result: Expression];

export class Conditionals {
  readonly #known = new Map<string, Expression>();
  readonly noPlan = this.constant('NO_PLAN');
  readonly notInTable = this.constant('NOT_IN_TABLE');

  constant(text: string): Expression {
    return this.#unique(text, [], text);
  }

  /** The tests must exclude each other. Those with equal results share a case. */
  select(cases: readonly (readonly [test: string, result: Expression])[], otherwise: Expression): Expression {
    const testsOf = new Map<Expression, string[]>();
    for (const [test, result] of cases)
      if (result !== otherwise) testsOf.set(result, [...(testsOf.get(result) ?? []), test]);
    if (testsOf.size === 0) return otherwise;
    const merged = [...testsOf].map(([result, tests]): Case => [tests, result]);
    return this.#unique(
      `${merged.map(([tests, { id }]) => `${tests}>${id}`).join(';')};${otherwise.id}`,
      merged,
      otherwise,
    );
  }

  /** Like {@link select} on the values of a variable, which may be thousands: it halves them first. */
  switch(variable: string, cases: readonly (readonly [number, Expression])[], otherwise: Expression): Expression {
    const sorted = cases.toSorted(([a], [b]) => a - b);
    if (sorted.length <= 12)
      return this.select(
        sorted.map(([value, result]) => [`${variable} == ${value}`, result]),
        otherwise,
      );
    const half = sorted.length >> 1;
    const [low, high] = [sorted.slice(0, half), sorted.slice(half)].map((part) =>
      this.switch(variable, part, otherwise),
    );
    return this.select([[`${variable} < ${sorted[half][0]}`, low]], high);
  }

  /** What a gap in the table gives. The expression for the adversary's first choice reports it for all. */
  gap(choice: number): Expression {
    return choice === 0 ? this.notInTable : this.noPlan;
  }

  /** The plan of one of the adversary's choices, counted from 0. */
  ofTree(tree: ViewTree | undefined, choice: number, reader: TreeReader): Expression {
    if (tree === undefined) return this.gap(choice);
    if (typeof tree === 'number') return this.constant(String(reader.plansAt(tree)[choice] ?? 'NO_PLAN'));
    return this.select(
      [...tree.cases].map(([lights, subtree]) => [
        reader.test(tree.place, lights),
        this.ofTree(subtree, choice, reader),
      ]),
      this.gap(choice),
    );
  }

  #unique(key: string, cases: readonly Case[], otherwise: string | Expression): Expression {
    if (!this.#known.has(key)) this.#known.set(key, { id: this.#known.size, cases, otherwise });
    return this.#known.get(key) as Expression;
  }
}

export interface TreeReader {
  plansAt(leaf: number): readonly number[];
  /** Whether a place shows the lights with that number. */
  test(place: number, lights: number): string;
}

/** The most plans that a leaf leaves to the adversary, and at least 1. */
export function mostChoices(tree: ViewTree | undefined, reader: TreeReader): number {
  if (typeof tree !== 'object') return Math.max(1, tree === undefined ? 0 : reader.plansAt(tree).length);
  return [...tree.cases.values()].reduce<number>((most, subtree) => Math.max(most, mostChoices(subtree, reader)), 1);
}

export function linesOf({ cases, otherwise }: Expression): string[] {
  if (typeof otherwise === 'string') return [otherwise];
  const lines = cases.flatMap(([tests, result]) => {
    // Reads with one way to go on make one conjunction.
    const conjuncts = [tests];
    for (; result.cases.length === 1 && result.otherwise === otherwise; result = result.cases[0][1])
      conjuncts.push(result.cases[0][0]);
    const condition = conjuncts.flatMap((any, index) =>
      any.map((test, at) => {
        const isWrapped = any.length > 1 && conjuncts.length > 1;
        const [open, close] = [isWrapped && at === 0 ? '(' : '', isWrapped && at === any.length - 1 ? ')' : ''];
        return `${at > 0 ? '|| ' : index > 0 ? '&& ' : '('}${open}${test}${close}`;
      }),
    );
    const then = linesOf(result);
    if (result.cases.length === 0) return wrapped([...condition, `-> ${then[0]} :`]);
    return [...wrapped([...condition, '->']), ...indent(withEnding(then, ' :'))];
  });
  const last = withEnding(linesOf(otherwise), ')'.repeat(cases.length));
  return last.length === 1 ? withEnding(lines, ` ${last[0]}`) : [...lines, ...last];
}

function withEnding(lines: readonly string[], ending: string): string[] {
  return lines.with(-1, lines.at(-1) + ending);
}

function wrapped([first, ...words]: readonly string[]): string[] {
  const lines = [first];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length < LINE_WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(`    ${word}`);
  }
  return lines;
}
