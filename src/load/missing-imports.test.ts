import { expect, onTestFinished, test, vi } from 'vitest';
import { fields, load } from './test-support/files.js';

const lib = { 'lib.js': 'export const one = 1;', 'lib.cjs': 'exports.one = 1;', 'data.json': '{"one": 1}' };
/** The use is in a function that loading never calls. */
const main = (head, use) => `\n${head}\nexport default { name: 'a', ${fields} };\nfunction later() { return ${use}; }`;

test.each([
  [
    `import { FINISHED } from 'myopic';`,
    'FINISHED',
    {},
    'a.js:2: "myopic" has no export "FINISHED"; did you mean "FINISH"?',
  ],
  [`import { one,\ntwo as x } from './lib.js';`, 'x', {}, 'a.js:3: "./lib.js" has no export "two"'],
  [`import x from './lib.js';`, 'x', {}, 'a.js:2: "./lib.js" has no export "default"'],
  [`import { two } from './lib.cjs';`, 'two', {}, 'a.js:2: "./lib.cjs" has no export "two"'],
  [`import { two } from './data.json';`, 'two', {}, 'a.js:2: "./data.json" has no export "two"'],
  [`import { joint } from 'node:path';`, 'joint', {}, 'a.js:2: "node:path" has no export "joint"'],
  [`import { two } from 'p';`, 'two', { 'node_modules/p/index.js': 'exports.one = 1;' }, '"p" has no export "two"'],
  [`import * as m from 'myopic';`, 'm.FINISHED', {}, 'a.js:4: "myopic" has no export "FINISHED"'],
  [`import m from 'myopic';`, `m['FINISHED']`, {}, 'a.js:4: "myopic" has no export "FINISHED"'],
  [`import * as m from './lib.js'; const { two } = m;`, 'two', {}, 'a.js:2: "./lib.js" has no export "two"'],
  [`const { two } = await import('./lib.js');`, 'two', {}, 'a.js:2: "./lib.js" has no export "two"'],
  [`const { two } = require('./lib.cjs');`, 'two', {}, 'a.js:2: "./lib.cjs" has no export "two"'],
  [`const m = require('myopic');`, 'm.FINISHED', {}, 'a.js:4: "myopic" has no export "FINISHED"'],
  [`import { define } from 'myopic'; define();`, '0', {}, 'a.js:2: "myopic" has no export "define"'],
  [
    `import './b.ts';`,
    '0',
    { 'b.ts': `import { NO } from 'myopic'; export const f = () => NO as string;` },
    'b.ts:1: "myopic" has no export "NO"',
  ],
  [
    `import { x } from './b.js';`,
    'x',
    { 'b.js': `export * from './c.ts';`, 'c.ts': `\n\nexport { two as x } from './lib.js';` },
    'c.ts:3: "./lib.js" has no export "two"',
  ],
  [
    `import { two } from './b.js';`,
    'two',
    { 'b.js': `import { two } from './lib.js'; export { two };` },
    'b.js:1: "./lib.js" has no export "two"',
  ],
  [
    `import '#b';`,
    '0',
    { 'package.json': '{"imports": {"#b": "./b.ts"}}', 'b.ts': `import { NO } from 'myopic'; export const x = NO;` },
    'b.ts:1: "myopic" has no export "NO"',
  ],
])('%s is refused', async (head, use, more, message) => {
  await expect(load({ 'a.js': main(head, use), ...lib, ...more })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(message),
  });
});

test.each([
  ['a.ts', `import { View, FINISH } from 'myopic'; let v: View;`, 'FINISH', 0],
  ['a.ts', `import * as m from 'myopic'; let v: m.View;`, 'm.FINISH', 0],
  ['a.ts', `import { View } from 'myopic'; export { View }; export { Algorithm } from 'myopic';`, '0', 0],
  ['a.js', `import * as m from 'myopic';`, `m.newer ?? typeof m.other`, 0],
  ['a.js', `const { two = 2, three } = require('./lib.cjs');`, 'three ? two : 0', 0],
  [
    'a.js',
    `import c from './lib.cjs'; import d from './data.json'; import fs from 'fs';`,
    'c.one + d.two + fs.statSync',
    0,
  ],
  ['a.js', `import { b } from './b.js'; export const a = 1;`, 'b', 0],
  ['a.js', `import { View } from 'myopic';`, '0', 1],
  ['a.js', `export { two } from './lib.js';`, '0', 1],
  ['a.js', `const data = require('./data.json');`, 'data.two', 1],
])('%s with %s still loads', async (file, head, use, warnings) => {
  const warn = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const cycle = { 'b.js': `import { a } from './a.js'; export const b = () => a;` };
  expect((await load({ [file]: main(head, use), ...lib, ...cycle })).name).toBe('a');
  expect(warn).toHaveBeenCalledTimes(warnings);
});
