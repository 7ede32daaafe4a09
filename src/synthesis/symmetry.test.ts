import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ActionEncoding } from './action-encoding.js';
import { actionCount, forerunners } from './symmetry.js';

const encoding = new ActionEncoding(4, 2);
const subjects = [
  { door: 1 },
  { door: 2 },
  { view: 'C1 memory 0 on a door; v0:1-1:v1 empty' },
  { view: 'C1 memory 0; v0:1-1:v1 C1; v0:2-1:v2 FINISH' },
  { view: 'C1 memory 0; v0:1-1:v1 empty past C1' },
];

function isAllowed(actions) {
  return actions.every((action, choice) => {
    const needed = forerunners(encoding, subjects, [choice, action]);
    return !needed || needed.some(([earlier, other]) => actions[earlier] === other);
  });
}

/** Names colors and memory states in the order of their first use. */
function renamed(actions) {
  const memories = new Map();
  return actions.map((number) => {
    if (number === 0) return 0;
    const { color, memory, port } = encoding.action(number);
    memories.set(color, (memories.get(color) ?? new Set()).add(memory));
    const name = `C${[...memories.keys()].indexOf(color) + 1}`;
    return encoding.numberOf({ color: name, memory: [...memories.get(color)].indexOf(memory), port }, 2);
  });
}

test('of all renamings of a table, exactly the one in order of first use is allowed', () => {
  const tables = fc.tuple(...subjects.map((subject) => fc.nat(actionCount(encoding, subject) - 1)));
  fc.assert(
    fc.property(tables, (actions) => {
      fc.pre(actions[0] + actions[1] > 0);
      expect(isAllowed(renamed(actions))).toBe(true);
      expect(isAllowed(actions)).toBe(renamed(actions).join() === actions.join());
    }),
    { numRuns: 500 },
  );
});

test.each([
  'C2 memory 0; v0:1-1:v1 empty',
  'C1 memory 1; v0:1-1:v1 empty',
  'C1 memory 0; v0:1-1:v1 C2',
  'C1 memory 0; v0:1-1:v1 C1 past C10',
])('a view that renaming changes is left free: %s', (view) => {
  const action = encoding.numberOf({ color: 'C3', memory: 1, port: 0 }, 1);
  expect(forerunners(encoding, [...subjects, { view }], [subjects.length, action])).toBeUndefined();
});
