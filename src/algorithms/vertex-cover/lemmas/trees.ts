import { active, type Property, type Robot, type Scene } from '../../../model/api.js';
import { always, restated, termination } from './common.js';
import {
  courseOf,
  firstFlaw,
  flawInPairs,
  isOnDoor,
  type Member,
  onChains,
  unfinished,
  vertexOf,
  whereIs,
} from './history.js';

// The statements of Section 4.1, for trees with one door.

const sameSubtree = onChains(
  'lemma-1',
  'the unfinished robots that have crossed a vertex are in one subtree of it',
  (chain, { graph }) => {
    const exits = new Map<number, number>();
    return firstFlaw(unfinished(chain), (member) => {
      const course = courseOf(member);
      const lastExits = new Map(course.slice(1).map((next, index) => [course[index], next]));
      return firstFlaw([...lastExits], ([vertex, next]) => {
        const other = exits.get(vertex) ?? next;
        exits.set(vertex, other);
        if (other === next) return undefined;
        const message = `two unfinished robots have left ${graph.name(vertex)}, one for ${graph.name(other)} and one for ${graph.name(next)}`;
        return { message, vertices: [vertex, other, next] };
      });
    });
  },
);

const followsPredecessor = onChains(
  'remark-2',
  'a robot follows the path of the one before it, until that one finishes',
  (chain, scene) =>
    flawInPairs(chain, (ahead, behind) => {
      const path = courseOf(ahead);
      if (courseOf(behind).every((vertex, index) => vertex === path[index])) return undefined;
      const message = `the robot ${whereIs(scene, behind)} has left the path of the robot ${whereIs(scene, ahead)}`;
      return { message, vertices: [vertexOf(behind), vertexOf(ahead)] };
    }),
);

/** The vertex of a robot, or both ends of its edge. */
function endsOf({ vertex, phase, held }: Robot): number[] {
  return phase === 'moving' ? [vertex, held?.to as number] : [vertex];
}

const onOnePath = always('lemma-2', 'the unfinished robots lie on one path from the door', ({ graph, robots }) => {
  const depth = (vertex: number): number => graph.distance(graph.doors[0], vertex);
  const [deepest, ...others] = robots
    .filter(active)
    .flatMap(endsOf)
    .sort((a, b) => depth(b) - depth(a));
  const stray = others.find((vertex) => depth(vertex) + graph.distance(vertex, deepest) !== depth(deepest));
  if (stray === undefined) return undefined;
  const message = `unfinished robots have reached ${graph.name(deepest)} and ${graph.name(stray)}, which no path from the door joins`;
  return { message, vertices: [deepest, stray] };
});

function seesEachColorOnce(
  name: string,
  description: string,
  counts: (robot: Robot, scene: Scene) => boolean,
): Property {
  return always(name, description, (scene) => {
    const { graph } = scene;
    const robots = scene.robots.filter((robot) => active(robot) && counts(robot, scene));
    return firstFlaw(
      robots.filter(({ phase }) => phase !== 'moving'),
      ({ vertex, color }) => {
        const seen = robots.filter(
          (other) => other.color !== color && endsOf(other).every((end) => graph.distance(vertex, end) <= 2),
        );
        const twins = seen.filter((one) => seen.some((other) => other !== one && other.color === one.color));
        if (twins.length === 0) return undefined;
        const message = `the ${color} robot at ${graph.name(vertex)} sees two robots with the color ${twins[0].color}`;
        return { message, vertices: [vertex, ...twins.map((twin) => twin.vertex)] };
      },
    );
  });
}

const uniqueNeighbors = [
  seesEachColorOnce('corollary-1/all', 'a robot sees each of the two other OFF colors at most once', () => true),
  seesEachColorOnce(
    'corollary-1/recolored',
    'the same, leaving aside a door robot that still shows OFF-0',
    ({ vertex, phase, color }, { graph }) => !(graph.doors.includes(vertex) && phase !== 'moving' && color === 'OFF-0'),
  ),
];

const behindTheHead = onChains(
  'remark-3/chain',
  'every unfinished robot is on the path that the head took',
  (chain, scene) => {
    const [head, ...rest] = unfinished(chain);
    return firstFlaw(rest, (member) => {
      if (courseOf(member).every((vertex) => courseOf(head).includes(vertex))) return undefined;
      const message = `the robot ${whereIs(scene, member)} is off the path of the head ${whereIs(scene, head)}`;
      return { message, vertices: [vertexOf(member), vertexOf(head)] };
    });
  },
);

const headFinishesFirst = onChains('remark-3/order', 'robots finish in their order of entry', (chain, scene) =>
  firstFlaw(chain.slice(1), (member, index) => {
    if (!member.finished || chain[index].finished) return undefined;
    const message = `the robot ${whereIs(scene, member)} has finished before the one ahead of it, ${whereIs(scene, chain[index])}`;
    return { message, vertices: [vertexOf(member), vertexOf(chain[index])] };
  }),
);

/** The paper measures between vertices, so a robot on an edge counts as having arrived. */
function gap({ graph }: Scene, one: Member, other: Member): number {
  return graph.distance(one.to ?? vertexOf(one), other.to ?? vertexOf(other));
}

const twoOrThreeApart = onChains('lemma-3', 'consecutive robots, off the door, are 2 to 3 hops apart', (chain, scene) =>
  flawInPairs(chain, (ahead, behind) => {
    const hops = gap(scene, ahead, behind);
    if (isOnDoor(behind) || (hops >= 2 && hops <= 3)) return undefined;
    const message = `the consecutive robots ${whereIs(scene, ahead)} and ${whereIs(scene, behind)} are at distance ${hops}`;
    return { message, vertices: [vertexOf(ahead), vertexOf(behind)] };
  }),
);

const neverReturns = onChains('lemma-4', 'no robot returns to a vertex that it has visited', (chain, { graph }) =>
  firstFlaw(chain, (member) => {
    const twice = courseOf(member).find((vertex, index, course) => course.indexOf(vertex) < index);
    return twice === undefined ? undefined : { message: `a robot returns to ${graph.name(twice)}`, vertices: [twice] };
  }),
);

export const treeSingleDoorLemmas: readonly Property[] = [
  sameSubtree,
  followsPredecessor,
  onOnePath,
  ...uniqueNeighbors,
  behindTheHead,
  headFinishesFirst,
  twoOrThreeApart,
  neverReturns,
  restated('remark-4', 'collision-free'),
  ...termination('lemma-5'),
  restated('lemma-6/cover', 'cover'),
  restated('lemma-6/minimal', 'minimal'),
  restated('lemma-7/cover', 'cover'),
  restated('lemma-7/minimum', 'minimum'),
];

export const treeMultiDoorLemmas: readonly Property[] = termination('lemma-8');
