import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from './test-support/cli.js';
import { testMarkdown } from './test-support/markdown.js';
import { installOffline, shell } from './test-support/project.js';

testMarkdown('docs/tutorial.md', { standIns: { 'npm install': installOffline } });
testMarkdown('docs/tutorial-rings.md');
testMarkdown('docs/api.md');
testMarkdown('docs/testing.md');
testMarkdown('README.md');
testMarkdown('docs/commands.md', { links: ['counterexamples'] });
testMarkdown('docs/clusters.md');
testMarkdown('docs/graphs.md');
testMarkdown('docs/pictures.md');
testMarkdown('docs/synthesis.md');
testMarkdown('docs/proofs.md');

test("the README's first command checks an algorithm, and its second is what CI runs", () => {
  const read = (file) => readFileSync(join(root, file), 'utf8');
  const [first, second] = [...read('README.md').matchAll(/^npm ci && (.*?) +#/gm)].map(([, command]) => command);
  expect(shell(first, root)).toEqual({ status: 0, output: expect.stringContaining('holds: tree-single-door') });
  expect(read('.ci/run')).toContain(`npm ci && ${second}`);
});
