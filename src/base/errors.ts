/** Something the user gave is wrong. The message names the cause and the place; the command line exits with 2. */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The error for a name that is not among the known ones. */
export function unknownName(what: string, name: string, known: Iterable<string>): InputError {
  return new InputError(`unknown ${what} "${name}"; known: ${[...known].join(', ') || 'none'}`);
}
