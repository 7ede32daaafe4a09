import type { Task } from '../base/budget.js';
import type { Topology } from '../graph/topology.js';
import type { Program } from '../model/program.js';
import type { PortOrder } from '../model/view/port-order.js';
import { type Engine, type Goal, type Progress, Refusal, type Search, type SearchResult } from './engine.js';
import { jointUsage, type Usage } from './shared/usage.js';

/** The explicit engine runs alone until it has done this much work, which takes about a tenth of a second. */
const HEAD_START = 600_000;
/** How many times as much work the likelier winner gets as the other. */
const ODDS = 4;

/**
 * Nobody can tell beforehand which engine suits an instance, so they take turns, and the first to finish answers. Turns
 * are measured in work and not in time, so that the same engine wins in every run.
 */
export function autoEngine(explicit: Engine, loadSymbolic: () => Promise<Engine>, headStart = HEAD_START): Engine {
  let loaded: { engine?: Engine; error?: unknown } | undefined;
  function* symbolic(): Task<Engine> {
    if (!loaded)
      loadSymbolic().then(
        (engine) => (loaded = { engine }),
        (error) => (loaded = { error }),
      );
    while (!loaded) yield;
    if (!loaded.engine) throw loaded.error;
    return loaded.engine;
  }
  return (program, topology) => new Race(program, topology, explicit(program, topology), symbolic, headStart);
}

function hasGotFurther(one: SearchResult, other: SearchResult): boolean {
  return (one.findings.length - other.findings.length || one.states - other.states) > 0;
}

class Race implements Search {
  reduced: boolean;
  shortest: Search['shortest'];
  readonly #explicit: Search;
  readonly #openSymbolic: () => Task<Search>;
  /** How much work the symbolic engine may do, while the explicit one finds so many states. */
  readonly #allowance: (states: number) => number;
  #symbolic: Search | undefined;
  #isRefused = false;
  #hasExplicitWon = false;

  constructor(program: Program, topology: Topology, explicit: Search, symbolic: () => Task<Engine>, headStart: number) {
    this.reduced = explicit.reduced;
    this.shortest = explicit.shortest?.bind(explicit);
    this.#explicit = explicit;
    this.#openSymbolic = function* (): Task<Search> {
      return (yield* symbolic())(program, topology);
    };
    const isSparse = topology.edges.length < 2 * topology.vertexCount;
    const share = program.scheduler === 'async' && isSparse && program.visibility !== Infinity ? ODDS : 1 / ODDS;
    const workPerState = 4 + topology.placeCount / 16;
    this.#allowance = (states) => (states * workPerState - headStart) * share;
  }

  *run(order: PortOrder, goal: Goal): Task<SearchResult> {
    const explicit = this.#explicit.run(order, goal);
    const workBefore = this.#symbolic?.work?.() ?? 0;
    const work = (): number => (this.#symbolic?.work?.() ?? 0) - workBefore;
    let symbolic: Task<SearchResult | undefined> | undefined;
    let [first, second]: (SearchResult | undefined)[] = [];
    let [isOver, allowance] = [this.#isRefused, -1];
    try {
      for (;;) {
        const isBehind = work() <= allowance;
        if (second && !second.cut && isBehind) return this.#wonBySymbolic(second);
        if (!isOver && isBehind) {
          symbolic ??= this.#runSymbolic(order, goal);
          const step = symbolic.next();
          if (step.done) [second, isOver] = [step.value, true];
          else yield;
        } else if (!first) {
          const step = explicit.next();
          if (step.done) first = step.value;
          allowance = this.#allowance((first ?? this.#explicit.progress()).states);
          // What the explicit engine has no room for, the other may still do. It also has to say what it has found.
          if (first?.cut && (symbolic || first.cut === 'memory')) allowance = Infinity;
          if (!first) yield;
        } else if (first.cut && second && hasGotFurther(second, first)) {
          return this.#wonBySymbolic({ ...second, cut: first.cut });
        } else {
          this.#hasExplicitWon = true;
          this.reduced = this.#explicit.reduced;
          return first;
        }
      }
    } finally {
      explicit.return(first as SearchResult);
      symbolic?.return(undefined);
    }
  }

  progress(): Progress {
    const [explicit, symbolic] = [this.#explicit.progress(), this.#symbolic?.progress()];
    return symbolic && symbolic.states > explicit.states ? symbolic : explicit;
  }

  usage(): Usage {
    const usage = this.#explicit.usage();
    return this.#symbolic ? jointUsage(usage, this.#symbolic.usage()) : usage;
  }

  *#runSymbolic(order: PortOrder, goal: Goal): Task<SearchResult | undefined> {
    try {
      this.#symbolic ??= yield* this.#openSymbolic();
      return yield* this.#symbolic.run(order, goal);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#isRefused = true;
      return undefined;
    }
  }

  #wonBySymbolic(result: SearchResult): SearchResult {
    this.reduced &&= this.#hasExplicitWon;
    this.shortest = this.#symbolic?.shortest;
    return result;
  }
}
