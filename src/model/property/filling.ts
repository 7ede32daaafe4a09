import { InputError } from '../../base/errors.js';
import type { Graph } from '../../graph/topology.js';
import { canAct } from '../semantics/robot.js';
import { atEnd, collisionFree, type Explanation, type Property, terminates } from './property.js';
import type { Scene } from './scene.js';

type Flaw = (scene: Scene) => Explanation | undefined;

/** Whether the robot on a door may stay unfinished for good. A door is never empty, so it cannot just leave. */
type Excuse = (scene: Scene, door: number) => boolean;

/** What all problems of placing finished robots share. */
interface Filling {
  /** `collision-free`, `deadlock-free` and `terminates`. */
  readonly basics: readonly Property[];
  /** A property of the end states that are no deadlock. */
  onceFilled(name: string, description: string, flaw: Flaw): Property;
}

export function vertexSet(graph: Pick<Graph, 'name'>, vertices: readonly number[]): string {
  return `{${vertices.map((vertex) => graph.name(vertex)).join(', ')}}`;
}

/** An end-state property from a function that finds what is wrong. */
function flawless(name: string, description: string, flaw: Flaw): Property {
  return atEnd({ name, description, holds: (scene) => !flaw(scene), explain: (scene) => flaw(scene) as Explanation });
}

/** The vertices of the unfinished robots, except those on doors that are excused. */
function unexcused(scene: Scene, excuse?: Excuse): number[] {
  return scene.robots
    .filter(canAct)
    .map((robot) => robot.vertex)
    .filter((vertex) => !(scene.graph.doors.includes(vertex) && excuse?.(scene, vertex)));
}

/**
 * `deadlock-free`, for a problem of your own: in every end state each robot is finished. A door is never empty, so
 * `excuse` may say when the robot on one can stay unfinished for good.
 */
export function deadlockFree(excuse?: Excuse): Property {
  if (excuse !== undefined && typeof excuse !== 'function')
    throw new InputError('deadlockFree takes nothing, or a function of the scene and a door');
  const description = `in the end every robot is finished${excuse ? ', or on a door with nothing left to do' : ''}`;
  return flawless('deadlock-free', description, (scene) => {
    const vertices = unexcused(scene, excuse);
    if (vertices.length === 0) return undefined;
    const who =
      vertices.length === 1
        ? `the robot at ${scene.graph.name(vertices[0])} is`
        : `the robots at ${vertexSet(scene.graph, vertices)} are`;
    return { message: `no robot can act, but ${who} not finished`, vertices };
  });
}

export function filling(excuse?: Excuse): Filling {
  const judges = (scene: Scene): boolean => unexcused(scene, excuse).length === 0;
  return {
    basics: [collisionFree, deadlockFree(excuse), terminates],
    onceFilled: (name, description, flaw) =>
      Object.assign(
        flawless(name, description, (scene) => (judges(scene) ? flaw(scene) : undefined)),
        { judges },
      ),
  };
}
