import { readFileSync } from 'node:fs';
import { dirname, isAbsolute, relative } from 'node:path';
import { revisions } from '../algorithms/revisions.js';
import { digestOf, digestOfFile } from '../base/digest.js';
import { fingerprintOf } from '../base/fingerprint.js';
import type { Coverage, Footprint } from './footprint.js';
import { importedFrom, requiredBy } from './package-files.js';

/** An import of a file or a package, with the text of what `require` would find. */
interface Import {
  readonly id: string;
  readonly path: string;
  readonly text: string;
}

/** What had been loaded when the algorithm's file had run. */
interface Sealed {
  readonly texts: ReadonlyMap<string, string>;
  readonly packages: readonly string[];
  readonly required: ReadonlySet<string>;
  readonly read: ReadonlyMap<string, string>;
}

/** Digests, by path, of what the shallow fingerprint leaves out. */
interface DeeperPart {
  readonly code: ReadonlyMap<string, string>;
  readonly data: ReadonlyMap<string, string>;
  readonly usesBuiltIns: boolean;
}

const USES_BUILT_INS = /\b(builtIn|loadAlgorithm)\b/;

/** Every file that an algorithm's file has loaded, in order. Fingerprints hold no paths, so a copy may lie anywhere. */
export class LoadedFiles implements Footprint {
  /** The text of each of the user's files that was run, by its absolute path. */
  readonly texts = new Map<string, string>();
  readonly folder: string;
  readonly #entry: string;
  readonly #imports = new Map<string, Import[]>();
  /** The entry files of the code that was left to Node. */
  readonly #packages = new Set<string>();
  /** Digests of the files that were read as data, or after loading. */
  #read = new Map<string, string>();
  readonly #nested: Footprint[] = [];
  #sealed: Sealed | undefined;
  #deeper: DeeperPart | undefined;

  constructor(entry: string) {
    this.#entry = entry;
    this.folder = dirname(entry);
  }

  ran(file: string, text: string): void {
    this.texts.set(file, text);
    if (this.#sealed) this.read(file);
  }

  imported(importer: string, found: Import): void {
    if (!this.#sealed) this.#imports.set(importer, [...(this.#imports.get(importer) ?? []), found]);
  }

  leftToNode(file: string): void {
    if (this.#packages.has(file)) return;
    this.#packages.add(file);
    if (this.#sealed) for (const part of importedFrom([file])) this.read(part);
  }

  read(file: string): void {
    if (!this.#read.has(file) && !this.#sealed?.read.has(file)) this.#read.set(file, digestOfFile(file));
  }

  /** Takes in another algorithm's file, which this one has loaded. */
  async include(other: Footprint): Promise<void> {
    for (const file of (await other.coverage()).files) this.read(file);
    this.#nested.push(other);
  }

  /** Ends the loading. What comes later cannot be in the fingerprint, and is reported by {@link lateFiles}. */
  seal(): void {
    const packages = [...this.#packages];
    this.#sealed = { texts: new Map(this.texts), packages, required: new Set(requiredBy(packages)), read: this.#read };
    this.#read = new Map();
  }

  lateFiles(folder = this.folder): Record<string, string> {
    for (const file of requiredBy(this.#packages)) if (!this.#sealed?.required.has(file)) this.read(file);
    const own = Object.fromEntries([...this.#read].map(([file, digest]) => [relative(folder, file), digest]));
    return Object.assign(own, ...this.#nested.map((other) => other.lateFiles(folder)));
  }

  async coverage(): Promise<Coverage> {
    const sealed = this.#sealed as Sealed;
    const shallow = this.#shallowPart();
    this.#deeper ??= deeperPart(sealed, shallow.files);
    const { code, usesBuiltIns, data } = this.#deeper;
    const first = await fingerprintOf(shallow.texts.join('\0'));
    const ofCode =
      code.size > 0
        ? await fingerprintOf(JSON.stringify([first, [...code.values()], usesBuiltIns && revisions]))
        : first;
    const missed = [...code.keys(), ...data.keys()];
    return {
      fingerprint: data.size > 0 ? `${ofCode}-${await fingerprintOf([...data.values()].join())}` : ofCode,
      files: [...shallow.files, ...missed],
      shallow: { fingerprint: first, missed },
    };
  }

  /** All that myopic 0.1.0 hashed, in its order: files imported by path, and the entry file behind any other import. */
  #shallowPart(): { files: Set<string>; texts: string[] } {
    const files = new Set<string>();
    const entries = new Map<string, Import>();
    const visit = (file: string): void => {
      if (files.has(file)) return;
      files.add(file);
      for (const found of this.#imports.get(file) ?? []) {
        if (isPath(found.id)) visit(found.path);
        else entries.set(found.id, found);
      }
    };
    visit(this.#entry);
    const texts = [
      ...[...files].map((file) => this.texts.get(file) ?? ''),
      ...[...entries.values()].map(({ text }) => text),
    ];
    for (const { path } of entries.values()) files.add(path);
    return {
      files,
      texts: texts.some((text) => USES_BUILT_INS.test(text)) ? [...texts, JSON.stringify(revisions)] : texts,
    };
  }
}

export function isPath(id: string): boolean {
  return id.startsWith('.') || isAbsolute(id);
}

/** Packages can be large, so they are only read once a fingerprint is asked for. */
function deeperPart({ texts, packages, required, read }: Sealed, known: ReadonlySet<string>): DeeperPart {
  const imported = new Set(importedFrom(packages));
  const code = new Map<string, string>();
  let usesBuiltIns = false;
  for (const file of new Set([...texts.keys(), ...imported])) {
    if (known.has(file)) continue;
    const text = texts.get(file) ?? readFileSync(file, 'latin1');
    code.set(file, digestOf(text));
    usesBuiltIns ||= USES_BUILT_INS.test(text);
  }
  const data = new Map(read);
  for (const file of required) if (!imported.has(file)) data.set(file, digestOfFile(file));
  return { code, usesBuiltIns, data };
}
