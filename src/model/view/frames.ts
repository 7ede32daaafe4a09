import type { Embedding } from '../../graph/embedding.js';
import { Mistake } from '../algorithm/mistake.js';
import type { ModelChoices } from '../semantics/choices.js';
import { ArrayBag, itemsOf, passing } from './bag.js';
import type { Bag, Direction, Frame, Frames, Port, Site } from './view.js';
import type { Viewpoint } from './viewpoint.js';

/** Where a step to the right and a step up lead in the coordinates of an {@link Embedding}. */
export type Axes = readonly [rightX: number, rightY: number, upX: number, upY: number];

const ROTATIONS: readonly Axes[] = [
  [1, 0, 0, -1],
  [0, 1, 1, 0],
  [-1, 0, 0, 1],
  [0, -1, -1, 0],
];
const REFLECTIONS = ROTATIONS.map(([rightX, rightY, upX, upY]): Axes => [-rightX, -rightY, upX, upY]);

/** The axes that a robot may be using, for all it knows. They form a group, and the first is its identity. */
export function possibleAxes({ shape, orientation }: ModelChoices): readonly Axes[] {
  if (orientation === 'none') return shape === 'ring' ? [ROTATIONS[0], REFLECTIONS[0]] : [...ROTATIONS, ...REFLECTIONS];
  return shape === 'grid' && orientation === 'chirality' ? ROTATIONS : [ROTATIONS[0]];
}

export const STEPS: Readonly<Record<Direction, readonly [right: number, up: number]>> = {
  left: [-1, 0],
  right: [1, 0],
  up: [0, 1],
  down: [0, -1],
};

/** The frames of a view in a model that has none. */
export const NO_FRAMES: Frames = new Proxy({} as Frames, {
  get(): never {
    throw new Mistake('it asked for frames, which only a model of the shape "ring" or "grid" has');
  },
});

export function framesOf(viewpoint: Viewpoint, embedding: Embedding, choices: ModelChoices): Frames {
  const [x, y] = embedding.positions[viewpoint.center];
  const frames = possibleAxes(choices).map(([rightX, rightY, upX, upY]): Frame => {
    const at = (right: number, up = 0): Site | undefined => {
      if (!Number.isInteger(right) || !Number.isInteger(up))
        throw new Mistake(`it asked a frame about (${right}, ${up}), which are not whole numbers`);
      if (up !== 0 && choices.shape === 'ring') throw new Mistake('it asked about up or down, on a ring or line');
      const hops = Math.abs(right) + Math.abs(up);
      if (hops > 0) viewpoint.ask(0, hops);
      const vertex = embedding.vertexAt(x + right * rightX + up * upX, y + right * rightY + up * upY);
      return vertex === undefined || hops > viewpoint.range.reach ? undefined : viewpoint.site(vertex);
    };
    return Object.freeze({ at });
  });
  return viewpoint.shared(new FrameBag(viewpoint.listed(frames)));
}

class FrameBag extends ArrayBag<Frame> implements Frames {
  override filter(test: (frame: Frame) => boolean): Frames {
    return new FrameBag(passing(itemsOf(this), test));
  }

  toward(direction: Direction): Bag<Port> {
    if (!Object.hasOwn(STEPS, direction))
      throw new Mistake(`"${direction}" is no direction; use ${Object.keys(STEPS).join(', ')}`);
    return this.flatMap((frame) => {
      const next = frame.at(...STEPS[direction]);
      if (!next) throw new Mistake(`it turned ${direction}, where there is no vertex`);
      return (frame.at(0) as Site).ports.filter((port) => port.to === next);
    });
  }
}
