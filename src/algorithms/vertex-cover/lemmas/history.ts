import {
  type Explanation,
  FINISH,
  observer,
  type Property,
  type Robot,
  type Scene,
  type Transition,
} from '../../../model/api.js';

/** The past of one robot, which the robots themselves do not know. */
export interface Member {
  /** The vertices that it has stood on, from its door to its present or last one. */
  readonly trail: readonly number[];
  /** Where it is going, while it is on an edge. */
  readonly to: number | null;
  readonly finished: boolean;
}

/** The robots of one door, in order of entry. */
export type Chain = readonly Member[];

export type Flaw = Explanation | undefined;

export const vertexOf = ({ trail }: Member): number => trail[trail.length - 1];

/** The trail, with the vertex that it is going to. */
export const courseOf = ({ trail, to }: Member): readonly number[] => (to === null ? trail : [...trail, to]);

export const isOnDoor = (member: Member): boolean => courseOf(member).length === 1;

/** The head first. */
export const unfinished = (chain: Chain): Chain => chain.filter(({ finished }) => !finished);

export function standingRobot(scene: Scene, member: Member): Robot | undefined {
  return member.to === null ? scene.robotsAt(vertexOf(member))[0] : undefined;
}

export function firstFlaw<T>(items: readonly T[], flawOf: (item: T, index: number) => Flaw): Flaw {
  for (const [index, item] of items.entries()) {
    const flaw = flawOf(item, index);
    if (flaw) return flaw;
  }
  return undefined;
}

/** Looks at each unfinished robot with the unfinished one that entered just before it. */
export function flawInPairs(chain: Chain, flawOf: (ahead: Member, behind: Member) => Flaw): Flaw {
  const members = unfinished(chain);
  return firstFlaw(members.slice(1), (behind, index) => flawOf(members[index], behind));
}

/** `at 3` or `on edge 3–4`. */
export function whereIs({ graph }: Scene, member: Member): string {
  const from = graph.name(vertexOf(member));
  return member.to === null ? `at ${from}` : `on edge ${from}–${graph.name(member.to)}`;
}

/** A condition on the chain of each door, in every reachable state. */
export function onChains(name: string, description: string, flawOf: (chain: Chain, scene: Scene) => Flaw): Property {
  const flaw = (history: string, scene: Scene): Flaw => firstFlaw(chainsIn(history), (chain) => flawOf(chain, scene));
  return observer<string>({
    name,
    description,
    initial: ({ graph }) => JSON.stringify(graph.doors.map((door) => [entrant(door)])),
    next: historyAfter,
    holds: (history, scene) => !flaw(history, scene),
    explain: (history, scene) => flaw(history, scene) as Explanation,
  });
}

// All these observers keep the same history. As text it is cheap to store, and the work on it can be shared.
const MOST_PARSED = 10_000;
const parsed = new Map<string, readonly Chain[]>();
let latest: { readonly from: string; readonly by: Transition; readonly to: string } | undefined;

function chainsIn(history: string): readonly Chain[] {
  if (!parsed.has(history)) {
    if (parsed.size === MOST_PARSED) parsed.clear();
    parsed.set(history, JSON.parse(history));
  }
  return parsed.get(history) as readonly Chain[];
}

function historyAfter(history: string, transition: Transition): string {
  if (transition.step.kind === 'look') return history;
  if (latest?.by !== transition || latest.from !== history) {
    const chains = chainsIn(history).map((chain) => afterStep(chain, transition));
    latest = { from: history, by: transition, to: JSON.stringify(chains) };
  }
  return latest.to;
}

function entrant(door: number): Member {
  return { trail: [door], to: null, finished: false };
}

function afterStep(chain: Chain, transition: Transition): Chain {
  const next = chain.map((member) => memberAfter(member, transition));
  return next.some(isOnDoor) ? next : [...next, entrant(chain[0].trail[0])];
}

function memberAfter(member: Member, { step, after }: Transition): Member {
  const vertex = vertexOf(member);
  const arrived = (to: number): Member => ({ ...member, trail: [...member.trail, to], to: null });
  if (step.kind === 'round') {
    const look = step.looks.find((one) => one.vertex === vertex);
    if (!look) return member;
    if (look.to !== null) return arrived(look.to);
    return look.color === FINISH ? { ...member, finished: true } : member;
  }
  if (step.vertex !== vertex) return member;
  if (step.kind === 'arrive') return member.to === step.to ? arrived(step.to) : member;
  if (member.to !== null) return member;
  if (step.kind === 'depart') return { ...member, to: step.to };
  return after.isFinished(vertex) ? { ...member, finished: true } : member;
}
