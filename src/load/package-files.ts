import { readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { isAbsolute, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createJiti } from 'jiti';
import { packageFile } from '../base/package.js';

const SPECIFIER = /(?:\bfrom|\bimport\s*\(?|\brequire\s*\()\s*["'`]([^"'`\s]+)["'`]/g;
const OWN_CODE = packageFile('dist') + sep;
const { cache } = createRequire(import.meta.url);

/** The entry files, and all that their text imports at any depth. Node tells no one which ES modules it loads. */
export function importedFrom(entries: Iterable<string>): string[] {
  return closure(entries, (file) => {
    if (!/\.[cm]?[jt]sx?$/.test(file)) return [];
    const ids = new Set([...readFileSync(file, 'latin1').matchAll(SPECIFIER)].map(([, id]) => id));
    const wanted = [...ids].filter((id) => id !== 'myopic' && !isBuiltin(id));
    if (wanted.length === 0) return [];
    const jiti = createJiti(file, { fsCache: false });
    // A package may have one entry for `import` and another for `require`.
    return wanted.flatMap((id) => [
      ...attempt(() => fileURLToPath(jiti.esmResolve(id))),
      ...attempt(() => jiti.resolve(id)),
    ]);
  });
}

/** The files, and all that they have required so far, also under computed names. */
export function requiredBy(files: Iterable<string>): string[] {
  return closure(files, (file) => cache[file]?.children.map(({ filename }) => filename) ?? []);
}

function closure(entries: Iterable<string>, next: (file: string) => readonly string[]): string[] {
  const isForeign = (file: string): boolean => isAbsolute(file ?? '') && !file.startsWith(OWN_CODE);
  const files = new Set([...entries].filter(isForeign));
  for (const file of files)
    for (const found of attempt(() => next(file)).flat()) if (isForeign(found)) files.add(found);
  return [...files];
}

/** What looks like an import may be a comment, or an optional package. */
function attempt<T>(act: () => T): T[] {
  try {
    return [act()];
  } catch {
    return [];
  }
}
