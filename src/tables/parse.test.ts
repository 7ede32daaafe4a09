import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../base/errors.js';
import { check } from '../engines/check.js';
import { compileTable } from './compile.js';
import { parseTable } from './parse.js';
import { shadowedRules } from './shadowing.js';
import { HEADER, placed } from './test-support/tables.js';

const RULE = 'R1: G sees . G,W W* -> W left';

test.each([
  ['a: G sees . G X -> left', '4, column 15: unknown color "X"; known: G, W'],
  ['a: X sees . G W -> left', '4, column 4: unknown color "X"'],
  ['a: G sees . G W -> X left', '4, column 20: unknown color "X"'],
  ['a: G sees . G W -> up', '4, column 20: unknown move "up"'],
  ['a: G sees . G W -> W', '4, column 21: the move is missing'],
  ['a: G sees . G W -> left W', '4, column 25: "W" follows the move'],
  ['a: G sees . G W -> left/stay', '4, column 20: the adversary may choose between directions'],
  ['a: G sees . G W left', '4, column 21: rule a has no "->"'],
  ['a: G sees # G W -> left', '4, column 10: rule a has no "->"'],
  ['a: G . G W -> left', '4, column 6: "sees" is missing'],
  ['a: G sees G W -> left', '4, column 11: the pattern has 2 cells'],
  ['a: G sees . . W -> left', "4, column 13: the middle cell includes the robot's own light"],
  ['a: G sees ., G, W -> left', '4, column 11: "., G, W" is no cell'],
  ['a: G sees | G W -> left', '4, column 4: the rule moves left, where its pattern has a wall'],
  ['a: G sees !G/W G W -> left', '4, column 11: in "!G/W" it is unclear'],
  ['a: G sees * ; . G W ; * -> left', '4, column 15: a pattern on a ring or line is one row'],
  ['G sees . G W -> left', '4, column 1: "G sees . G W -> left" is neither'],
  [`${RULE}\n${RULE}`, '5, column 1: the rule "R1" is named twice; the first is on line 4'],
  [`${RULE}\nb: G sees . . G W . -> left`, '5, column 1: rule b sees 2 hops and rule R1 sees 1'],
  ['visibility: 1\nb: G sees . * G W * -> left', '5, column 11: "." is 2 hops away'],
  ['graph: grid\na: G sees * ; . G ; * -> left', '5, column 15: this row has 2 cells'],
  [`towers: no\n${RULE}`, '5, column 14: "G,W" is a tower'],
  [`orientaton: compass\n${RULE}`, '4, column 1: "orientaton" is no rule'],
  [`orientation: north\n${RULE}`, '4, column 14: unknown value of "orientation"'],
  [`sees: colors\n${RULE}`, '4, column 1: "sees" is given twice'],
  [`properties: minimal\n${RULE}`, '4, column 13: unknown property "minimal"'],
  [`starts: W W W\n${RULE}`, '4, column 9: unknown condition "W W W"'],
  ['', '3, column 19: the table has no rules'],
])('%j is refused at its place', (text, message) => {
  expect(() => parseTable(HEADER + text)).toThrow(`line ${message}`);
});

test.each([
  [`colors: G W\nproblem: gathering\n${RULE}`, 'must say what a tower shows'],
  [`colors: G W\nsees: counts\n${RULE}`, 'needs a line "problem:"'],
  ['colors: G\nsees: colors\nproblem: gathering\na: G sees . G,G . -> left', 'cannot tell two G from one'],
])('what a verdict depends on is never guessed: %j', (text, message) => {
  expect(() => parseTable(text)).toThrow(message);
});

test.each([
  'R1:G\tsees\t.\tG,W\tW*->W\tleft',
  'R1 : G sees ∅ G, W W∗ → W, ←',
  'R1: G SEES · G,W W* => W Left; // a remark',
  'R1：G\u00a0sees . G,W W* –> W left.',
  'R1: G sees\n  . G,W W*\n  -> W left',
  `\`\`\`\r\n${RULE}\r\n\`\`\``,
])('%j is the same rule', (text) => {
  const rulesOf = (rule) => parseTable(HEADER + rule).rules.map((one) => ({ ...one, line: 0 }));
  expect(rulesOf(text)).toEqual(rulesOf(RULE));
});

const SAMPLES = [
  `${HEADER}starts: towers, occupied odd\n${RULE}\nb: * sees + * !W -> left/right\nc: W sees |/. W G -> stay`,
  `${HEADER}graph: grid\norientation: chirality\nstart: G W ; . W\na: G sees\n  *\n. G W\n  | -> W right`,
];

const piece = fc.oneof(
  fc.constantFrom(...'.,*+|!/;:#=" \n', '->', 'sees', 'G', 'W', 'FINISH', 'stay', 'up', '__proto__', 'constructor', ''),
  fc.string({ unit: 'binary', maxLength: 3 }),
);
const damaged = fc
  .tuple(fc.constantFrom(...SAMPLES), fc.array(fc.tuple(fc.nat(), fc.nat(3), piece), { minLength: 1, maxLength: 3 }))
  .map(([sample, edits]) =>
    edits.reduce((text, [at, cut, more]) => {
      const index = at % text.length;
      return text.slice(0, index) + more + text.slice(index + cut);
    }, sample),
  );

test('damaged text is refused at a place within it, or gives an algorithm that runs', async () => {
  const seen = { read: 0, refused: 0 };
  const property = fc.asyncProperty(damaged, async (text) => {
    let table: ReturnType<typeof parseTable>;
    try {
      table = parseTable(text);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      const [, line, column] = /^line (\d+), column (\d+): /.exec(error.message).map(Number);
      expect(column).toBeGreaterThan(0);
      expect(column).toBeLessThanOrEqual(text.split(/\r\n?|[\n\u0085\u2028\u2029]/)[line - 1].length + 1);
      seen.refused++;
      return;
    }
    seen.read++;
    shadowedRules(table);
    const instance = placed(table.model.shape === 'grid' ? 'grid:2x3' : 'cycle:4', table.colors.join(' '));
    await check(compileTable(table), instance, { scheduler: 'fsync' }).catch((error) =>
      expect(error.message).toContain('into a wall'),
    );
  });
  await fc.assert(property, { numRuns: 2000 * Number(process.env.EFFORT ?? 1) });
  expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(50);
});
