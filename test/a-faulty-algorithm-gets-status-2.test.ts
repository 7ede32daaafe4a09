import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { check } from '../src/engines/check.js';
import { generate } from '../src/graph/generators.js';
import { loadAlgorithm } from '../src/load/algorithm.js';
import { binary, myopic, scratch } from './test-support/cli.js';

/** A file whose line 8 is reached once a robot stands on the far end of a path. */
function fileWith(line) {
  const file = join(realpathSync(scratch()), 'robots.ts');
  const source = `let calls = 0;
    const down = (depth) => down(depth + 1) + 1;
    export default { name: 'mine', visibility: 1, colors: ['A', 'B'], initial: { color: 'A' }, rules: { go: '', wait: '', last: '' },
      decide(view) {
        const move = view.ports.without(view.memory?.back).min();
        if (move?.to.occupied() || (move && view.seesTraveler())) return { rule: 'wait' };
        if (move) return { rule: 'go', move, memory: { back: move.back, second: view.ports.after(view.ports.min()).min() } };
        ${line}
      } };`;
  writeFileSync(file, source);
  return file;
}

const FAULTS = [
  ['throws', `throw new Error('no');`, 'it threw: no'],
  ['loops', 'while (true) {}', 'a loop has not ended'],
  ['takes no port', `return { rule: 'last', move: view.memory.second ?? 2 };`, /port 2, which|it used 2 where a port/],
  ['takes no color', `return { rule: 'last', color: 'PINK' };`, 'it chose the color "PINK"'],
  ['looks too far', 'view.within(2);', 'it looked 2 hops away'],
  ['wavers', `return { rule: 'last', color: calls++ % 2 ? 'A' : 'B' };`, 'one view in two ways'],
];

const FURTHER_FAULTS = [
  ['drifts', `return { rule: 'last', color: calls++ < 4 ? 'B' : 'FINISH' };`, 'one view in two ways'],
  ['tosses a coin', 'Math.random();', 'it called Math.random'],
  ['exits', 'process.exit(0);', 'it called process.exit'],
  ['recurses', 'down(0);', 'Maximum call stack', 2],
  ['throws a string', `throw 'no';`, 'it threw: no', 4],
  ['rejects', `return Promise.reject(new Error('no'));`, 'cannot be async', 4],
  ['returns nothing', '', 'it returned no decision', 4],
];

const ONE_PATH = ['--graph', 'path:3'];
const PATHS = ['--family', 'paths', '--vertices', '3..6'];

const COMMANDS = {
  check: (file) => myopic(['check', file, ...ONE_PATH, '--json']),
  'check --ports all': (file) => myopic(['check', file, ...ONE_PATH, '--ports', 'all']),
  fuzz: (file) => myopic(['fuzz', file, ...PATHS, '--seed', '1']),
  run: (file) => myopic(['run', file, ...ONE_PATH]),
  replay(file) {
    const { cwd, json } = myopic(['run', fileWith(`return { rule: 'last', color: 'FINISH' };`), ...ONE_PATH, '--json']);
    return myopic(['replay', json().trace, '--algorithm', file], { cwd });
  },
  async explore(file) {
    const child = spawn(process.execPath, [binary, 'explore', file, '--graph', 'path:2', '--json'], { cwd: scratch() });
    onTestFinished(() => void child.kill());
    const [stderr, exit] = [text(child.stderr), once(child, 'exit')];
    const { url } = JSON.parse((await once(child.stdout, 'data'))[0]);
    const reply = await fetch(`${url}position`, { method: 'POST', body: '[[0], [0], [0], [2]]' });
    expect(await reply.text()).toContain('is faulty');
    child.kill('SIGINT');
    return { status: (await exit)[0], stdout: '', stderr: await stderr };
  },
  'sweep on two threads': (file) => myopic(['sweep', file, ...PATHS, '--workers', '2']),
};

function expectFault(message, file, cause, line = 8) {
  expect(message).toContain(`algorithm mine is faulty at ${file}:${line}: `);
  expect(message).toMatch(cause);
  expect(message).toMatch(/\n {2}view: a robot at \d with color [AB] .*edges in view: \d–\d/);
  expect(message).not.toMatch(/^\s+at /m);
}

// Every fault crosses threads, and every other command meets one. With FULL set, each meets all.
const pairs = Object.keys(COMMANDS).flatMap((command, index) =>
  FAULTS.filter((_, at) => process.env.FULL || command.startsWith('sweep') || at === index).map((fault) => [
    command,
    ...fault,
  ]),
);

test.each(pairs)('%s, of an algorithm that %s', async (command, _, line, cause) => {
  const file = fileWith(line);
  const { status, stdout, stderr } = await COMMANDS[command](file);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expectFault(stderr, file, cause);
  if (command === 'fuzz') expect(stderr).toContain('seed: 1');
});

test.each([...FAULTS, ...FURTHER_FAULTS].map((fault) => [fault[0], fault]))(
  'the library throws an InputError for an algorithm that %s',
  async (_, [, line, cause, lineNumber]) => {
    const file = fileWith(line);
    const error = await check(await loadAlgorithm(file), generate('path:3')).catch((thrown) => thrown);
    expect(error.name).toBe('InputError');
    expectFault(error.message, file, cause, lineNumber);
  },
);
