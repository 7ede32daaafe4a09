import { describeLight, describePlace, describeValue } from '../../model/view/describe.js';
import { shownOf } from '../../model/view/senses.js';
import { FINISH } from '../../model/view/view.js';
import { VisibleGraph } from '../../model/view/visible-graph.js';
import { type Content, type Markup, markup } from '../drawing/markup.js';
import { onScreen } from '../drawing/paints.js';
import { tellRule } from '../frames/captions.js';
import { coatOf } from '../frames/colors.js';
import type { Actor, IndexedTrace, RobotLook } from '../frames/indexed-trace.js';

/** A button for each robot of a frame. */
export function roster(cast: readonly Actor[], colors: readonly string[], selected: number | undefined): Markup {
  return markup`${cast.map(
    ({ number, color }) =>
      markup`<button data-action="select ${number}" aria-pressed="${String(number === selected)}" title="${color}">${swatch(colors, color)}r${number}</button>`,
  )}`;
}

/** All about one robot at one frame: its light, memory and rule, and its last view beside the truth. */
export function inspector(
  indexed: IndexedTrace,
  colors: readonly string[],
  frame: number,
  robot: number | undefined,
): Markup {
  if (robot === undefined) return markup`<p class="muted">Select a robot to see what it sees and why it acts.</p>`;
  const actor = indexed.cast(frame).find(({ number }) => number === robot);
  if (!actor) return markup`<p class="muted">r${robot} has not entered yet.</p>`;
  const { topology, trace } = indexed;
  const look = indexed.lastLook(robot, frame);
  const fact = (name: string, value: Content): Markup => markup`<dt>${name}</dt><dd>${value}</dd>`;
  const memory = actor.memory === null ? 'none' : describeValue(topology, actor.memory);
  const next = actor.plan && describeValue(topology, actor.plan.memory);
  const changes = next && next !== describeValue(topology, actor.memory);
  return markup`<h2>r${robot} ${describePlace(topology, actor.place)}</h2>
<dl>
${fact('Light', [swatch(colors, actor.color), describeLight(topology, actor)])}
${fact('Status', statusOf(indexed, actor))}
${fact('Memory', changes ? `${memory}, to become ${next}` : memory)}
${fact('Last look', look ? tellRule(trace, look.step.rule) : 'none yet')}
</dl>
${look && comparison(indexed, colors, look, frame)}`;
}

function statusOf({ topology }: IndexedTrace, { color, phase, plan, crashed }: Actor): string {
  if (crashed) return 'crashed';
  if (!plan) return color === FINISH ? 'finished' : 'idle';
  const goal = plan.to === null ? undefined : topology.name(plan.to);
  if (phase === 'moving') return `moving to ${goal}`;
  if (phase === 'ready') return `ready to move to ${goal}`;
  const recolors = plan.color !== color && (plan.color === FINISH ? 'finish' : `turn ${plan.color}`);
  return `has decided to ${[recolors, goal !== undefined && `move to ${goal}`].filter(Boolean).join(' and ') || 'stay'}`;
}

/** The places that a look took in, then and now. Of the edges, only those with a robot on them are listed. */
function comparison(
  indexed: IndexedTrace,
  colors: readonly string[],
  { robot, index, step }: RobotLook,
  frame: number,
): Markup {
  const { topology, trace } = indexed;
  const visibleGraph = new VisibleGraph(topology, step.vertex, trace.visibility);
  const [earlier, present] = [indexed.cast(index), indexed.cast(frame)];
  const others = (cast: readonly Actor[], place: number): Actor[] =>
    cast.filter((actor) => actor.place === place && actor.number !== robot);
  const isEverTaken = (place: number): boolean => others(earlier, place).length + others(present, place).length > 0;
  const towers = trace.model?.towers ?? 'none';
  // In a set of colors, a robot's own light hides those like it.
  const seenAt = (place: number): Actor[] => {
    const self = earlier.filter((actor) => actor.place === place && actor.number === robot);
    return shownOf(towers, [...others(earlier, place), ...self]).filter(({ number }) => number !== robot);
  };
  const [own, ...around] = visibleGraph.distances.keys();
  const places = [
    ...(towers === 'none' ? [] : [own]),
    ...around,
    ...visibleGraph.edgePlaces(topology.vertexCount).filter(isEverTaken),
  ];
  const rows = places.map((place) => {
    const [then, now] = [others(earlier, place), others(present, place)];
    const lights = (tower: readonly Actor[]): string =>
      JSON.stringify(tower.map((light) => describeLight(topology, light)).sort());
    const isStale = lights(then) !== lights(now);
    const cell = (tower: readonly Actor[], cast: readonly Actor[]): Content => {
      const isOwn = cast.some((actor) => actor.number === robot && actor.place === place);
      return tower.length > 0
        ? tower.map((light) => markup`<div>${swatch(colors, light.color)}${describeLight(topology, light)}</div>`)
        : markup`<div class="muted">${isOwn ? 'itself' : 'no one'}</div>`;
    };
    const name = describePlace(topology, place);
    return markup`<tr class="${isStale && 'stale'}"><th>${name}</th><td>${cell(seenAt(place), earlier)}</td><td>${cell(now, present)}${isStale && markup` <b>changed</b>`}</td></tr>`;
  });
  const hidesSome = places.some((place) => seenAt(place).length < others(earlier, place).length);
  const when = `${indexed.inRounds ? 'round' : 'step'} ${index + 1}`;
  return markup`<table class="comparison">
<thead><tr><td></td><th>Seen in <button class="link" data-action="go ${indexed.frameOf(index)}">${when}</button></th><th>True now</th></tr></thead>
<tbody>${rows}</tbody></table>
${hidesSome && markup`<p class="muted">It sees which colors a tower has, and not how many robots.</p>`}`;
}

function swatch(colors: readonly string[], color: string): Markup {
  return markup`<i class="swatch" style="background:${onScreen(coatOf(colors, color).fill)}"></i>`;
}
