import { expect, test } from 'vitest';
import { runnableBlocks, Session } from './markdown.js';

const FENCE = '```';
const block = (info, ...lines) => [FENCE + info, ...lines, FENCE, ''].join('\n');

function play(...blocks) {
  const session = new Session();
  try {
    for (const runnable of runnableBlocks(blocks.join('\n'))) session.play(runnable);
  } finally {
    session.close();
  }
}

test('a page that tells the truth passes', () => {
  const page = [
    block('text title="notes/a.txt"', 'one', 'two (2)', 'three'),
    block('diff title="notes/a.txt"', ' one', '-two (2)', '+$& (2)'),
    block('sh', 'false'),
    block('console', '$ cd notes', '$ cat \\', '  a.txt', 'o...e', '$& (2)', '...', '$ exit 3 # status 3'),
  ];
  expect(() => play(...page)).not.toThrow();
});

test.each([
  ['other output', block('console', '$ echo a', 'b')],
  ['output that is left out', block('console', '$ echo a')],
  ['dots within a line for several lines', block('console', '$ echo a; echo b', 'a...b')],
  ['a failure that is not shown', block('console', '$ false')],
  ['a failure that does not happen', block('console', '$ true # status 1')],
  ['a change to lines that are not there', block('text title="a"', 'x') + block('diff title="a"', '-y')],
  ['no prompt', block('console', 'true')],
])('a page with %s fails', (_, page) => {
  expect(() => play(page)).toThrow();
});
