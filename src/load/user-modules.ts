import { Console } from 'node:console';
import { readFileSync } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInThisContext } from 'node:vm';
import { createJiti, type Jiti } from 'jiti';
import { InputError, messageOf } from '../base/errors.js';
import type { Landmark } from '../model/algorithm/origin.js';
import { guards } from './guards.js';
import type { ImportedName } from './imported-names.js';
import { GUARDS, instrument } from './instrument.js';
import { isPath, type LoadedFiles } from './loaded-files.js';
import { ImportCheck } from './missing-imports.js';
import type { Suspicion } from './suspicions.js';
import { watchedModule } from './watched-modules.js';

export type Exports = Record<string, unknown>;

const PARAMETERS = 'exports, require, module, __filename, __dirname, jitiImport, jitiESMResolve';

/**
 * Runs a user's file and the local files that it imports. jiti compiles and resolves them, but does not run them: it
 * would hand plain JavaScript to Node, with no guards in its loops and perhaps another copy of myopic.
 */
export class UserModules {
  /** The `FILE:LINE` of each landmark. */
  readonly landmarks = new Map<Landmark, string[]>();
  /** What the text of the files gives away. */
  readonly suspicions: (Suspicion & { readonly place: string })[] = [];
  readonly #api: object;
  readonly #files: LoadedFiles;
  readonly #modules = new Map<string, { exports: Exports }>();
  readonly #finished = new Set<string>();
  readonly #imports = new ImportCheck();
  #isLoaded = false;

  /** `api` is what the files get for `myopic`. */
  constructor(api: object, files: LoadedFiles) {
    this.#api = api;
    this.#files = files;
  }

  /** Runs the first file, and gives its exports and the warnings about imports. */
  async load(file: string): Promise<[Exports, warnings: string[]]> {
    // An import that does not exist is the likely cause of a crash, so its error goes first.
    const exports = await this.#import(file).catch((error) => {
      this.#checkImports();
      throw error;
    });
    this.#isLoaded = true;
    return [exports, this.#checkImports()];
  }

  #checkImports(): string[] {
    return this.#imports.run((file) => !this.#finished.has(file));
  }

  async #import(file: string): Promise<Exports> {
    if (!this.#modules.has(file)) {
      await this.#run(file, true);
      this.#finished.add(file);
    }
    const exports = this.#exportsOf(file);
    return exports?.__esModule ? exports : { ...exports, default: exports };
  }

  #require(file: string): Exports {
    if (!this.#modules.has(file)) {
      this.#run(file, false);
      this.#finished.add(file);
    }
    return this.#exportsOf(file);
  }

  #exportsOf(file: string): Exports {
    return this.#modules.get(file)?.exports as Exports;
  }

  #run(file: string, async: boolean): unknown {
    const module = { exports: {} };
    this.#modules.set(file, module);
    const source = readSource(file);
    this.#files.ran(file, source);
    if (file.endsWith('.json')) {
      module.exports = parseJson(file, source);
      return undefined;
    }
    const jiti = this.#jitiFor(file);
    const code = jiti.transform({ source, filename: file, ts: /\.[cm]?ts$/.test(file), async });
    const wrapped = `(${GUARDS}, console) => ${async ? 'async ' : ''}function (${PARAMETERS}) { ${code}\n}`;
    // What a file prints must not end up in the JSON on standard output.
    const body = runInThisContext(wrapped, { filename: file })(guards, new Console(process.stderr));
    const supply = (id: string, exports: unknown, path?: string): unknown => {
      this.#imports.supplied(file, id, { exports, file: path });
      return exports;
    };
    const required = new Map<string, unknown>();
    const require = (id: string): unknown => {
      // It may be called for every look.
      if (required.has(id)) return required.get(id);
      const path = this.#resolveLocal(jiti, id, file, false);
      const exports = supply(id, path ? this.#require(path) : (watchedModule(id, this.#files) ?? jiti(id)), path);
      if (!path || this.#finished.has(path)) required.set(id, exports);
      if (this.#isLoaded) this.#checkImports();
      return exports;
    };
    const load = async (id: string): Promise<unknown> => {
      const path = this.#resolveLocal(jiti, id, file, true);
      return supply(id, await (path ? this.#import(path) : (watchedModule(id, this.#files) ?? jiti.import(id))), path);
    };
    return body.call(module.exports, module.exports, require, module, file, dirname(file), load, jiti.esmResolve);
  }

  #jitiFor(file: string): Jiti {
    const shared = { interopDefault: false, fsCache: false, virtualModules: { myopic: this.#api } };
    const packages = createJiti(file, shared);
    const note = (landmark: Landmark, line: number): void => {
      if (!this.landmarks.has(landmark)) this.landmarks.set(landmark, []);
      this.landmarks.get(landmark)?.push(`${file}:${line}`);
    };
    const suspect = (suspicion: Suspicion, line: number): void => {
      this.suspicions.push({ ...suspicion, place: ` at ${file}:${line}` });
    };
    const names: ImportedName[] = [];
    this.#imports.names.set(file, names);
    packages.transform = (options) => {
      const { code, error } =
        packages.options.transform?.({
          ...options,
          babel: { plugins: [instrument(note, (name) => names.push(name), suspect)] },
        }) ?? {};
      if (error) throw syntaxError(file, error);
      return (code as string).replace(/^#!/, '//');
    };
    return packages;
  }

  /** The user's file behind a path, a URL or an alias such as `#lib`, and nothing for a package. */
  #resolveLocal(jiti: Jiti, id: string, importer: string, async: boolean): string | undefined {
    if (id === 'myopic') return undefined;
    try {
      const path = jiti.resolve(id);
      if (!isAbsolute(path)) return undefined;
      this.#files.imported(importer, { id, path, text: isPath(id) ? '' : readSource(path) });
      if (isPath(id)) return path;
      const entry = async ? fileURLToPath(jiti.esmResolve(id)) : path;
      if (/^(#|file:)/.test(id) && /\.([cm]?[jt]s|json)$/.test(entry) && !entry.includes('node_modules')) return entry;
      this.#files.leftToNode(entry);
      return undefined;
    } catch {
      const lines = this.#files.texts.get(importer)?.split('\n') ?? [];
      const line = lines.findIndex((text) => text.includes(`'${id}'`) || text.includes(`"${id}"`)) + 1;
      throw new InputError(`${importer}${line > 0 ? `:${line}` : ''}: cannot find "${id}"`);
    }
  }
}

/** Editors on Windows may write a byte-order mark, and UTF-16. */
function readSource(file: string): string {
  const bytes = readFileSync(file);
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
}

function parseJson(file: string, text: string): Exports {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${file}: ${messageOf(error)}`);
  }
}

function syntaxError(file: string, error: Error & { loc?: { line: number } }): InputError {
  const cause = error.message
    .split('\n')[0]
    .replace(/^(\/|unknown file): /, '')
    .replace(/\.? \(\d+:\d+\):?$/, '');
  return new InputError(`${file}${error.loc ? `:${error.loc.line}` : ''}: syntax error: ${cause}`);
}
