import { appendFileSync, existsSync, mkdirSync, readFileSync, truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import * as v from 'valibot';
import type { XXHashAPI } from 'xxhash-wasm';
import { InputError, messageOf } from '../base/errors.js';
import type { FamilyScope } from './family.js';
import type { Plan } from './plan.js';
import type { Tally } from './tally.js';
import { tallySchema } from './tally-schema.js';

const FORMAT = 'myopic-journal';
const VERSION = 1;

/** All that the results in a journal depend on. Limits and workers are no part of it. */
export type Identity = Plan & FamilyScope;

const headerSchema = v.object({
  format: v.literal(FORMAT),
  version: v.number(),
  sweep: v.optional(v.record(v.string(), v.unknown()), {}),
});
const entrySchema = v.object({ shard: v.string(), tally: v.unknown(), checksum: v.string() });

const FIELD_NAMES: Readonly<Record<string, string>> = {
  fingerprint: "the algorithm's text (its fingerprint)",
  keepGoing: 'keep-going',
  maxDegree: 'max-degree',
  minGirth: 'min-girth',
};

/** The finished shards of a sweep: a header line, then one line a shard. Only ever appended to. */
export class Journal {
  /** By the id of the shard, what the file held when it was opened. */
  readonly tallies = new Map<string, Tally>();
  readonly #path: string;
  readonly #header: string;
  readonly #identity: Identity;
  readonly #xxhash: XXHashAPI;

  constructor(path: string, identity: Identity, xxhash: XXHashAPI) {
    this.#path = path;
    this.#identity = identity;
    this.#header = `${JSON.stringify({ format: FORMAT, version: VERSION, sweep: identity })}\n`;
    this.#xxhash = xxhash;
  }

  /** Reads the file, and returns the length in bytes of its whole lines. A kill may have torn the last. */
  read(): number {
    const bytes = this.#access('read', () => readFileSync(this.#path));
    const whole = bytes.lastIndexOf('\n') + 1;
    if (whole === 0 && Buffer.from(this.#header).subarray(0, bytes.length).equals(bytes)) return 0;
    const lines = bytes
      .toString('utf8', 0, whole)
      .replace(/^\uFEFF/, '')
      .split('\n');
    this.#checkHeader(lines[0]);
    for (const [index, line] of lines.entries()) if (index > 0 && line.trim() !== '') this.#readEntry(line, index + 1);
    return whole;
  }

  /** Reads the file if there is one, and makes it ready for {@link record}. */
  resume(): void {
    const whole = existsSync(this.#path) ? this.read() : undefined;
    this.#access('write', () => {
      if (whole === undefined) mkdirSync(dirname(this.#path), { recursive: true });
      else truncateSync(this.#path, whole);
      if (!whole) appendFileSync(this.#path, this.#header);
    });
  }

  record(shard: string, tally: Tally): void {
    const line = JSON.stringify({ shard, tally, checksum: this.#checksum(shard, tally) });
    this.#access('write', () => appendFileSync(this.#path, `${line}\n`));
  }

  #checksum(shard: string, tally: unknown): string {
    return this.#xxhash.h64ToString(shard + JSON.stringify(tally));
  }

  #checkHeader(line: string): void {
    const header = parsed(headerSchema, line);
    if (!header) throw new InputError(`${this.#path}: this is no journal of a sweep; it is left as it is`);
    if (header.version !== VERSION) {
      throw new InputError(
        `${this.#path}: the journal has version ${header.version}, and this myopic reads version ${VERSION}`,
      );
    }
    const differences = Object.entries(this.#identity).flatMap(([field, value]) => {
      const [there, here] = [JSON.stringify(header.sweep[field]), JSON.stringify(value)];
      return there === here ? [] : `${FIELD_NAMES[field] ?? field} is ${there} there and ${here} here`;
    });
    if (differences.length > 0)
      throw new InputError(`${this.#path}: the journal is of another sweep: ${differences.join('; ')}`);
  }

  #readEntry(line: string, number: number): void {
    const entry = parsed(entrySchema, line);
    if (!entry || entry.checksum !== this.#checksum(entry.shard, entry.tally) || !v.is(tallySchema, entry.tally)) {
      throw new InputError(
        `${this.#path}: line ${number} of the journal is damaged; delete it, and its shard is searched again`,
      );
    }
    this.tallies.set(entry.shard, entry.tally);
  }

  #access<T>(verb: string, act: () => T): T {
    try {
      return act();
    } catch (error) {
      throw new InputError(`cannot ${verb} the journal ${this.#path}: ${messageOf(error)}`);
    }
  }
}

function parsed<T>(schema: v.GenericSchema<unknown, T>, line: string): T | undefined {
  try {
    return v.parse(schema, JSON.parse(line));
  } catch {
    return undefined;
  }
}
