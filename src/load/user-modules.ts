import { Console } from 'node:console';
import { readFileSync } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import { runInThisContext } from 'node:vm';
import { createJiti, type Jiti } from 'jiti';
import { InputError, messageOf } from '../base/errors.js';
import type { Landmark } from '../model/algorithm/origin.js';
import { guards } from './guards.js';
import { GUARDS, instrument } from './instrument.js';

export type Exports = Record<string, unknown>;

const PARAMETERS = 'exports, require, module, __filename, __dirname, jitiImport, jitiESMResolve';

/**
 * Runs a user's file and the local files that it imports. jiti compiles and resolves them, but does not run them: it
 * would hand plain JavaScript to Node, with no guards in its loops and perhaps another copy of myopic.
 */
export class UserModules {
  /** The text of each file that was run, by its absolute path. */
  readonly texts = new Map<string, string>();
  /** The text of the entry file of each package that was imported, by its name. */
  readonly packages = new Map<string, string>();
  /** The `FILE:LINE` of each landmark. */
  readonly landmarks = new Map<Landmark, string[]>();
  readonly #api: object;
  readonly #modules = new Map<string, { exports: Exports }>();

  /** `api` is what the files get for `myopic`. */
  constructor(api: object) {
    this.#api = api;
  }

  async import(file: string): Promise<Exports> {
    await this.#run(file, true);
    const exports = this.#exportsOf(file);
    return exports?.__esModule ? exports : { ...exports, default: exports };
  }

  #require(file: string): Exports {
    this.#run(file, false);
    return this.#exportsOf(file);
  }

  #exportsOf(file: string): Exports {
    return this.#modules.get(file)?.exports as Exports;
  }

  #run(file: string, async: boolean): unknown {
    if (this.#modules.has(file)) return undefined;
    const module = { exports: {} };
    this.#modules.set(file, module);
    const source = readSource(file);
    this.texts.set(file, source);
    if (file.endsWith('.json')) {
      module.exports = parseJson(file, source);
      return undefined;
    }
    const jiti = this.#jitiFor(file);
    const code = jiti.transform({ source, filename: file, ts: /\.[cm]?ts$/.test(file), async });
    const wrapped = `(${GUARDS}, console) => ${async ? 'async ' : ''}function (${PARAMETERS}) { ${code}\n}`;
    // What a file prints must not end up in the JSON on standard output.
    const body = runInThisContext(wrapped, { filename: file })(guards, new Console(process.stderr));
    const local = (id: string): string | undefined => this.#resolveLocal(jiti, id, file);
    const require = (id: string): unknown => {
      const path = local(id);
      return path ? this.#require(path) : jiti(id);
    };
    const load = (id: string): unknown => {
      const path = local(id);
      return path ? this.import(path) : jiti.import(id);
    };
    return body.call(module.exports, module.exports, require, module, file, dirname(file), load, jiti.esmResolve);
  }

  #jitiFor(file: string): Jiti {
    const shared = { interopDefault: false, fsCache: false, virtualModules: { myopic: this.#api } };
    const packages = createJiti(file, shared);
    const note = (landmark: Landmark, line: number): void => {
      this.landmarks.set(landmark, [...(this.landmarks.get(landmark) ?? []), `${file}:${line}`]);
    };
    packages.transform = (options) => {
      const { code, error } =
        packages.options.transform?.({ ...options, babel: { plugins: [instrument(note)] } }) ?? {};
      if (error) throw syntaxError(file, error);
      return (code as string).replace(/^#!/, '//');
    };
    return packages;
  }

  /** The file behind a relative import, and nothing for a package. */
  #resolveLocal(jiti: Jiti, id: string, importer: string): string | undefined {
    if (id === 'myopic') return undefined;
    try {
      const path = jiti.resolve(id);
      if (id.startsWith('.') || isAbsolute(id)) return path;
      if (isAbsolute(path)) this.packages.set(id, readSource(path));
      return undefined;
    } catch {
      const lines = this.texts.get(importer)?.split('\n') ?? [];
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
