import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from './test-support/cli.js';

const guides = readdirSync(join(root, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);
const prose = (file) => readFileSync(file, 'utf8').replace(/^```[\s\S]*?^```$/gm, '');
const linksOf = (file) => [...prose(file).matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);
const anchorsOf = (file) =>
  [...prose(file).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(['README.md', 'counterexamples/README.md', ...guides])('%s has no dead link', (page) => {
  const file = join(root, page);
  const dead = linksOf(file).filter((link) => {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(file), path) : file;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(dead).toEqual([]);
});

test('the README names every page', () => {
  expect(linksOf(join(root, 'README.md'))).toEqual(expect.arrayContaining(guides));
});
