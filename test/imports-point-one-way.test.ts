import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { root } from './test-support/cli.js';

const page = readFileSync(join(root, 'docs/architecture.md'), 'utf8');
const rows = [...page.matchAll(/^\| `(\w+)` \|.*\|(.*)\|$/gm)].map(([, folder, imports]) => ({
  folder,
  imports: imports.trim() === 'any' ? undefined : (imports.match(/\w+/g) ?? []),
}));

const pathOf = (folder) => join(root, folder === 'properties' ? '' : 'src', folder);
const folderOf = (file) =>
  relative(root, file)
    .split(sep)
    .find((part) => part !== 'src');

function importsOf(folder) {
  const files = readdirSync(pathOf(folder), { recursive: true })
    .filter((file) => file.endsWith('.ts') && !/\.test\.ts$|test-support/.test(file))
    .map((file) => join(pathOf(folder), file));
  const imported = files.flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.\.\/[^']+)'/g)].map(([, path]) =>
      folderOf(join(dirname(file), path)),
    ),
  );
  return [...new Set(imported)]
    .filter((other) => other !== folder && !(folder === 'load' && other === 'exports.js'))
    .sort();
}

test('the table of docs/architecture.md has every folder', () => {
  const folders = readdirSync(join(root, 'src')).filter((name) => !name.includes('.'));
  expect(rows.map(({ folder }) => folder).sort()).toEqual([...folders, 'properties'].sort());
});

test.each(rows.filter(({ imports }) => imports))('$folder imports what the table says, from below', (row) => {
  expect(importsOf(row.folder)).toEqual(row.imports);
  const below = rows.slice(rows.indexOf(row) + 1).map(({ folder }) => folder);
  expect(below).toEqual(expect.arrayContaining(row.imports));
});

const files = readdirSync(join(root, 'src'), { recursive: true }).filter((file) => /(?<!\.test)\.ts$/.test(file));
const imports = new Map(
  files.map((file) => {
    const code = readFileSync(join(root, 'src', file), 'utf8').replace(/^(import|export) type [^;]*;/gm, '');
    const paths = [...code.matchAll(/(?:from |import\()'(\.[^']+)\.js'/g)];
    return [file, paths.map(([, path]) => join(dirname(file), `${path}.ts`))];
  }),
);

/** All that some files import at any depth, but for types. */
function reachedFrom(...starts) {
  const reached = new Set(starts.flatMap((file) => imports.get(file)));
  for (const one of reached) for (const next of imports.get(one) ?? []) reached.add(next);
  return [...reached];
}

test('no file comes to import itself, but for types', () => {
  expect(imports.get('index.ts')).toContain('exports.ts');
  expect(files.filter((file) => reachedFrom(file).includes(file))).toEqual([]);
});

test('the checker of proofs and the search for them share only the model', () => {
  for (const side of ['proof/checker/', 'proof/search/']) {
    const reached = reachedFrom(...files.filter((file) => file.startsWith(side)));
    expect(reached).toContain('model/semantics/transitions.ts');
    expect(reached.filter((file) => !file.startsWith(side) && !/^(base|graph|model)\//.test(file))).toEqual([]);
  }
  expect(reachedFrom('proof/verify.ts').filter((file) => file.startsWith('proof/search/'))).toEqual([]);
});
