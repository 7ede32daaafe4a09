import { fileURLToPath } from 'node:url';
import { packageFile } from '../../base/package.js';

const ENGINE_FOLDERS = ['src', 'dist'].map(packageFile);

/** The engine's functions that call users' code. Frames beyond them belong to whoever started the search. */
const GATES = ['Decider.looks', 'new Decider', 'guarded'];

/** ` at FILE:LINE` for the innermost frame of an error that lies in the user's code, or nothing. */
export function locationOf(error: unknown): string {
  const stack = error instanceof Error ? (error.stack ?? '') : '';
  for (const [, awaiting, name, place, line] of stack.matchAll(/^\s+at (async )?(?:(.*?) \()?(.+?):(\d+):\d+\)?$/gm)) {
    const file = place.startsWith('file:') ? fileURLToPath(place) : place;
    const inEngine = ENGINE_FOLDERS.some((folder) => file.startsWith(folder));
    if (awaiting || (inEngine && GATES.includes(name))) break;
    if (!inEngine && !file.startsWith('node:') && !file.includes('node_modules')) return ` at ${file}:${line}`;
  }
  return '';
}
