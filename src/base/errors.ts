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

/** Every key of a type, or of any member of a union. */
export type Keys<T> = Readonly<Record<T extends unknown ? keyof T : never, true>>;

/** A misspelled option would make a search answer another question than the one asked. */
export function refuseUnknown(what: string, given: object, known: object): void {
  const unknown = Object.keys(given).find((key) => !Object.hasOwn(known, key));
  if (unknown !== undefined) throw unknownName(what, unknown, Object.keys(known));
}
