import type { Task } from '../base/budget.js';
import { InputError } from '../base/errors.js';
import type { Engine } from '../engines/engine.js';
import { InstanceSearch } from '../engines/instance-search.js';
import type { LabelingClass } from '../engines/shared/ports/labelings.js';
import { symmetriesOf } from '../engines/shared/symmetries.js';
import { range } from '../graph/adjacency.js';
import type { Permutation } from '../graph/symmetry.js';
import type { Topology } from '../graph/topology.js';
import { slipsOf } from '../model/algorithm/slips.js';
import type { Program } from '../model/program.js';
import { birthplaceOf, isTrusted } from '../model/property/guard.js';
import type { Property } from '../model/property/property.js';
import { Renumbering, seesNumbers } from '../model/property/renumbered.js';

/** Work is counted in states. The allowance covers the smallest graphs, where a number that matters mostly shows. */
const ALLOWANCE = 80_000;
const SHARE_OF_WORK = 0.015;
const COST_OF_A_SEARCH = 300;
const MOST_SYMMETRIES = 7;

/**
 * A sweep searches one numbering of each graph, and one of all symmetric choices of doors. That is sound only for
 * properties that ignore the numbers of vertices. This tests it for users' properties, by searching some instances
 * again with the properties shown other numbers.
 */
export class NumberingAudit {
  readonly #program: Program;
  readonly #engine: Engine;
  readonly #suspects: readonly Property[];
  #credit = ALLOWANCE;
  #hasRun = false;

  constructor(program: Program, engine: Engine) {
    this.#program = program;
    this.#engine = engine;
    this.#suspects = program.properties.filter((property) => !isTrusted(property) && seesNumbers(property));
  }

  /** Follows the search of an instance. Throws if a property that held fails on an instance that this one stands for. */
  *after(done: InstanceSearch, topology: Topology, labelings: () => Iterable<LabelingClass>): Task<void> {
    const held = this.#suspects.filter((property) => !done.counterexamples.has(property));
    if (held.length === 0 || !done.exhausted) return;
    const work = done.states + COST_OF_A_SEARCH;
    const cost = (renumberings: number): number => work * (1 + renumberings);
    this.#credit += SHARE_OF_WORK * work;
    if (this.#hasRun && cost(MOST_SYMMETRIES) > this.#credit) return;
    this.#hasRun = true;

    const vertices = range(topology.vertexCount);
    const graph = vertices.map((vertex) => topology.neighbors(vertex));
    const symmetries = productsOf(symmetriesOf(graph, this.#program.choices));
    const others = [vertices.toReversed(), [...vertices.slice(1), 0]];
    this.#credit -= cost(symmetries.length + others.length);
    const twins = [...new Map([...others, ...symmetries].map((image) => [image.join(), image])).values()]
      .map((image) => new Renumbering(topology, image))
      .flatMap((renumbering) => held.map((property) => ({ property, renumbering, twin: renumbering.of(property) })));
    const search = this.#engine({ ...this.#program, properties: twins.map(({ twin }) => twin) }, topology);
    const audit = new InstanceSearch(search, labelings, { until: 'end', epochs: false });
    yield* audit.run();

    for (const { property, renumbering, twin } of twins) {
      if (!audit.counterexamples.has(twin)) continue;
      const { image } = renumbering;
      const subject = `property ${property.name}${birthplaceOf(property)} depends on vertex numbers`;
      if (symmetries.includes(image)) {
        throw new InputError(
          `${subject}: it holds, but fails on the mirror image that takes vertices ${vertices.join(' ')} to ${image.join(' ')}. A sweep searches only one of the two; use "check" on each`,
        );
      }
      // It may count on the order of the vertices along a path, and be right about the graphs as the sweep numbers them.
      slipsOf(property).note(
        'numbers',
        () => `${subject}: it fails on a graph that is numbered otherwise, which the verdict does not cover`,
      );
    }
  }
}

/** The generators and some of their products, without the identity. */
function productsOf(generators: readonly Permutation[]): Permutation[] {
  const found = new Map(generators.map((image) => [image.join(), image]));
  for (const known of found.values()) {
    for (const generator of generators) {
      const product = known.map((vertex) => generator[vertex]);
      const isIdentity = product.every((image, vertex) => image === vertex);
      if (found.size < MOST_SYMMETRIES && !isIdentity) found.set(product.join(), product);
    }
  }
  return [...found.values()];
}
