import type { Task } from '../base/budget.js';
import { distancesFrom } from '../graph/instance.js';
import type { Topology } from '../graph/topology.js';
import type { Program } from '../model/program.js';
import type { PortOrder } from '../model/view/port-order.js';
import { type Engine, type Goal, type Progress, Refusal, type Search, type SearchResult } from './engine.js';
import { jointUsage, type Usage } from './shared/usage.js';

/** Robots that queue up over so many hops have more states than the explicit engine finds in its head start. */
const LONG_CHAIN = 22;

interface Terms {
  /** The work that the explicit engine does alone. 600,000 takes about a tenth of a second. */
  readonly headStart: number;
  /** From then on, the work of the symbolic engine for each unit of the other's. */
  readonly share: number;
}

/** Diagrams are small where short-sighted robots follow each other from a door, on a graph that is nearly a tree. */
function termsOf({ scheduler, visibility }: Program, topology: Topology): Terms {
  const { doors, edges, vertexCount } = topology;
  const suits =
    scheduler === 'async' && visibility !== Infinity && doors.length > 0 && edges.length <= 1.1 * vertexCount;
  if (!suits) return { headStart: 600_000, share: 1 / 8 };
  const distances = distancesFrom((vertex) => topology.neighbors(vertex), doors[0], LONG_CHAIN);
  return { headStart: [...distances.values()].includes(LONG_CHAIN) ? 30_000 : 600_000, share: 4 };
}

/**
 * Nobody can tell beforehand which engine suits an instance, so they take turns, and the first to finish answers. Turns
 * are measured in work and not in time, so that the same engine wins in every run.
 */
export function autoEngine(explicit: Engine, loadSymbolic: () => Promise<Engine>): Engine {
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
  return (program, topology) => new Race(program, topology, explicit(program, topology), symbolic);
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

  constructor(program: Program, topology: Topology, explicit: Search, symbolic: () => Task<Engine>) {
    this.reduced = explicit.reduced;
    this.shortest = explicit.shortest?.bind(explicit);
    this.#explicit = explicit;
    this.#openSymbolic = function* (): Task<Search> {
      return (yield* symbolic())(program, topology);
    };
    const { headStart, share } = termsOf(program, topology);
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
