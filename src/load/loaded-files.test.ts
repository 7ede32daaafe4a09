import { expect, test } from 'vitest';
import { origins } from '../model/algorithm/origin.js';
import { fields, load } from './test-support/files.js';

const esm = (value) => `export const x = ${value};`;
const cjs = (value) => `exports.x = ${value};`;
const other = (value) => `export default { name: 'b${value}', ${fields} };`;
const beside = (file) => `new URL('./${file}', import.meta.url)`;

test.each([
  [
    'an alias',
    `import '#b';`,
    'c.js',
    esm,
    { 'package.json': '{"imports": {"#b": "./b.js"}}', 'b.js': `import './c.js';` },
  ],
  ['a URL', `await import(${beside('b.js')}.href);`, 'c.js', esm, { 'b.js': `import './c.js';` }],
  [
    'the name of its own package',
    `import 'me';`,
    'c.mjs',
    esm,
    { 'package.json': '{"name": "me", "exports": "./b.mjs"}', 'b.mjs': `import './c.mjs';` },
  ],
  [
    "a package's package",
    `import 'p';`,
    'node_modules/q/index.js',
    cjs,
    { 'node_modules/p/index.js': `require('q');` },
  ],
  [
    'a computed name in a package',
    `import 'p';`,
    'node_modules/p/c.js',
    cjs,
    { 'node_modules/p/index.js': `require('./' + 'c');` },
  ],
  [
    'createRequire',
    `import { createRequire } from 'node:module'; createRequire(import.meta.url)('./b.cjs');`,
    'c.cjs',
    cjs,
    { 'b.cjs': `require('./c.cjs');` },
  ],
  ['readFileSync', `import fs from 'node:fs'; fs.readFileSync(${beside('c.txt')});`, 'c.txt', String, {}],
  ['fs/promises', `import { readFile } from 'fs/promises'; await readFile(${beside('c.txt')});`, 'c.txt', String, {}],
  [
    'loadAlgorithm',
    `import { loadAlgorithm } from 'myopic'; await loadAlgorithm(${beside('c.js')}.pathname);`,
    'c.js',
    other,
    {},
  ],
])('the fingerprint covers a file loaded through %s, and not its folder', async (_, head, file, text, more) => {
  const fingerprint = async (value) => {
    const files = { 'a.js': `${head} export default { name: 'a', ${fields} };`, [file]: text(value), ...more };
    return origins.get(await load(files)).fingerprint();
  };
  const first = await fingerprint(1);
  expect(await fingerprint(1)).toBe(first);
  expect(await fingerprint(2)).not.toBe(first);
});
