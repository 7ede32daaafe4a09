import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { myopic, scratch } from './test-support/cli.js';
import { installOffline, shell } from './test-support/project.js';

const read = (...parts) => readFileSync(join(...parts), 'utf8');

function succeed(command, cwd) {
  const { status, output } = shell(command, cwd);
  expect(status, `${command}\n${output}`).toBe(0);
  return output;
}

test("a fresh clone passes its workflow's commands, and fails with a shrunk trace once a rule is broken", () => {
  const { cwd, status } = myopic(['init', 'my robots']);
  expect(status).toBe(0);
  succeed('git init -q && git add -A && git checkout-index --all --prefix=../clone/', join(cwd, 'my robots'));
  const clone = join(cwd, 'clone');
  const commands = [...read(clone, '.github/workflows/test.yml').matchAll(/- run: (.*)/g)].map((match) => match[1]);
  expect(commands).toEqual(['npm install', 'npm test', 'npm run typecheck']);
  // With ONLINE set, the install is the real one, which needs a registry for the other packages.
  if (process.env.ONLINE) succeed(commands[0], clone);
  else installOffline(clone);
  expect(succeed(commands[1], clone)).toMatch(/3 passed/);
  succeed(commands[2], clone);

  writeFileSync(join(clone, 'algorithm.ts'), read(clone, 'algorithm.ts').replace(/.*travelers.*\n/, ''));
  const broken = shell(commands[1], clone);
  expect(broken.status).toBe(1);
  expect(broken.output).toMatch(/3 failed/);
  const [, replay] = /on [3-6]\d vertices, and shrunk to 6 steps on 2 vertices.*?Replay: myopic ([^\n]*)/s.exec(
    broken.output,
  );
  const replayed = shell(`npm run myopic -- ${replay}`, clone);
  expect(replayed).toMatchObject({ status: 1, output: expect.stringContaining('So two robots collide') });
});

test('the project takes myopic from its own folder only, and keeps other packages that were installed', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'package.json'), '{"dependencies": {"myopic": "file:../myopic.tgz", "other": "1"}}');
  expect(myopic(['init'], { cwd }).status).toBe(0);
  const { dependencies, devDependencies } = JSON.parse(read(cwd, 'package.json'));
  expect(dependencies).toEqual({ other: '1' });
  expect(devDependencies.myopic).toBe(`file:vendor/${readdirSync(join(cwd, 'vendor'))}`);
  expect(read(cwd, '.npmrc')).toMatch(/^yes=false$/m);
  for (const file of ['package.json', 'README.md', '.github/workflows/test.yml']) {
    expect(read(cwd, file)).not.toContain('npx');
  }
});

test.each([
  ['algorithm.ts', 'mine', /already holds algorithm\.ts; nothing was written/],
  ['package.json', '{"name": "mine"}', /already holds package\.json/],
  ['package.json', '{', /already holds package\.json/],
  ['.github', 'mine', /\.github is a file, where a folder is needed/],
])('nothing is written beside a file %s that holds %s', (name, text, message) => {
  const cwd = scratch();
  writeFileSync(join(cwd, name), text);
  expect(myopic(['init', '.'], { cwd })).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(readdirSync(cwd)).toEqual([name]);
  expect(read(cwd, name)).toBe(text);
});
