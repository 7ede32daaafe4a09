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

/** A line number, or a description where a format has no lines. */
export type Place = number | string;

export function placeName(place: Place): string {
  return typeof place === 'number' ? `line ${place}` : place;
}

/** A piece of the input for a message, in quotes and cut short. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

export function errorAt(place: Place, problem: string): InputError {
  return new InputError(`${placeName(place)}: ${problem}`);
}
