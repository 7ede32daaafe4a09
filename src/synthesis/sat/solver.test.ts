import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Solver } from './solver.js';

const SIZES = [2, 3, 3, 4];
const FLAGS = 3;
const CHOSEN = SIZES.reduce((sum, size) => sum + size);

function decide(solver) {
  for (;;) {
    const answer = solver.solve();
    if (answer !== undefined) return answer;
  }
}

/** Each assignment is the set of its true variables. */
const assignments = [
  ...SIZES.map((size, index) =>
    [...Array(size).keys()].map((value) => value + SIZES.slice(0, index).reduce((a, b) => a + b, 0)),
  ),
  ...[...Array(FLAGS).keys()].map((flag) => [CHOSEN + flag, -1]),
].reduce((heads, options) => heads.flatMap((head) => options.map((variable) => [...head, variable])), [[]]);

const clause = fc
  .array(fc.nat(2 * (CHOSEN + FLAGS) - 1), { minLength: 1, maxLength: 4 })
  .filter((literals) => literals.filter((literal) => literal >= 2 * CHOSEN && literal % 2 === 0).length <= 1);

test('after each new clause, the solver agrees with trying every assignment', () => {
  fc.assert(
    fc.property(fc.array(clause, { minLength: 20, maxLength: 50 }), (clauses) => {
      const solver = new Solver();
      const choices = SIZES.map((size) => solver.addChoice(size, 0));
      for (let flag = 0; flag < FLAGS; flag++) solver.addFlag();
      let left = assignments;
      for (const literals of clauses) {
        solver.addPremise(literals);
        left = left.filter((truths) =>
          literals.some((literal) => truths.includes(literal >> 1) === (literal % 2 === 0)),
        );
        expect(decide(solver)).toBe(left.length > 0);
        if (left.length === 0) return;
        const solution = choices.map((first) => first + solver.valueOf(first));
        expect(left.some((truths) => solution.every((variable) => truths.includes(variable)))).toBe(true);
      }
    }),
  );
});

test.each([
  [7, 7, true],
  [8, 7, false],
])('%i pigeons in %i holes: %s', (pigeons, holes, fits) => {
  const solver = new Solver();
  const choices = Array.from({ length: pigeons }, () => solver.addChoice(holes, 0));
  for (const [index, one] of choices.entries()) {
    for (const other of choices.slice(0, index)) {
      for (let hole = 0; hole < holes; hole++) solver.addPremise([2 * (one + hole) + 1, 2 * (other + hole) + 1]);
    }
  }
  expect(decide(solver)).toBe(fits);
});
