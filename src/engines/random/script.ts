import { Topology } from '../../graph/topology.js';
import { actionsOf, keysOf } from '../../model/semantics/step.js';
import type { Violation } from '../../trace/trace.js';
import type { Reduction } from './smaller.js';

/** One robot's part in a turn. */
export interface Cue {
  readonly key: number;
  /** Where a look sends it, if the adversary may choose that. */
  readonly to?: number;
  readonly crashes?: true;
}

/** The turns of a run, without what the algorithm decides. */
export type Script = readonly (readonly Cue[])[];

export function scriptOf({ instance, trace }: Violation): Script {
  const topology = new Topology(instance);
  return trace.steps.map((step) => {
    const keys = keysOf(topology, step);
    return actionsOf(step).map((action, index): Cue => {
      if (action.kind === 'crash') return { key: keys[index], crashes: true };
      return { key: keys[index], to: action.kind === 'look' ? (action.to ?? undefined) : undefined };
    });
  });
}

/** The same turns on a smaller instance, without those of robots that are gone. */
export function project(script: Script, from: Topology, { image, robots }: Reduction, to: Topology): Script {
  const keyImage = (key: number): number => {
    if (from.start) return robots?.[key] ?? -1;
    if (key < from.vertexCount) return image[key];
    const [one, other] = from.edges[key - from.vertexCount].map((end) => image[end]);
    return one < 0 || other < 0 ? -1 : to.edgePlace(one, other);
  };
  const cueImage = (cue: Cue): Cue => ({
    ...cue,
    key: keyImage(cue.key),
    to: cue.to === undefined ? undefined : image[cue.to],
  });
  return script.map((turn) => turn.map(cueImage).filter(({ key }) => key >= 0)).filter((turn) => turn.length > 0);
}
