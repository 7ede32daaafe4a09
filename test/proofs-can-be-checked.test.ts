import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../src/load/test-support/files.js';
import { myopic, root } from './test-support/cli.js';
import { startMyopic } from './test-support/queue.js';

const chase = (cells) =>
  `colors: W\ntowers: no\norientation: chirality\nproperties: collision-free\ngo: W sees ${cells} -> right`;

test('replay gives 0 for a certificate that verifies, and 2 for one that does not', () => {
  const cwd = folderWith({ 'careful.rules': chase('* W .'), 'careless.rules': chase('* W *') });
  const proof = myopic(['prove', 'careful.rules', '--family', 'cycles', '--start', 'W W', '--json'], { cwd });
  expect([proof.status, proof.json()]).toMatchObject([
    0,
    { verdict: 'proved', proved: ['collision-free'], violations: [] },
  ]);
  const { certificate } = proof.json();
  const text = readFileSync(join(cwd, certificate), 'utf8');
  writeFileSync(join(cwd, 'torn.json'), text.slice(0, -20));
  writeFileSync(join(cwd, 'newer.json'), text.replace('"version": 1', '"version": 2'));

  const replay = (...args) => myopic(['replay', ...args], { cwd });
  expect(replay(certificate, '--algorithm', 'careful.rules')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^proved: careful on all cycles with 3 vertices or more, from W W\n/),
  });
  for (const [args, message] of [
    [[certificate, '--algorithm', 'careless.rules'], 'the proof does not verify'],
    [[certificate], '--algorithm PATH'],
    [['torn.json'], 'damaged proof'],
    [['newer.json'], 'upgrade myopic'],
  ])
    expect(replay(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('--timeout and Ctrl-C end a proof as incomplete', async () => {
  const cwd = folderWith({
    'loud.js': `import { builtIn } from 'myopic';
      const inner = builtIn('tree-single-door');
      export default { ...inner, decide: (view) => (console.log('deciding'), inner.decide(view, {})) };`,
  });
  // This proof would take far longer than the test waits.
  const long = '--family trees --max-degree 6 --max-states 1000000000 --json'.split(' ');
  const timed = myopic(['prove', 'tree-single-door', ...long, '--timeout', '0.5']);
  expect([timed.status, timed.json()]).toMatchObject([3, { verdict: 'incomplete', cut: 'time' }]);
  const run = startMyopic(['prove', 'loud.js', ...long], { cwd });
  await run.says('deciding');
  await run.kill('SIGINT');
  expect([run.status, run.json()]).toMatchObject([3, { verdict: 'incomplete', cut: 'interrupted' }]);
});

test('what is proved of random algorithms holds by sweep to 10 vertices, and symbolically on 40', () => {
  const args = [join(root, 'bench/proofs.mjs'), '--rounds', '3', '--seed', '10', '--effort', '10000', '--json'];
  const { rows, disputes, cut } = JSON.parse(spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout);
  expect({ disputes, cut }).toEqual({ disputes: [], cut: 0 });
  for (const row of [
    'collision-free',
    'terminates',
    'deadlock-free',
    'gathers',
    'lonely',
    'all on paths',
    'all on cycles',
    'all on trees',
  ])
    expect(Math.min(rows[row].proved, rows[row].refuted), row).toBeGreaterThanOrEqual(2);
});
