import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, scratch } from './test-support/cli.js';

const picturesIn = (folder) =>
  readdirSync(join(folder, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.svg'))
    .sort();

test('every picture in docs/ is what its script draws', () => {
  const cwd = scratch();
  cpSync(join(root, 'counterexamples'), join(cwd, 'counterexamples'), { recursive: true });
  mkdirSync(join(cwd, 'docs/repairs'), { recursive: true });
  const run = (script, ...args) => execFileSync(process.execPath, [join(root, 'scripts', script), ...args], { cwd });
  run('counterexamples.mjs', '--redraw', 'tree-multi-door-collision', 'blin-tower');
  run('repair-figures.mjs');
  expect(picturesIn(root)).toEqual(picturesIn(cwd));
  for (const file of picturesIn(cwd)) {
    const [kept, drawn] = [root, cwd].map((folder) => readFileSync(join(folder, 'docs', file), 'utf8'));
    const script = file.startsWith('repairs') ? 'repair-figures.mjs' : 'counterexamples.mjs --redraw';
    expect(kept === drawn, `docs/${file} is stale; run "node scripts/${script}"`).toBe(true);
  }
});
