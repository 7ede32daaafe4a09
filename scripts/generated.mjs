import { readFileSync, writeFileSync } from 'node:fs';

/** Replaces what stands between `<!-- NAME -->` and `<!-- /NAME -->` in a page of docs/. */
export function writeGenerated(page, name, text) {
  const file = new URL(`../docs/${page}`, import.meta.url);
  const slot = new RegExp(`(?<=<!-- ${name} -->\\n).*(?=<!-- /${name} -->)`, 's');
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace(slot, () => text),
  );
}
