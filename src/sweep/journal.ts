import { appendFileSync, existsSync, mkdirSync, statSync, truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import * as v from 'valibot';
import type { XXHashAPI } from 'xxhash-wasm';
import { InputError, messageOf } from '../base/errors.js';
import { fileLines } from '../base/file-lines.js';
import { counted } from '../base/text.js';
import type { Coverage } from '../load/footprint.js';
import type { FamilyScope } from './family.js';
import type { ChangedFile } from './late-files.js';
import type { Plan } from './plan.js';
import type { Tally } from './tally.js';
import { tallySchema } from './tally-schema.js';

const FORMAT = 'myopic-journal';
const VERSION = 2;
/** A journal has version 2 only if its sweep has one of these, which a reader of version 1 would overlook. */
const FIELDS_OF_VERSION_2 = ['crashes', 'doorDegree', 'robots', 'start'] as const;
const MAX_LINE_BYTES = 16 * 2 ** 20;

/** All that the results in a journal depend on. Limits and workers are no part of it. */
export type Identity = Plan & FamilyScope;

export interface JournalNews {
  readonly kind: 'reused' | 'warning' | 'error';
  readonly message: string;
}

export interface JournalContext {
  readonly xxhash: XXHashAPI;
  readonly shallow: Coverage['shallow'] | undefined;
  readonly changedFile: ChangedFile;
  readonly tell: (news: JournalNews) => void;
}

const headerSchema = v.object({
  format: v.literal(FORMAT),
  version: v.number(),
  sweep: v.optional(v.record(v.string(), v.unknown()), {}),
});
const entrySchema = v.object({
  shard: v.string(),
  tally: v.unknown(),
  checksum: v.string(),
  fingerprint: v.optional(v.string()),
});

const FIELD_NAMES: Readonly<Record<string, string>> = {
  fingerprint: "the algorithm's text (its fingerprint)",
  doorDegree: 'door-degree',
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
  readonly #context: JournalContext;
  /** Whether the header's fingerprint leaves out some of the algorithm's files. New lines then carry the whole one. */
  #isShallow = false;
  #hasFailed = false;

  constructor(path: string, identity: Identity, context: JournalContext) {
    this.#path = path;
    this.#identity = identity;
    const version = FIELDS_OF_VERSION_2.some((field) => identity[field] !== undefined) ? 2 : 1;
    this.#header = `${JSON.stringify({ format: FORMAT, version, sweep: identity })}\n`;
    this.#context = context;
  }

  /** Reads the file, and returns the length in bytes of its whole lines. A kill may have torn the last. */
  read(): number {
    let [whole, number] = [0, 0];
    this.#access('read', () => {
      for (const { text, end } of fileLines(this.#path, MAX_LINE_BYTES)) {
        number++;
        const isTorn =
          end === undefined && (number > 1 ? text.length < MAX_LINE_BYTES / 4 : this.#header.startsWith(text));
        if (isTorn) break;
        if (number === 1) this.#checkHeader(end === undefined ? '' : text.replace(/^\uFEFF/, ''));
        else if (text.trim() !== '' || end === undefined) this.#readEntry(text, number);
        whole = end ?? whole;
      }
    });
    if (this.#isShallow && this.tallies.size > 0) this.#checkAges();
    return whole;
  }

  /** Reads the file if there is one, and makes it ready for {@link record}. */
  resume(): void {
    const whole = existsSync(this.#path) ? this.read() : undefined;
    this.#access('write', () => {
      if (whole === undefined) mkdirSync(dirname(this.#path), { recursive: true });
      else if (statSync(this.#path).size > whole) truncateSync(this.#path, whole);
      appendFileSync(this.#path, whole ? '' : this.#header);
    });
  }

  /** After a failure it writes no more, so that a torn line stays the last. The sweep goes on. */
  record(shard: string, tally: Tally): void {
    if (this.#hasFailed) return;
    const fingerprint = this.#isShallow ? this.#identity.fingerprint : undefined;
    const line = JSON.stringify({ shard, tally, checksum: this.#checksum(shard, tally), fingerprint });
    try {
      this.#access('write', () => appendFileSync(this.#path, `${line}\n`));
    } catch (error) {
      this.#hasFailed = true;
      this.#context.tell({ kind: 'error', message: `${messageOf(error)}; the sweep goes on without it` });
    }
  }

  /** Of the files that a shallow fingerprint leaves out, only the times of change can be compared. */
  #checkAges(): void {
    const missed = this.#context.shallow?.missed ?? [];
    const changed = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const newer = missed.find((file) => changed(file) > changed(this.#path));
    if (newer !== undefined) {
      throw new InputError(
        `${this.#path}: the journal's fingerprint does not cover ${newer}, which is newer than the journal; start a new journal, or, if that file's content is unchanged, touch the journal`,
      );
    }
    const others = missed.length > 1 ? ` and ${counted(missed.length - 1, 'more file')}` : '';
    this.#context.tell({
      kind: 'warning',
      message: `${this.#path}: the journal's fingerprint does not cover ${missed[0]}${others}; only dates suggest that nothing has changed, so start a new journal for a result to cite`,
    });
  }

  #checksum(shard: string, tally: unknown): string {
    return this.#context.xxhash.h64ToString(shard + JSON.stringify(tally));
  }

  #checkHeader(line: string): void {
    const header = parsed(headerSchema, line);
    if (!header) throw new InputError(`${this.#path}: line 1: this is no journal of a sweep; it is left as it is`);
    if (header.version !== 1 && header.version !== VERSION) {
      throw new InputError(
        `${this.#path}: the journal has version ${header.version}, and this myopic reads versions 1 and ${VERSION}`,
      );
    }
    const { shallow } = this.#context;
    this.#isShallow = !!shallow && shallow.missed.length > 0 && header.sweep.fingerprint === shallow.fingerprint;
    const absent = Object.fromEntries(FIELDS_OF_VERSION_2.map((field) => [field, undefined]));
    const expected = { ...absent, ...this.#identity, ...(this.#isShallow && { fingerprint: shallow?.fingerprint }) };
    const differences = Object.entries(expected).flatMap(([field, value]) => {
      const [there, here] = [header.sweep[field], value].map((item) => JSON.stringify(item) ?? 'not set');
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
    const isOther = entry.fingerprint !== undefined && entry.fingerprint !== this.#identity.fingerprint;
    const changed = isOther ? "the algorithm's text" : this.#context.changedFile(entry.tally);
    if (changed !== undefined)
      throw new InputError(
        `${this.#path}: the journal is of another sweep: ${changed} has changed since line ${number}`,
      );
    this.tallies.set(entry.shard, entry.tally);
  }

  #access<T>(verb: string, act: () => T): T {
    try {
      return act();
    } catch (error) {
      if (error instanceof InputError) throw error;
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
