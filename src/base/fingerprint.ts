import type { XXHashAPI } from 'xxhash-wasm';

let loaded: Promise<XXHashAPI> | undefined;

export function hasher(): Promise<XXHashAPI> {
  loaded ??= import('xxhash-wasm').then(({ default: xxhash }) => xxhash());
  return loaded;
}

/** The 64-bit xxhash of a text, in hexadecimal. */
export async function fingerprintOf(text: string): Promise<string> {
  return (await hasher()).h64ToString(text);
}
