import { expect, onTestFinished, test } from 'vitest';
import { revisions } from '../algorithms/revisions.js';
import { origins } from '../model/algorithm/origin.js';
import { builtIn } from './algorithm.js';
import { fields, load } from './test-support/files.js';

test.each([
  [
    'TypeScript',
    { 'a.ts': `import { FINISH, type View } from 'myopic'; enum E { A }\nexport default { name: FINISH, ${fields} };` },
  ],
  ['an ES module', { 'a.mjs': `import { FINISH } from 'myopic'; export default { name: FINISH, ${fields} };` }],
  ['CommonJS', { 'a.js': `const { FINISH } = require('myopic'); module.exports = { name: FINISH, ${fields} };` }],
  ['one named export', { 'a.ts': `export const size = 1; export const mine = { name: 'FINISH', ${fields} };` }],
  ['a shebang and top-level await', { 'a.js': `#!/bin/node\nexport default { name: await 'FINISH', ${fields} };` }],
  ['a byte-order mark', { 'a.ts': `\ufeffexport default { name: 'FINISH', ${fields} };` }],
  ['UTF-16', { 'a.ts': Buffer.from(`\ufeffexport default { name: 'FINISH', ${fields} };`, 'utf16le') }],
  [
    'imports of every kind',
    {
      'a.ts': `import { f } from './lib/f.js'; import i from './i.cjs'; import n from './n.json'; import path from 'node:path';
        import sh from 'sh'; export default { name: path.basename(f + i + n.text + sh), ${fields} };`,
      'lib/f.ts': `export { f } from '../g.mjs';`,
      'g.mjs': `import { FINISH } from 'myopic'; export const f = FINISH[0];`,
      'i.cjs': `module.exports = 'I';`,
      'n.json': '{"text": "NI"}',
      'node_modules/sh/index.js': `module.exports = 'SH';`,
    },
  ],
  [
    'loops of every shape, which the guards leave as they are',
    {
      'a.ts': `let n = 0;
        outer: inner: for (let i = 0; i < 40; i++) for (const j of [1, 2]) { if (j === 2) continue outer; n++; }
        if (n) do n++; while (n < 100); else while (true);
        switch (n) { case 100: for (const key in { a: 1 }) n++; }
        export default { name: n === 101 ? 'FINISH' : 'wrong', ${fields} };`,
    },
  ],
])('loads %s', async (_, files) => {
  expect((await load(files)).name).toBe('FINISH');
});

test.each([
  [{ 'a.ts': '\nconst x = = 1;' }, /a\.ts:2: syntax error: Unexpected token$/],
  [{ 'a.ts': `import './b.js';`, 'b.js': '\n\nlet let;' }, /b\.js:3: syntax error/],
  [{ 'a.ts': `\nimport './gone.js';` }, /a\.ts:2: cannot find "\.\/gone\.js"$/],
  [{ 'a.js': `\n\nrequire('gone');` }, /a\.js:3: cannot find "gone"$/],
  [{ 'a.ts': `import './b.json';`, 'b.json': '{' }, /b\.json: /],
  [{ 'a.ts': `\nthrow new Error('no');` }, /a\.ts:2: it threw: no$/],
  [{ 'a.ts': '\n\nwhile (true) {}' }, /a\.ts:3: a loop has not ended/],
  [{ 'a.js': 'const all = [];\nfor (;;) all.push(1);' }, /a\.js:2: a loop has not ended/],
  [{ 'a.ts': '' }, /exports no algorithm/],
  [{ 'a.ts': `export const a = { ${fields} }, b = { ${fields} };` }, /several algorithms \(a, b\)/],
  [{ 'a.ts': `import { defineAlgorithm } from 'myopic';\ndefineAlgorithm({ name: 'x' });` }, /a\.ts:2: .*"visibility"/],
  [{ 'a.py': '' }, /must be a \.ts or \.js file/],
])('refuses %j', async (files, message) => {
  await expect(load(files)).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
});

test('the fingerprint follows the text of imported files, and not the folder', async () => {
  const fingerprint = async (name) => {
    const main = `import { name } from './name.js'; export default { name, ${fields} };`;
    return origins.get(await load({ 'a.ts': main, 'name.ts': `export const name = '${name}';` })).fingerprint();
  };
  expect(await fingerprint('one')).toBe(await fingerprint('one'));
  expect(await fingerprint('one')).not.toBe(await fingerprint('two'));
});

test('a file that exports a built-in leaves it a built-in', async () => {
  const loaded = await load({
    'a.ts': `import { builtIn } from 'myopic'; export default builtIn('tree-single-door');`,
  });
  expect(origins.get(loaded).builtIn).toBe(false);
  expect(origins.get(builtIn('tree-single-door')).builtIn).toBe(true);
});

test('a new revision of a built-in changes its fingerprint and that of a file that wraps it, and no other', async () => {
  const algorithms = [
    builtIn('tree-single-door'),
    await load({ 'a.js': `import { builtIn } from 'myopic'; export default { ...builtIn('tree-single-door') };` }),
    await load({ 'a.js': `export default { name: 'own', ${fields} };` }),
  ];
  const fingerprints = () => Promise.all(algorithms.map((algorithm) => origins.get(algorithm).fingerprint()));
  const before = await fingerprints();
  revisions['tree-single-door']++;
  onTestFinished(() => void revisions['tree-single-door']--);
  expect((await fingerprints()).map((after, index) => after !== before[index])).toEqual([true, true, false]);
});
