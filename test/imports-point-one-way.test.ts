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
    .filter((other) => other !== folder && !(folder === 'load' && other === 'index.js'))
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
