import { InputError } from '../base/errors.js';

/** The error with its place (a file, a line) put in front, if it is an {@link InputError}. */
export function withPlace(place: string, error: unknown): unknown {
  return error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
}

/** Runs `read`, and puts `place` in front of any complaint about the input. */
export function located<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw withPlace(place, error);
  }
}

export function errorAt(line: number, problem: string): InputError {
  return new InputError(`line ${line}: ${problem}`);
}
