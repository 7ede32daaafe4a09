/** The measures of a picture of a graph, in pixels. */
export const VERTEX_RADIUS = 14;
export const TRAVELER_RADIUS = 9;
/** Half the side of the square around a door. */
export const DOOR_RADIUS = 18.5;
export const PORT_FONT = 10;
export const LABEL_FONT = 12;
export const LINE_HEIGHT = 14.5;
export const SHORTEST_EDGE = 100;
/** On a ring with no robot on any edge. */
export const SHORTEST_BARE_EDGE = 62;
/** How far the last robot of a tower can be from the first. */
export const TALLEST_STACK = 30;
/** Longer names are cut short in a picture. */
export const LONGEST_LABEL = 26;
