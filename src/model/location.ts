import { fileURLToPath } from 'node:url';
import { packageFile } from '../base/package.js';

const ENGINE_FOLDERS = ['src', 'dist'].map(packageFile);

/** ` at FILE:LINE` for the innermost frame of an error that lies in the user's code, or nothing. */
export function locationOf(error: unknown): string {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  for (const [, place, line] of stack.matchAll(/^\s+at (?:.*? \()?(.+?):(\d+):\d+\)?$/gm)) {
    const file = place.startsWith('file:') ? fileURLToPath(place) : place;
    const foreign = file.startsWith('node:') || file.includes('node_modules');
    if (!foreign && !ENGINE_FOLDERS.some((folder) => file.startsWith(folder))) return ` at ${file}:${line}`;
  }
  return '';
}
