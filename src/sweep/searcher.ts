import { Budget, drive, type Limits, type Task } from '../base/budget.js';
import { InputError } from '../base/errors.js';
import type { Engine } from '../engines/engine.js';
import { InstanceSearch } from '../engines/instance-search.js';
import { engineFor, goalOf } from '../engines/options.js';
import { type LabelingClass, labelingClasses } from '../engines/shared/ports/labelings.js';
import { fromGraph6 } from '../graph/graph6.js';
import type { Adjacency } from '../graph/instance.js';
import { formatStart, type Start } from '../graph/start.js';
import { someAutomorphisms } from '../graph/symmetry.js';
import { Topology } from '../graph/topology.js';
import type { Program } from '../model/program.js';
import { warningsOnRuns } from '../model/warnings.js';
import type { Job } from './executor.js';
import { NumberingAudit } from './numbering-audit.js';
import type { Plan } from './plan.js';
import { flagsOf, graphWord, type Setup, setupsOn } from './setups.js';
import type { StartOutcome } from './start-outcomes.js';
import { EMPTY_TALLY, merge, type Tally } from './tally.js';

/** Any number of them merges classes soundly, and listing all could cost more than it saves. */
const MOST_SYMMETRIES = 120;

/** Searches shards, one at a time, on one set of arrays. Every way of running a sweep ends here. */
export class Searcher {
  readonly #program: Program;
  readonly #plan: Plan;
  readonly #engine: Engine;
  /** A start that the user gives has the user's numbers, and stands for no other. */
  readonly #audit: NumberingAudit | undefined;

  private constructor(program: Program, plan: Plan, engine: Engine) {
    this.#program = program;
    this.#plan = plan;
    this.#engine = engine;
    this.#audit = plan.start === undefined ? new NumberingAudit(program, engine) : undefined;
  }

  static async create(program: Program, plan: Plan, limits: Limits): Promise<Searcher> {
    return new Searcher(program, plan, await engineFor({ ...plan, engine: 'explicit' }, new Budget(limits)));
  }

  search(job: Job): Promise<Tally> {
    return drive(this.#searchShard(job));
  }

  *#searchShard(job: Job): Task<Tally> {
    let tally = EMPTY_TALLY;
    for (const text of job.shard.graphs) {
      const graph = fromGraph6(text);
      let isWhole = true;
      for (const setup of setupsOn(graph, this.#program, this.#plan, job.shard.starts)) {
        const where = (): string => flagsOf(graph, text, setup, this.#program);
        try {
          const instanceSearch = yield* this.#instanceSearch(graph, setup, job.settled);
          const gaps = instanceSearch.cut ? [{ shard: job.shard.id, cause: instanceSearch.cut, detail: where() }] : [];
          const starts = setup.start && outcomesOf(instanceSearch, graphWord(graph, text), setup.start);
          tally = merge(tally, { ...tallyOf(this.#program, instanceSearch, setup), starts, gaps });
          isWhole &&= !instanceSearch.cut;
          // Other instances may fit within the limit on states; the other limits hold for them all.
          if (instanceSearch.cut && instanceSearch.cut !== 'states') return tally;
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          return { ...tally, fault: `${error.message}\n  on: ${where()}` };
        }
      }
      if (isWhole) tally = { ...tally, graphs: tally.graphs + 1 };
    }
    return tally;
  }

  *#instanceSearch(
    graph: Adjacency,
    { doors, start, symmetries }: Setup,
    settled: readonly string[],
  ): Task<InstanceSearch> {
    const topology = new Topology({ ports: graph, doors, start });
    const search = this.#engine(this.#program, topology);
    const mayMerge = symmetries !== undefined && symmetries > 1n && !start;
    const automorphisms = mayMerge ? someAutomorphisms(graph, doors, MOST_SYMMETRIES) : [];
    const labelings = (): Iterable<LabelingClass> => labelingClasses(topology, automorphisms);
    const instanceSearch = new InstanceSearch(search, labelings, goalOf(this.#plan));
    yield* instanceSearch.run();
    if ([...instanceSearch.counterexamples.keys()].some(({ name }) => !settled.includes(name)))
      yield* instanceSearch.shorten(this.#program.properties);
    if (this.#audit) yield* this.#audit.after(instanceSearch, topology, labelings);
    return instanceSearch;
  }
}

/** Whether it is known if some labeling fails. */
function isDecided({ cut, violating }: InstanceSearch): boolean {
  return !cut || violating > 0n;
}

function outcomesOf(instanceSearch: InstanceSearch, graph: string, start: Start): StartOutcome[] {
  const fails = [...instanceSearch.violatingBy.keys()].map(({ name }) => name).sort();
  return isDecided(instanceSearch) ? [{ graph, start: formatStart(start), fails }] : [];
}

function tallyOf(program: Program, instanceSearch: InstanceSearch, { symmetries, ...setup }: Setup): Tally {
  // An automorphism that fixes a door changes every labeling, so each instance is met exactly `symmetries` times.
  const instances = (labelings: bigint): string => String(symmetries ? labelings / symmetries : Number(labelings > 0n));
  const { classes, states, epochs, search } = instanceSearch;
  const warnings = warningsOnRuns(program, instanceSearch.cut !== undefined);
  return {
    ...EMPTY_TALLY,
    instances: symmetries || isDecided(instanceSearch) ? instances(instanceSearch.labelings) : '0',
    violatingInstances: instances(instanceSearch.violating),
    classes,
    states,
    collides: instanceSearch.collisions > 0,
    failures: [...instanceSearch.counterexamples].map(([property, { ports, length }]) => ({
      property: property.name,
      instances: instances(instanceSearch.violatingBy.get(property) ?? 0n),
      instance: { ports, ...setup },
      steps: instanceSearch.isShortest ? length : null,
    })),
    times: epochs ? { worst: epochs.worst, best: epochs.best, instance: { ports: epochs.ports, ...setup } } : null,
    usage: search.usage(),
    tested: program.properties.filter((property) => instanceSearch.hasTested(property)).map(({ name }) => name),
    testedInDoubt: !instanceSearch.tellsUntested,
    ...(warnings.length > 0 && { warnings }),
  };
}
