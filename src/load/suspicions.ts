// The slips that show in a file's text, and that no run would reveal.

import type { Algorithm } from '../model/algorithm/algorithm.js';
import { slipsOf } from '../model/algorithm/slips.js';
import type { Node, Path } from './babel.js';

/** A color or a rule that is asked about, or a method that is given a function without a `return`. */
export interface Suspicion {
  readonly kind: 'color' | 'rule' | 'no-return';
  readonly name: string;
}

/** Turns what proves to be a slip into warnings. `place` is ` at FILE:LINE`. */
export function noteSuspicion(algorithm: Algorithm, { kind, name }: Suspicion, place: string): void {
  const slips = slipsOf(algorithm);
  if (kind === 'color' && !slips.askedColors.has(name)) slips.askedColors.set(name, place);
  // A crash has the empty rule.
  if (kind === 'rule' && name !== '' && !Object.hasOwn(algorithm.rules, name))
    slips.note(
      `rule ${name}`,
      () => `${algorithm.name} asks about the rule "${name}"${place}, which it does not declare`,
    );
  if (kind === 'no-return')
    slips.note(place, () => `the function given to "${name}"${place} returns nothing; is a "return" missing?`);
}

const COMPARISONS = ['===', '!==', '==', '!='];
const TAKING_A_TEST = ['some', 'every', 'count', 'filter', 'least', 'find', 'occupied'];

export function findSuspicions(program: Path, report: (suspicion: Suspicion, line: number) => void): void {
  const compare = (subject: Node | undefined, other: Path): void => {
    const kind = kindOf(subject);
    const line = other.node?.loc?.start.line;
    if (!kind || !line) return;
    for (const name of [other.evaluate().value].flat()) if (typeof name === 'string') report({ kind, name }, line);
  };
  program.traverse({
    BinaryExpression(comparison) {
      if (!COMPARISONS.includes(comparison.node.operator as string)) return;
      compare(comparison.node.left, comparison.get('right'));
      compare(comparison.node.right, comparison.get('left'));
    },
    SwitchCase: (branch) => compare(branch.parentPath.get('discriminant').node, branch.get('test')),
    'CallExpression|OptionalCallExpression'(call) {
      const { callee, arguments: given = [] } = call.node;
      const name = callee?.property?.name;
      if (name === 'includes') compare(given[0], call.get('callee.object'));
      if (!name || !TAKING_A_TEST.includes(name)) return;
      for (const [index, { loc }] of given.entries())
        if (loc && neverReturns(call.get(`arguments.${index}`))) report({ kind: 'no-return', name }, loc.start.line);
    },
  });
}

/** By its name alone. Memory and options may have fields of the same names. */
function kindOf(node: Node | undefined): 'color' | 'rule' | undefined {
  const nameOf = (named: Node | undefined): string => (named?.computed ? '' : ((named?.property ?? named)?.name ?? ''));
  const [field, owner] = [nameOf(node), nameOf(node?.object)];
  if (field === 'color' && !['memory', 'options'].includes(owner)) return field;
  return field === 'rule' && ['step', 'look', 'held'].includes(owner) ? field : undefined;
}

function neverReturns(callback: Path): boolean {
  if (callback.node.body?.type !== 'BlockStatement') return false;
  let ends = false;
  callback.traverse({
    Function: (inner) => inner.skip(),
    'ReturnStatement|ThrowStatement'() {
      ends = true;
    },
  });
  return !ends;
}
