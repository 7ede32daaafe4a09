import {
  atEnd,
  type Explanation,
  invariant,
  minimumVertexCover,
  type Property,
  type Scene,
  terminates,
} from '../../../model/api.js';
import type { Flaw } from './history.js';

/** One of the properties of filling a vertex cover, under the name of a statement that asserts it. */
export function restated(name: string, original: string): Property {
  return { ...(minimumVertexCover.find((property) => property.name === original) as Property), name };
}

/** A condition on every reachable state that needs no history. */
export function always(name: string, description: string, flawOf: (scene: Scene) => Flaw): Property {
  return invariant({
    name,
    description,
    holds: (scene) => !flawOf(scene),
    explain: (scene) => flawOf(scene) as Explanation,
  });
}

/** The paper's termination condition is reached: no run goes on forever, and none stops short of it. */
export function termination(name: string): Property[] {
  const open = (scene: Scene): number[] =>
    scene.graph.doors.filter(
      (door) => !scene.isFinished(door) && !scene.graph.neighbors(door).every((next) => scene.isFinished(next)),
    );
  return [
    { ...terminates, name: `${name}/stops` },
    atEnd({
      name: `${name}/closes-doors`,
      description: 'in the end each door holds a finished robot, or all its neighbors do',
      holds: (scene) => open(scene).length === 0,
      explain: (scene) => ({
        message: `no robot can act, but the door at vertex ${scene.graph.name(open(scene)[0])} is neither filled nor enclosed`,
        vertices: open(scene),
      }),
    }),
  ];
}
