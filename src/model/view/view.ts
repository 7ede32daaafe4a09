/** The final color. A robot that shows it never acts again. */
export const FINISH = 'FINISH';

/**
 * A collection with no order, so that nothing but the view can sway a decision.
 * The functions passed to it must have no side effects.
 */
export interface Bag<T> {
  readonly size: number;
  readonly isEmpty: boolean;
  some(test: (item: T) => boolean): boolean;
  every(test: (item: T) => boolean): boolean;
  count(test: (item: T) => boolean): number;
  filter(test: (item: T) => boolean): Bag<T>;
  has(item: T): boolean;
  /** The item, if there is exactly one. */
  only(): T | undefined;
  /** The union of the bags that `expand` gives. */
  flatMap<U>(expand: (item: T) => Bag<U>): Bag<U>;
  /** The smallest value of `measure`, or `Infinity` if the bag is empty. */
  least(measure: (item: T) => number): number;
}

/**
 * A port number that is not looked at until it is needed. Memory and lights hold these.
 * Use {@link Site.port} to find the port that bears it.
 */
export interface PortLabel {
  /** The number, from 1. Asking makes a sweep try every number; prefer `min`, `after` and `equals`. */
  readonly number: number;
  /** Whether the numbers are equal. Free for ports of one vertex; asks for both numbers otherwise. */
  equals(other: PortLabel): boolean;
}

/** Ports of one vertex. */
export interface Ports<Color extends string = string> extends Bag<Port<Color>> {
  filter(test: (port: Port<Color>) => boolean): Ports<Color>;
  /** The port with the smallest number. */
  min(): Port<Color> | undefined;
  /** The ports with a larger number than `label`; all of them if there is no label. */
  after(label: PortLabel | null | undefined): Ports<Color>;
  /** The ports with another number than `label`; all of them if there is no label. */
  without(label: PortLabel | null | undefined): Ports<Color>;
}

/**
 * Which vertices lie "k hops along a port". The vertex of the port itself never does.
 * - `path`: the ends of simple paths of length k that start with the port;
 * - `shortest`: the vertices at distance k, with a shortest path through the port;
 * - `neighbor`: the vertices at distance k − 1 from the neighbor behind the port.
 */
export type Hops = 'path' | 'shortest' | 'neighbor';

/** One end of a visible edge. */
export interface Port<Color extends string = string> extends PortLabel {
  /** The vertex behind the port. */
  readonly to: Site<Color>;
  /** The other end of the same edge. */
  readonly back: Port<Color>;
  /** The robots on the edge. Their direction cannot be seen. */
  readonly travelers: Bag<Light>;
  /** The vertices `hops` hops along this port, by default in the `path` sense. */
  along(hops: number, reading?: Hops): Bag<Site<Color>>;
  /** Whether any vertex lies `hops` hops along this port. */
  exists(hops: number, reading?: Hops): boolean;
  /** Whether some vertex `hops` hops along this port holds a robot that passes `test`. */
  occupied<Asked extends string>(hops: number, test?: LightTest<Declared<Asked, Color>>, reading?: Hops): boolean;
  /** Whether some vertex `hops` hops along this port holds no robot. */
  unoccupied(hops: number, reading?: Hops): boolean;
}

/** A visible vertex. Two paths end at the same vertex exactly when their sites are `===`. */
export interface Site<Color extends string = string> {
  /** Hops from the robot that looks. */
  readonly distance: number;
  /** The robots on the vertex: on a door only the front of the queue, and in a tower seen as a set one of each light. */
  readonly robots: Bag<Light>;
  /** Whether the vertex holds a robot that passes `test`. */
  occupied<Asked extends string>(test?: LightTest<Declared<Asked, Color>>): boolean;
  /** It is an error to ask at the rim of the view, where the degree cannot be seen. */
  readonly ports: Ports<Color>;
  /** The port of this vertex that has the number of `label`. */
  port(label: PortLabel | null | undefined): Port<Color> | undefined;
}

/** Ports that a light shows beside its color, by name. Each number shown counts as a further color. */
export type Points = { readonly [name: string]: PortLabel | undefined };

/** All that a robot shows to others. */
export interface Light {
  readonly color: string;
  readonly points: Points;
}

/** A color, a list of colors, or a predicate. Where it is left out, any robot passes. */
export type LightTest<Color extends string = string> = Color | readonly Color[] | ((light: Light) => boolean);

/** Refuses a color that is spelled out and is none of `Color`. One that is only known to be a string passes. */
type Declared<Asked extends string, Color> = string extends Asked
  ? Asked
  : Asked extends Color | typeof FINISH
    ? Asked
    : Extract<Color, string> | typeof FINISH;

export type Direction = 'left' | 'right' | 'up' | 'down';

/** Coordinates on a ring, line or grid, with the robot at the origin. */
export interface Frame<Color extends string = string> {
  /** The vertex so many steps to the right and up, if there is one. On a small ring, the view wraps. */
  at(right: number, up?: number): Site<Color> | undefined;
}

export interface Frames<Color extends string = string> extends Bag<Frame<Color>> {
  filter(test: (frame: Frame<Color>) => boolean): Frames<Color>;
  /** The ports that lead that way in some of these frames. */
  toward(direction: Direction): Bag<Port<Color>>;
}

/** What a robot knows when it looks. Asking past the declared visibility is an error. */
export interface View<Memory = null, Color extends string = string> extends Light {
  readonly color: Color | typeof FINISH;
  readonly memory: Memory;
  readonly onDoor: boolean;
  /** The robot's own vertex. */
  readonly here: Site<Color>;
  /** Short for `here.ports`. */
  readonly ports: Ports<Color>;
  /** On a ring, line or grid: the frames that the robot's orientation cannot tell apart. */
  readonly frames: Frames<Color>;
  /** The other vertices at a distance of at most `hops`. */
  within(hops: number): Bag<Site<Color>>;
  /** Whether a robot is on an edge with an end within `hops − 1` hops; by default, on any visible edge. */
  seesTraveler(hops?: number): boolean;
}

/** Whether a robot has not finished. */
export function active(light: Pick<Light, 'color'>): boolean {
  return light.color !== FINISH;
}
