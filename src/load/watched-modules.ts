import fs from 'node:fs';
import nodeModule from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { LoadedFiles } from './loaded-files.js';

/** For Node's modules that load files, a copy that reports them. Patching the originals would catch Node's own reads. */
export function watchedModule(id: string, files: LoadedFiles): object | undefined {
  const promises = (): object => watchReads(fs.promises, ['readFile', 'open'], files);
  switch (id.replace(/^node:/, '')) {
    case 'fs':
      return withDefault({
        ...watchReads(fs, ['readFileSync', 'readFile', 'createReadStream', 'openSync', 'open'], files),
        promises: promises(),
      });
    case 'fs/promises':
      return withDefault(promises());
    case 'module':
      return withDefault({ ...nodeModule, createRequire: (from: string | URL) => watchedRequire(from, files) });
    default:
      return undefined;
  }
}

function withDefault(module: object): object {
  return { ...module, default: module };
}

function watchReads(module: object, readers: readonly string[], files: LoadedFiles): object {
  const copy: Record<string, unknown> = { ...module };
  for (const name of readers) {
    const original = copy[name] as (...args: unknown[]) => unknown;
    copy[name] = (...args: unknown[]): unknown => {
      const [path, flags] = args;
      const isWritten = name.startsWith('open') && typeof flags === 'string' && !flags.startsWith('r');
      if (!isWritten && path instanceof URL) files.read(fileURLToPath(path));
      else if (!isWritten && (typeof path === 'string' || Buffer.isBuffer(path))) files.read(resolve(String(path)));
      return original(...args);
    };
  }
  return copy;
}

function watchedRequire(from: string | URL, files: LoadedFiles): NodeJS.Require {
  const original = nodeModule.createRequire(from);
  const watched = (id: string): unknown => {
    if (nodeModule.isBuiltin(id)) return watchedModule(id, files) ?? original(id);
    const exports = original(id);
    files.leftToNode(original.resolve(id));
    return exports;
  };
  return Object.assign(watched, original);
}
