import { Budget, drive, type Limits, type Task } from '../base/budget.js';
import { InputError } from '../base/errors.js';
import { shellWord } from '../base/text.js';
import type { Engine } from '../engines/engine.js';
import { InstanceSearch } from '../engines/instance-search.js';
import { engineFor, goalOf } from '../engines/options.js';
import { labelingClasses } from '../engines/shared/ports/labelings.js';
import { type DoorChoice, doorChoices } from '../graph/doors.js';
import { fromGraph6 } from '../graph/graph6.js';
import type { Adjacency } from '../graph/instance.js';
import { Topology } from '../graph/topology.js';
import type { Program } from '../model/program.js';
import type { Job } from './executor.js';
import type { Plan } from './plan.js';
import { EMPTY_TALLY, merge, type Tally } from './tally.js';

/** Searches shards, one at a time, on one set of arrays. Every way of running a sweep ends here. */
export class Searcher {
  readonly #program: Program;
  readonly #plan: Plan;
  readonly #engine: Engine;

  private constructor(program: Program, plan: Plan, engine: Engine) {
    this.#program = program;
    this.#plan = plan;
    this.#engine = engine;
  }

  static async create(program: Program, plan: Plan, limits: Limits): Promise<Searcher> {
    return new Searcher(program, plan, await engineFor(plan, new Budget(limits)));
  }

  search(job: Job): Promise<Tally> {
    return drive(this.#searchShard(job));
  }

  *#searchShard(job: Job): Task<Tally> {
    let tally = EMPTY_TALLY;
    for (const text of job.shard.graphs) {
      const graph = fromGraph6(text);
      let isWhole = true;
      for (const choice of doorChoices(graph, this.#plan.doors)) {
        const where = (): string =>
          `--graph ${shellWord(`g6:${text}`)}${choice.doors.map((door) => ` --door ${door}`).join('')} --ports all`;
        try {
          const instanceSearch = yield* this.#instanceSearch(graph, choice, job.settled);
          const gaps = instanceSearch.cut ? [{ shard: job.shard.id, cause: instanceSearch.cut, detail: where() }] : [];
          tally = merge(tally, { ...tallyOf(this.#program, instanceSearch, choice), gaps });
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

  *#instanceSearch(graph: Adjacency, { doors }: DoorChoice, settled: readonly string[]): Task<InstanceSearch> {
    const topology = new Topology({ ports: graph, doors });
    const search = this.#engine(this.#program, topology);
    const instanceSearch = new InstanceSearch(search, () => labelingClasses(topology), goalOf(this.#plan));
    yield* instanceSearch.run();
    if ([...instanceSearch.counterexamples.keys()].some(({ name }) => !settled.includes(name)))
      yield* instanceSearch.shorten(this.#program.properties);
    return instanceSearch;
  }
}

function tallyOf({ properties }: Program, instanceSearch: InstanceSearch, { doors, symmetries }: DoorChoice): Tally {
  // An automorphism that fixes a door changes every labeling, so each instance is met exactly `symmetries` times.
  const instances = (labelings: bigint): string => String(labelings / symmetries);
  const { classes, states, epochs, search } = instanceSearch;
  return {
    ...EMPTY_TALLY,
    instances: instances(instanceSearch.labelings),
    violatingInstances: instances(instanceSearch.violating),
    classes,
    states,
    collides: instanceSearch.collisions > 0,
    failures: [...instanceSearch.counterexamples].map(([property, { ports, length }]) => ({
      property: property.name,
      instances: instances(instanceSearch.violatingBy.get(property) ?? 0n),
      instance: { ports, doors },
      steps: instanceSearch.isShortest ? length : null,
    })),
    times: epochs ? { worst: epochs.worst, best: epochs.best, instance: { ports: epochs.ports, doors } } : null,
    usage: search.usage(),
    tested: properties.filter((property) => instanceSearch.hasTested(property)).map(({ name }) => name),
    testedInDoubt: !instanceSearch.tellsUntested,
  };
}
