import { LimitReached } from '../../base/limit-reached.js';
import { slipsOf } from '../../model/algorithm/slips.js';
import type { Histories } from '../../model/property/evaluate.js';
import { birthplaceOf } from '../../model/property/guard.js';
import type { Property } from '../../model/property/property.js';

const RETURNS_TO_SUSPECT = 4;
/** A count may be capped this late. */
const MOST_RETURNS = 50_000;
/** A list that grows costs quadratic time and memory, so it is given up sooner. */
const LONG_HISTORY = { returns: 100, characters: 5000 };
const INSPECTION_GROWTH = 1.25;

/**
 * Notices an observer whose history is new each time the robots come back to where they were. Such a search has no end.
 * No test can tell it from a history that stops growing later, so only a search without a limit on states is ended.
 */
export class HistoryGrowth {
  readonly #properties: readonly Property[];
  readonly #histories: readonly Histories[];
  readonly #mayStop: boolean;
  /** By history: the one that it came from, the length of that line, and a hash of the robots when it was first met. */
  readonly #parent: number[] = [];
  readonly #generation: number[] = [];
  readonly #robots: number[] = [];
  #nextInspection = RETURNS_TO_SUSPECT;

  /** `histories` is the growing list of those met, by number. */
  constructor(properties: readonly Property[], histories: readonly Histories[], mayStop: boolean) {
    this.#properties = properties;
    this.#histories = histories;
    this.#mayStop = mayStop;
    for (const property of properties) if (property.kind === 'observer') slipsOf(property).growth = undefined;
  }

  /** Hears of a history that has just been given its number. `localAt` has the robots, place by place. */
  note(history: number, parent: number, localAt: Int32Array): void {
    const generation = (this.#generation[parent] ?? 0) + 1;
    this.#parent[history] = parent;
    this.#generation[history] = generation;
    this.#robots[history] = localAt.reduce((hash, local) => Math.imul(hash ^ local, 0x01000193), 0x811c9dc5);
    if (generation < this.#nextInspection) return;
    this.#nextInspection = generation * INSPECTION_GROWTH;
    this.#inspect(history);
  }

  #inspect(latest: number): void {
    const returns: number[] = [];
    for (let history = latest; history !== undefined; history = this.#parent[history])
      if (this.#robots[history] === this.#robots[latest]) returns.push(history);
    if (returns.length < RETURNS_TO_SUSPECT) return;
    let isHopeless = false;
    for (const [index, property] of this.#properties.entries()) {
      const samples = [0, 1, returns.length >> 1, returns.length - 1].map((back) =>
        JSON.stringify(this.#histories[returns[back]][index]),
      );
      if (new Set(samples).size < samples.length) continue;
      const isLong = returns.length >= LONG_HISTORY.returns && samples[0].length >= LONG_HISTORY.characters;
      const stops = this.#mayStop && (isLong || returns.length >= MOST_RETURNS);
      const advice = stops ? '; if it has a cap, give a limit on states to search on' : '';
      slipsOf(property).growth =
        `the history of observer ${property.name}${birthplaceOf(property)} seems to grow without end: it is new each time the robots come back to where they were. Cap it, or check "terminates" without it${advice}`;
      isHopeless ||= stops;
    }
    if (isHopeless) throw new LimitReached('states');
  }
}
