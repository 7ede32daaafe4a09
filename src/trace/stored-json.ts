import * as v from 'valibot';
import { InputError } from '../base/errors.js';

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;

export const count = v.custom<number>(isCount, 'not a whole number');
export const positive = v.pipe(count, v.minValue(1));
// One test for the whole list, since a large certificate has millions of numbers.
export const counts = v.custom<number[]>(
  (value) => Array.isArray(value) && value.every(isCount),
  'not a list of whole numbers',
);
export const instance = v.object({ ports: v.array(counts), doors: counts, names: v.optional(v.array(v.string())) });

/** Checks the version and the shape of a stored file's JSON. `kind` is what messages call the file. */
export function parseStored<T>(kind: string, newest: number, schema: v.GenericSchema<unknown, T>, json: unknown): T {
  const { version } = Object(json);
  if (typeof version === 'number' && version > newest) {
    throw new InputError(
      `this ${kind} has format version ${version}, and this myopic reads up to ${newest}; upgrade myopic`,
    );
  }
  const { success, output, issues } = v.safeParse(schema, json, { abortEarly: true });
  if (!success) throw new InputError(`damaged ${kind}: ${v.getDotPath(issues[0])}: ${issues[0].message}`);
  return output;
}

/** JSON with one line for each item of a list. */
export function formatStored(content: object): string {
  const fields = Object.entries(content).map(([key, value]) => {
    const text = Array.isArray(value)
      ? `[${value.map((item) => `\n    ${JSON.stringify(item)}`).join(',')}\n  ]`
      : JSON.stringify(value);
    return `  "${key}": ${text}`;
  });
  return `{\n${fields.join(',\n')}\n}\n`;
}
