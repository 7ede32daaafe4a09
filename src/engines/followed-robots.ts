import type { Task } from '../base/budget.js';
import type { Property } from '../model/property/property.js';
import type { PortOrder } from '../model/view/port-order.js';
import type { Engine, Goal, Search, SearchResult } from './engine.js';

const followsRobot = (property: Property): boolean => property.kind === 'liveness' && property.followsRobot === true;

/**
 * States do not say which robot is which. A property of each robot therefore gets searches of its own, one for each
 * kind of robot at the start, with one such robot marked. The counts are those of the search without a mark.
 */
export function followingRobots(engine: Engine): Engine {
  return (program, topology) => {
    const properties = program.properties.filter(followsRobot);
    if (properties.length === 0) return engine(program, topology);
    const others = program.properties.filter((property) => !followsRobot(property));
    const unmarked = engine({ ...program, properties: others }, topology);
    const kinds = (topology.start ?? []).flatMap((colors, vertex) => colors.map((color) => `${vertex} ${color}`));
    const marked = [...new Set(kinds)].map((kind) => kinds.indexOf(kind));
    const searches = new Map(
      marked.map((followed) => [followed, engine({ ...program, properties, followed }, topology)]),
    );
    function* run(order: PortOrder, goal: Goal): Task<SearchResult> {
      const result = yield* unmarked.run(order, goal);
      // The next run may reuse the memory of this one.
      const covers = [...result.covers];
      const findings = [...result.findings];
      let { cut } = result;
      let untestedOfEach = properties;
      for (const [followed, search] of searches) {
        if (cut || (goal.until === 'first' && findings.length > 0)) break;
        const further = yield* search.run(order, { ...goal, epochs: false });
        cut = further.cut;
        untestedOfEach = untestedOfEach.filter((property) => further.untested?.includes(property));
        for (const finding of further.findings)
          if (!findings.some(({ property }) => property === finding.property)) findings.push({ ...finding, followed });
      }
      const untested = result.untested?.concat(cut || findings.length > 0 ? [] : untestedOfEach);
      return {
        ...result,
        exhausted: result.exhausted && !cut,
        covers,
        findings: findings.sort((a, b) => a.length - b.length),
        untested,
        cut,
      };
    }
    const shortest: Search['shortest'] = (wanted) => {
      const plain: Engine = (part) => {
        const search = engine(part, topology);
        return search.shortest?.(part.properties) ?? search;
      };
      return followingRobots(plain)({ ...program, properties: wanted }, topology);
    };
    return {
      ...unmarked,
      get reduced() {
        return unmarked.reduced;
      },
      run,
      shortest: unmarked.shortest && shortest,
    };
  };
}
