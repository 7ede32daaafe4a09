import { active, type Light } from '../../../model/api.js';

// A color is a role, and with several doors also the rank of the robot's door: `LINK`, or `LINK_2`.

type Colored = Pick<Light, 'color'>;

const parsed = new Map<string, { readonly role: string; readonly rank: number }>();

/** Remembered, since a look asks it of every light in sight. */
function parse(color: string): { readonly role: string; readonly rank: number } {
  let parts = parsed.get(color);
  if (!parts) {
    const [role, rank = 1] = color.split('_');
    parts = { role, rank: Number(rank) };
    parsed.set(color, parts);
  }
  return parts;
}

export function roleOf({ color }: Colored): string {
  return parse(color).role;
}

/** The rank of the door that an unfinished robot came through. A smaller rank has priority. */
export function rankOf({ color }: Colored): number {
  return parse(color).rank;
}

/** The color of a robot once it takes another role. */
export function colorFor(robot: Colored, role: string): string {
  return role + robot.color.slice(roleOf(robot).length);
}

/** A test for lights in one of these roles, whatever their door. */
export function playing(...roles: readonly string[]): (light: Colored) => boolean {
  return (light) => roles.includes(roleOf(light));
}

/** A test for the unfinished robots that came through the same door as `robot`. */
export function kinOf(robot: Colored): (light: Colored) => boolean {
  const rank = rankOf(robot);
  return (light) => active(light) && rankOf(light) === rank;
}

export function rankedColor(role: string, rank: number): string {
  return `${role}_${rank}`;
}

/** Each role once for each door. */
export function rankedColors(roles: readonly string[], doors: number): string[] {
  return Array.from({ length: doors }, (_, door) => roles.map((role) => rankedColor(role, door + 1))).flat();
}
