import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { binary, myopic, scratch } from './test-support/cli.js';

const COLLIDING = '{"ports":[[1,2],[0],[0,3],[2]],"doors":[0]}';

function folderWith(files) {
  const cwd = scratch();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return cwd;
}

test.each([
  ['holds', 0, 'check tree-single-door --graph path:10'],
  ['violated', 1, 'check tree-single-door:printed --graph path:4 --door 1 --ports all'],
  ['incomplete', 3, 'check tree-single-door --graph path:10 --max-states 10'],
  ['holds', 0, 'sweep tree-single-door --family paths --vertices 2..6'],
  ['violated', 1, 'sweep tree-single-door:printed --family trees --vertices 2..6 --workers 1'],
  ['incomplete', 3, 'sweep tree-single-door --family trees --vertices 2..20 --timeout 300ms'],
])('%s, status %i: %s', (verdict, status, command) => {
  const [summary, json] = [[], ['--json']].map((flags) => myopic([...command.split(' '), ...flags]));
  expect(summary.stdout).toMatch(new RegExp(`^${verdict}: .*\\n  scope: `));
  expect(json.json().verdict).toBe(verdict);
  for (const run of [summary, json]) expect(run).toMatchObject({ status, stderr: '' });
});

test('a violation comes with its story, and a command that replays it', () => {
  const cwd = folderWith({ 'graph.json': COLLIDING });
  const { stdout } = myopic(['check', 'tree-single-door:printed', '--graph', 'graph.json'], { cwd });
  expect(stdout).toMatch(/collision-free fails in 10 steps[\s\S]*\[2 move\][\s\S]*collide at vertex 0/);
  const replayed = myopic([.../Replay: myopic (.*)/.exec(stdout)[1].split(' '), '--json'], { cwd });
  expect(replayed.status).toBe(1);
  expect(replayed.json().violations).toMatchObject([
    { property: 'collision-free', steps: 10, instance: JSON.parse(COLLIDING) },
  ]);
});

test('a sweep reads graph6 lines from a pipe', () => {
  const result = myopic(['sweep', 'tree-single-door', '--family', '-', '--json'], {
    input: '>>graph6<<CF\nCU\n',
  }).json();
  expect(result).toMatchObject({ verdict: 'holds', graphs: 2, instances: '12' });
});

test.each([
  'check tree-single-door --graph path:60 --engine explicit',
  'check tree-single-door --graph path:5000 --engine symbolic',
  'sweep tree-single-door --family paths --vertices 60',
])('Ctrl-C ends with the figures so far: %s', async (command) => {
  const cwd = folderWith({
    'busy.js': `import { builtIn } from 'myopic';
      const tree = builtIn('tree-single-door');
      export default { ...tree, decide(view) { if (view.onDoor) console.error('searching'); return tree.decide(view); } };`,
  });
  const child = spawn(
    process.execPath,
    [binary, ...command.replace('tree-single-door', 'busy.js').split(' '), '--json'],
    { cwd },
  );
  const [output, exit] = [text(child.stdout), once(child, 'exit')];
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect(await exit).toEqual([3, null]);
  expect(JSON.parse(await output)).toMatchObject({ verdict: 'incomplete', cut: 'interrupted' });
});

test.each([
  ['{"ports":[[1],[0],[3],[2]],"doors":[0]}', [], /disconnected|not connected/],
  ['{"ports":[[1],[0,2],[1]],"doors":[0,1]}', [], /adjacent/],
  ['{"ports":[[0,1],[0]],"doors":[0]}', [], /loop|itself/],
  ['{"ports":[[1,2],[0],[1]],"doors":[0]}', [], /port/],
  [COLLIDING, ['--property', 'speed'], /unknown property "speed"; known: collision-free/],
  [COLLIDING, ['--set', 'hops=path'], /unknown option/],
  [COLLIDING, ['--door', '9'], /9/],
  [COLLIDING, ['--max-memory', 'lots'], /megabytes/],
])('bad input gets status 2 and the cause: %s %j', (graph, flags, cause) => {
  const { status, stdout, stderr } = myopic(['check', 'tree-single-door', '--graph', 'graph.json', ...flags], {
    cwd: folderWith({ 'graph.json': graph }),
  });
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test('a trace that cannot be saved where asked is saved elsewhere', () => {
  const cwd = folderWith({ 'graph.json': COLLIDING, taken: '' });
  const run = myopic(['check', 'tree-single-door:printed', '--graph', 'graph.json', '--out', 'taken', '--json'], {
    cwd,
  });
  expect(run.stderr).toMatch(/cannot write taken/);
  expect(JSON.parse(readFileSync(run.json().violations[0].trace, 'utf8')).steps).toHaveLength(10);
});

test('list names what the other commands take', () => {
  const { algorithms, generators } = myopic(['list', '--json']).json();
  expect(algorithms.map(({ name }) => name)).toContain('tree-single-door:printed');
  expect(generators.map(({ example }) => example)).toContain('grid:3x4');
  expect(myopic(['list', 'graph-single-door']).stdout).toMatch(/hops=path\|shortest\|neighbor/);
});
