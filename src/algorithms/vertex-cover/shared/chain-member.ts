import {
  active,
  type Decision,
  FINISH,
  type Hops,
  type LightTest,
  type Port,
  type PortLabel,
  type Ports,
  type Site,
  type View,
} from '../../../model/api.js';

/** Definition 4: a port of the robot's vertex, then a port of the vertex behind it. A missing one is ⊥. */
export type Route = readonly [PortLabel?, PortLabel?];

/** What a robot remembers in the algorithms for general graphs. */
export interface Links {
  readonly pred: Route;
  readonly succ: Route;
  /** The port that it has just backtracked from; `null` is the paper's 0. */
  readonly avoid: PortLabel | null;
}

export const UNLINKED: Links = { pred: [], succ: [], avoid: null };

/** The colors of one door. */
export interface ChainColors {
  readonly OFF: string;
  readonly STORED: string;
  readonly WAIT: string;
  /** Matches every unfinished robot of the door. */
  readonly fellow: LightTest;
}

/** A robot of Graph_SingleDoor, with the cases that Graph_MultiDoor takes over. */
export class ChainMember {
  readonly view: View<Links>;
  readonly colors: ChainColors;
  readonly #hops: Hops;
  readonly #allowed: (port: Port) => boolean;

  /** `allowed` is a further condition on eligible ports. */
  constructor(view: View<Links>, colors: ChainColors, hops: Hops, allowed: (port: Port) => boolean = () => true) {
    this.view = view;
    this.colors = colors;
    this.#hops = hops;
    this.#allowed = allowed;
  }

  get isHead(): boolean {
    return this.view.memory.pred.length === 0;
  }

  get isNextToDoor(): boolean {
    return this.view.memory.succ.length === 1;
  }

  /** On the door and next to it, there is no successor 2 hops away to wait for. */
  get awaitsSuccessor(): boolean {
    const { succ } = this.view.memory;
    return succ.length === 2 && !this.#endOf(succ)?.occupied(this.colors.STORED);
  }

  /** Whether its own chain is 3 hops ahead of a head. */
  get isBlocked(): boolean {
    const { OFF, STORED } = this.colors;
    return this.view.ports.without(this.#towardSuccessor()).some((port) => port.occupied(3, [OFF, STORED], this.#hops));
  }

  /** Definition 5, for the ports above `avoid`. Next to the door, Case 2.1 overlooks a robot 3 hops away. */
  smallestEligible(): Port | undefined {
    const range = this.isNextToDoor ? [2] : [2, 3];
    return this.view.ports
      .without(this.#towardSuccessor())
      .filter((port) => !port.to.occupied() && port.unoccupied(2, this.#hops))
      .filter((port) => !range.some((hops) => port.occupied(hops, this.colors.fellow, this.#hops)))
      .filter(this.#allowed)
      .after(this.view.memory.avoid)
      .min();
  }

  /** A head's step forward. From 2 hops past the door on, it is tentative and shows `WAIT`. */
  advance(rule: string, move: Port): Decision<Links> {
    const color = this.view.memory.succ.length === 2 ? this.colors.WAIT : this.colors.OFF;
    return { rule, color, move, memory: { ...UNLINKED, succ: this.#successorAfter(move) } };
  }

  /** Case 1, while the door robot has a robot ahead of it. */
  queue(): Decision<Links> | undefined {
    if (this.view.ports.some((port) => port.to.occupied(active))) return { rule: '1 wait' };
    const ways = this.view.ports.filter((port) => !this.#fellowsBehind(port).isEmpty);
    const ahead = ways.filter((port) => !port.to.occupied()).min() ?? ways.min();
    return ahead && this.#store('1 store', ahead);
  }

  /** Case 1, when no port is eligible. */
  closeDoor(finishRule: string): Decision<Links> {
    if (this.view.ports.every((port) => port.to.occupied())) return { rule: '1 done' };
    return { rule: finishRule, color: FINISH };
  }

  /** Case 2.2 with `WAIT` and `avoid` = 0: a head judges the vertex that it has just reached. */
  judgeStep(name: string, mayBacktrack = true): Decision<Links> {
    const { view } = this;
    if (this.smallestEligible()) return { rule: `${name} confirm`, color: this.colors.OFF };
    const isDeadEnd = (port: Port): boolean =>
      !port.to.occupied() && port.along(2, this.#hops).every((site) => site.occupied(FINISH));
    if (view.ports.some(isDeadEnd)) return { rule: `${name} settle`, color: FINISH };
    if (!mayBacktrack) return { rule: `${name} stay` };
    const move = view.here.port(view.memory.succ[0]) as Port;
    return { rule: `${name} backtrack`, move, memory: { ...view.memory, avoid: move.back } };
  }

  /** Case 2.3: a follower that has moved completes `pred`. */
  findPredecessor(name: string): Decision<Links> {
    const { here, memory } = this.view;
    const port = here.port(memory.pred[0]) as Port;
    if (this.#fellowsBehind(port).isEmpty) return { rule: `${name} take over`, memory: { ...memory, pred: [] } };
    return this.#store(`${name} store`, port);
  }

  /** Case 3. */
  follow(): Decision<Links> {
    const { here, memory } = this.view;
    const { OFF, WAIT } = this.colors;
    if (this.awaitsSuccessor) return { rule: '3 await successor' };
    const move = here.port(memory.pred[0]) as Port;
    const onward = move.to.port(memory.pred[1]) as Port;
    if (onward.to.occupied(active) || onward.occupied(2, WAIT, this.#hops)) return { rule: '3 await predecessor' };
    if (onward.to.occupied(FINISH)) return { rule: '3 take over', color: OFF, memory: { ...memory, pred: [] } };
    return {
      rule: '3 follow',
      color: OFF,
      move,
      memory: { ...memory, pred: [onward], succ: this.#successorAfter(move) },
    };
  }

  #store(rule: string, port: Port): Decision<Links> {
    const pred: Route = [port, this.#fellowsBehind(port).min()];
    return { rule, color: this.colors.STORED, memory: { ...this.view.memory, pred } };
  }

  /** The ports that can end a route, in the sense of Definition 4, from `port` to another robot of the same door. */
  #fellowsBehind(port: Port): Ports {
    return port.to.ports.without(port.back).filter(({ to }) => to.occupied(this.colors.fellow));
  }

  /** Backtracking leaves `succ` as it was, so its second port is then the one at the robot's vertex. */
  #towardSuccessor(): PortLabel | undefined {
    const { succ, avoid } = this.view.memory;
    return succ[avoid ? 1 : 0];
  }

  #successorAfter(move: Port): Route {
    const behind = this.#towardSuccessor();
    return behind ? [move.back, behind] : [move.back];
  }

  #endOf([first, second]: Route): Site | undefined {
    return this.view.here.port(first)?.to.port(second)?.to;
  }
}

/** The rules of {@link ChainMember}, given the numbers of the cases for a head and for a follower that has moved. */
export function chainRules(head: string, follower: string): Record<string, string> {
  return {
    traffic: 'a robot is on a visible edge',
    '1 wait': 'on the door, next to an unfinished robot',
    '1 store': 'on the door, it stores the way to its predecessor 2 hops away',
    '1 done': 'all neighbors of the door are finished',
    [`${head} await successor`]: 'the head waits until its successor is 2 hops behind and shows STORED',
    [`${head} confirm`]: 'after a tentative step, a port is eligible',
    [`${head} settle`]: 'after a tentative step, no port is eligible and only this robot can cover some edge',
    [`${head} backtrack`]: 'after a tentative step, it can neither go on nor settle',
    [`${follower} store`]: 'a follower stores the way to its predecessor 2 hops away',
    [`${follower} take over`]: 'a follower finds no unfinished robot ahead, and becomes the head',
    '3 await successor': 'a follower waits until its successor is 2 hops behind and shows STORED',
    '3 await predecessor': 'its predecessor has not left, or has made only a tentative step',
    '3 take over': 'its predecessor has finished, so it becomes the head',
    '3 follow': 'its predecessor has moved on, so it follows',
  };
}
