import { builtIns } from '../algorithms/index.js';
import type { Algorithm } from '../model/algorithm/algorithm.js';
import { builtIn } from './built-in.js';

export { builtIn };

/** The algorithm that a command line names: a built-in, a `.rules` file, or a `.ts` or `.js` file, which is run. */
export async function loadAlgorithm(source: string): Promise<Algorithm> {
  const isPath = /[/\\]|\.[a-z]+$/i.test(source) && !builtIns.some(({ name }) => name === source);
  if (!isPath) return builtIn(source);
  // Notepad adds ".txt" unasked.
  if (/\.rules(\.txt)?$/i.test(source)) return (await import('./table-file.js')).loadTableFile(source);
  return (await import('./algorithm-file.js')).loadAlgorithmFile(source, loadAlgorithm);
}
