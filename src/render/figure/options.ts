/** The parts of a figure that can be switched off. */
export interface Parts {
  /** The sentences, for when a paper has its own. */
  readonly captions: boolean;
  readonly ports: boolean;
  readonly legend: boolean;
  /** The bands of color under a robot's sight, a violation and a loop. */
  readonly shading: boolean;
}

export const ALL_PARTS: Parts = { captions: true, ports: true, legend: true, shading: true };

export interface FigureOptions extends Partial<Parts> {
  /** Shows the states after these numbers of steps; by default the key frames. A space-time diagram spans them. */
  readonly steps?: readonly number[];
  /** Draws a ring or line with one row a state. */
  readonly spaceTime?: boolean;
}
