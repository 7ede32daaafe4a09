import { messageOf } from '../../base/errors.js';
import { lineCounter } from '../lines.js';
import { errorAt, excerpt } from '../located.js';
import { MAX_NESTING } from './attributes.js';

/** For files that people write. A repeated key is an error, since one of its values would be lost. */
export function parseJson(text: string): unknown {
  checkStructure(text, lineCounter(text));
  return parseSyntax(text);
}

/** `JSON.parse`, with the line of an error. */
export function parseSyntax(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const [lineAt, offset] = [lineCounter(text), firstError(text)];
    if (offset >= text.length) throw errorAt(lineAt(text.trimEnd().length), 'the JSON ends too early');
    throw errorAt(lineAt(offset), `not valid JSON from ${excerpt(text.slice(offset, offset + 30).split('\n')[0])} on`);
  }
}

function checkStructure(text: string, lineAt: (offset: number) => number): void {
  const open: (Set<string> | undefined)[] = [];
  for (const { 0: token, 1: key, 2: colon, index } of text.matchAll(
    /[{}[\]]|"([^"\\]*(?:\\.[^"\\]*){0,100000})"?(\s*:)?/g,
  )) {
    if (token === '{' || token === '[') open.push(token === '{' ? new Set() : undefined);
    else if (token === '}' || token === ']') open.pop();
    else if (colon && open.at(-1)?.has(key)) throw errorAt(lineAt(index), `the key ${excerpt(key)} is given twice`);
    else if (colon) open.at(-1)?.add(key);
    if (open.length > MAX_NESTING)
      throw errorAt(lineAt(index), `the nesting is over the limit of ${MAX_NESTING} levels`);
  }
}

/** Node does not always tell the position, so this bisects for the longest start that is merely incomplete. */
function firstError(text: string): number {
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const length = (good + bad) >> 1;
    try {
      JSON.parse(text.slice(0, length));
      good = length;
    } catch (error) {
      const position = /at position (\d+)/.exec(messageOf(error))?.[1];
      if (position !== undefined && Number(position) < length) return Number(position);
      if (position !== undefined || messageOf(error).startsWith('Unexpected end')) good = length;
      else bad = length;
    }
  }
  return good;
}
