import type { Bag, Light, Port, Site, View } from '../model/view/view.js';

/**
 * A view as text, equal for two views exactly if a robot that sees `hops` hops cannot tell them apart. It is for
 * algorithms whose lights show no ports and whose memory is a number.
 *
 * In `C1 memory 0 on a door; v0:1-2:v1 C2 past C1`, the robot stands on `v0`, whose port 1 leads to port 2 of `v1`.
 * A robot of color `C2` stands there, and one of color `C1` is on the edge. The vertices are numbered as a
 * breadth-first walk in port order meets them.
 */
export function spellView(view: View<number>, hops: number): string {
  const parts = [`${view.color} memory ${view.memory}${view.onDoor ? ' on a door' : ''}`];
  const sites: Site[] = [view.here];
  for (const [from, site] of sites.entries()) {
    if (site.distance >= hops) break;
    for (let port: Port | undefined = site.ports.min(); port; port = site.ports.after(port).min()) {
      if (!sites.includes(port.to)) sites.push(port.to);
      const to = sites.indexOf(port.to);
      if (to < from) continue;
      const traveler = port.travelers.isEmpty ? '' : ` past ${colorIn(port.travelers)}`;
      parts.push(`v${from}:${port.number}-${port.back.number}:v${to} ${colorIn(port.to.robots)}${traveler}`);
    }
  }
  return parts.join('; ');
}

function colorIn(robots: Bag<Light>): string {
  return robots.only()?.color ?? 'empty';
}

/** The number of ports of the robot's own vertex. */
export function degreeIn(spelled: string): number {
  return spelled.split('; v0:').length - 1;
}

/** Whether no color but the first and the final one occurs in a view, and no memory but 0. */
export function isPlain(spelled: string): boolean {
  return spelled.startsWith('C1 memory 0') && !/ C(?!1\b)/.test(spelled);
}
