import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const require = createRequire(import.meta.url);

export const version: string = require('myopic/package.json').version;

/** The absolute path of a file of this package, the same from the sources and from dist/. */
export function packageFile(relative: string): string {
  return join(dirname(require.resolve('myopic/package.json')), relative);
}
