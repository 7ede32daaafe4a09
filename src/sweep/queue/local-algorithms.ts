import * as v from 'valibot';
import { builtIns } from '../../algorithms/index.js';
import { version } from '../../base/package.js';
import { loadAlgorithm } from '../../load/algorithm.js';
import { type Origin, origins } from '../../model/algorithm/origin.js';
import { type Notice, noticeSchema, versionSchema } from './messages.js';

/** A worker's own copy of an algorithm. */
export interface Copy {
  readonly name: string;
  readonly fingerprint: string;
  /** The name of a built-in, or a path from the worker's command line. */
  readonly source: string;
}

export interface Match {
  readonly notice: Notice;
  readonly source: string;
}

export interface Refusal {
  readonly refusal: string;
}

/** All that a worker will ever run: the algorithms that it was started with, and the built-ins. */
export async function loadLocalAlgorithms(sources: readonly string[]): Promise<Copy[]> {
  const copies: Copy[] = [];
  for (const given of new Set([...sources, ...builtIns.map(({ name }) => name)])) {
    const algorithm = await loadAlgorithm(given);
    const origin = origins.get(algorithm) as Origin;
    copies.push({ name: algorithm.name, fingerprint: await origin.fingerprint(), source: origin.source });
  }
  return copies;
}

/** The copy that a notice asks for. The name in the notice is only ever compared. */
export function match(algorithms: readonly Copy[], notice: unknown): Match | Refusal {
  if (v.is(versionSchema, notice) && notice.version !== version) {
    return { refusal: `the sweep is run by myopic ${notice.version}, and the worker by myopic ${version}` };
  }
  const { success, output } = v.safeParse(noticeSchema, notice);
  if (!success) return { refusal: 'the description of the sweep is malformed' };
  const { algorithm, fingerprint } = output.plan;
  const namesakes = algorithms.filter(({ name }) => name === algorithm);
  const copy = namesakes.find((namesake) => namesake.fingerprint === fingerprint);
  if (copy) return { notice: output, source: copy.source };
  return {
    refusal:
      namesakes.length === 0
        ? `the worker has no algorithm named ${algorithm}; start it with a copy: myopic worker FILE --queue URL`
        : `the worker's ${algorithm} has fingerprint ${namesakes[0].fingerprint}, and the sweep's has ${fingerprint}; restart the worker with the same text`,
  };
}
