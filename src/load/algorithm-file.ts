import { realpathSync, statSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { InputError, messageOf } from '../base/errors.js';
import { printable } from '../base/text.js';
import { type Algorithm, defineAlgorithm } from '../model/algorithm/algorithm.js';
import { DeterminismAudit } from '../model/algorithm/determinism-audit.js';
import { locationOf } from '../model/algorithm/location.js';
import { Mistake } from '../model/algorithm/mistake.js';
import { origins } from '../model/algorithm/origin.js';
import { footprints } from './footprint.js';
import { LoadedFiles } from './loaded-files.js';
import { noteSuspicion } from './suspicions.js';
import { type Exports, UserModules } from './user-modules.js';

type Loader = (source: string) => Promise<Algorithm>;

/** Runs a `.ts` or `.js` file, and returns the algorithm that it exports. `load` is for the algorithms that it builds on. */
export async function loadAlgorithmFile(path: string, load: Loader): Promise<Algorithm> {
  const file = existingFile(path);
  const files = new LoadedFiles(file);
  const modules = new UserModules(await apiFor(files, load), files);
  let exported: Algorithm;
  try {
    const [exports, warnings] = await modules.load(file);
    if (isMainThread) for (const warning of warnings) console.error(printable(`warning: ${warning}`));
    exported = defineAlgorithm(algorithmAmong(exports));
  } catch (error) {
    const located = [...files.texts.keys()].some((known) => messageOf(error).startsWith(`${known}:`));
    if (error instanceof InputError && located) throw error;
    const cause = error instanceof InputError || error instanceof Mistake ? '' : 'it threw: ';
    throw new InputError(`cannot load ${path}${locationOf(error)}: ${cause}${messageOf(error)}`);
  }
  // A file may export a built-in, which must keep its own origin.
  const algorithm = origins.has(exported) ? { ...exported } : exported;
  for (const { place, ...suspicion } of modules.suspicions) noteSuspicion(algorithm, suspicion, place);
  files.seal();
  footprints.set(algorithm, files);
  origins.set(algorithm, {
    builtIn: false,
    source: file,
    audit: new DeterminismAudit(),
    fingerprint: async () => (await files.coverage()).fingerprint,
    lineOf(landmark) {
      const lines = new Set(modules.landmarks.get(landmark));
      return lines.size === 1 ? [...lines][0] : undefined;
    },
  });
  return algorithm;
}

/** The package's exports, with a `loadAlgorithm` that reports the files behind what it loads. */
async function apiFor(files: LoadedFiles, load: Loader): Promise<object> {
  const api = await import('../exports.js');
  async function loadAlgorithm(source: string): Promise<Algorithm> {
    const algorithm = await load(source);
    const footprint = footprints.get(algorithm);
    if (footprint) await files.include(footprint);
    return algorithm;
  }
  return Object.freeze({ ...api, loadAlgorithm });
}

function existingFile(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new InputError(`${path}: no such file`);
  if (stats.isDirectory()) throw new InputError(`${path}: this is a folder, not an algorithm file`);
  if (!/\.[cm]?[jt]s$/.test(path))
    throw new InputError(`${path}: an algorithm must be a .ts or .js file, or a .rules table`);
  return realpathSync(path);
}

/** The default export, or else the one export that has a `decide`. */
function algorithmAmong(exports: Exports): Algorithm {
  const names = Object.keys(exports).filter((name) => 'decide' in Object(exports[name]));
  if (names.includes('default')) return exports.default as Algorithm;
  if (names.length === 1) return exports[names[0]] as Algorithm;
  const problem = names.length === 0 ? 'no algorithm' : `several algorithms (${names.join(', ')})`;
  throw new InputError(`it exports ${problem}; write: export default defineAlgorithm({ ..., decide(view) { ... } })`);
}
