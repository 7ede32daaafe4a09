import { active, type Property, type Robot, type Scene } from '../../../model/api.js';
import { always } from './common.js';
import {
  courseOf,
  type Flaw,
  firstFlaw,
  flawInPairs,
  isOnDoor,
  type Member,
  onChains,
  standingRobot,
  unfinished,
  vertexOf,
  whereIs,
} from './history.js';

// The statements of Section 5.1, for connected graphs with one door.

/** How a property sees the memory: each port as its vertex and the neighbor behind it. */
interface StoredLinks {
  readonly pred: readonly { readonly $port: readonly [number, number] }[];
  readonly succ: StoredLinks['pred'];
  readonly avoid: object | null;
}

/** The vertices that `pred` or `succ` leads through. None once the robot has rewritten them for its next vertex. */
function routeOf(robot: Robot | undefined, link: 'pred' | 'succ'): number[] {
  if (!robot || robot.phase === 'ready' || robot.phase === 'moving') return [];
  const links = robot.memory as unknown as StoredLinks;
  // After backtracking, `succ` still starts at the vertex that the robot came back from.
  return link === 'succ' && links.avoid ? [] : links[link].map(({ $port }) => $port[1]);
}

/** Counts the candidates for predecessor of each robot with `pred` = (p₁, ⊥), by routes as in Definition 4. */
function candidates(name: string, description: string, isRight: (count: number) => boolean): Property {
  return always(name, description, (scene) =>
    firstFlaw(scene.robots.filter(active), (robot) => {
      const { graph } = scene;
      const route = routeOf(robot, 'pred');
      if (route.length !== 1) return undefined;
      const found = graph
        .neighbors(route[0])
        .filter(
          (far) =>
            far !== robot.vertex && scene.robotsAt(far).some(({ color }) => color === 'OFF' || color === 'STORED'),
        );
      if (isRight(found.length)) return undefined;
      const message = `the robot at ${graph.name(robot.vertex)} looks for its predecessor behind ${graph.name(route[0])}, where ${found.length} robots show OFF or STORED`;
      return { message, vertices: [robot.vertex, route[0], ...found] };
    }),
  );
}

const storesPredecessor = onChains(
  'lemma-9/correct',
  'a robot that completes pred has found its predecessor',
  (chain, scene) =>
    firstFlaw(chain, (member, index) => {
      const robot = standingRobot(scene, member);
      if (robot?.held?.color !== 'STORED') return undefined;
      const end = routeOf({ ...robot, memory: robot.held.memory }, 'pred')[1];
      if (index > 0 && vertexOf(chain[index - 1]) === end) return undefined;
      const message = `the robot ${whereIs(scene, member)} takes the robot at ${scene.graph.name(end)} for its predecessor, which is another`;
      return { message, vertices: [vertexOf(member), end] };
    }),
);

const findsSuccessor = onChains(
  'lemma-10',
  'succ leads to the successor once that has stored pred, and never to another robot',
  (chain, scene) =>
    flawInPairs(chain, (ahead, behind) => {
      const end = routeOf(standingRobot(scene, ahead), 'succ')[1];
      if (end === undefined || (behind.to === null && vertexOf(behind) === end)) return undefined;
      const isInPlace = routeOf(standingRobot(scene, behind), 'pred')[1] === vertexOf(ahead);
      if (!isInPlace && !scene.robotsAt(end).some(active)) return undefined;
      const message = `the robot ${whereIs(scene, ahead)} looks for its successor at ${scene.graph.name(end)}, but that is ${whereIs(scene, behind)}`;
      return { message, vertices: [vertexOf(ahead), end, vertexOf(behind)] };
    }),
);

/** A course without the steps that were taken back. */
function withoutBacktracking(course: readonly number[]): number[] {
  const path: number[] = [];
  for (const vertex of course) {
    if (path.at(-2) === vertex) path.pop();
    else path.push(vertex);
  }
  return path;
}

/** From the door to the robot, or to the far end of its edge. */
function pathOf(member: Member): number[] {
  const [left, reached] = [member.trail, courseOf(member)].map(withoutBacktracking);
  return reached.length > left.length ? reached : left;
}

/** Hops from the door along the robot's own path. A robot on an edge counts as halfway along it. */
function depthOf(member: Member): number {
  return pathOf(member).length - (member.to === null ? 1 : 1.5);
}

const onOnePath = onChains('corollary-2', 'the unfinished robots lie on one path from the door', (chain, scene) => {
  const members = unfinished(chain).toSorted((a, b) => depthOf(b) - depthOf(a));
  return firstFlaw(members, (member) => {
    const longest = pathOf(members[0]);
    const fits = pathOf(member).every((vertex, index) => longest.indexOf(vertex) === index);
    if (fits) return undefined;
    const route = longest.map((vertex) => scene.graph.name(vertex)).join('–');
    return {
      message: `the chain ${route} is no simple path that holds the robot ${whereIs(scene, member)}`,
      vertices: longest,
    };
  });
});

const noLongGap = onChains(
  'corollary-3',
  'any three consecutive vertices of the chain hold a robot, on or between them',
  (chain, scene) =>
    flawInPairs(chain, (ahead, behind) => {
      const empty = pathOf(ahead).filter((_, depth) => depth > depthOf(behind) && depth < depthOf(ahead));
      if (empty.length < 3) return undefined;
      return {
        message: `the chain has no robot on ${empty.map((vertex) => scene.graph.name(vertex)).join('–')}`,
        vertices: empty,
      };
    }),
);

/** Whether a robot's latest move leads to a vertex of its past, other than the last `excused` ones. */
function revisit({ graph }: Scene, member: Member, who: string, excused: number): Flaw {
  const course = courseOf(member);
  const vertex = course[course.length - 1];
  if (course.slice(-1 - excused, -1).includes(vertex) || course.indexOf(vertex) === course.length - 1) return undefined;
  return { message: `${who} returns to ${graph.name(vertex)}`, vertices: [vertex] };
}

const headMovesOn = onChains(
  'lemma-11',
  'the head returns to no vertex but the one that it has just left',
  (chain, scene) => firstFlaw(unfinished(chain).slice(0, 1), (head) => revisit(scene, head, 'the head', 2)),
);

const followersMoveOn = onChains('corollary-4', 'a robot that is not the head returns to no vertex', (chain, scene) =>
  firstFlaw(unfinished(chain).slice(1), (member) => revisit(scene, member, 'a follower', 1)),
);

const twoApart = onChains(
  'lemma-12',
  'consecutive robots, off the door, are at least 2 hops apart along the chain',
  (chain, scene) =>
    flawInPairs(chain, (ahead, behind) => {
      // As in Lemma 3, a robot on an edge counts as having arrived.
      const hops = withoutBacktracking(courseOf(ahead)).length - withoutBacktracking(courseOf(behind)).length;
      if (isOnDoor(behind) || hops >= 2) return undefined;
      const message = `the consecutive robots ${whereIs(scene, ahead)} and ${whereIs(scene, behind)} are at distance ${hops} along the chain`;
      return { message, vertices: [vertexOf(ahead), vertexOf(behind)] };
    }),
);

export const graphSingleDoorLemmas: readonly Property[] = [
  candidates(
    'lemma-9/exists',
    'a robot that looks for its predecessor finds an OFF or STORED robot',
    (count) => count >= 1,
  ),
  candidates('lemma-9/unique', 'a robot that looks for its predecessor finds at most one', (count) => count <= 1),
  storesPredecessor,
  findsSuccessor,
  onOnePath,
  noLongGap,
  headMovesOn,
  followersMoveOn,
  twoApart,
];
