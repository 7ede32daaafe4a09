import { expect, test } from 'vitest';
import { colorsOf } from '../frames/colors.js';
import { IndexedTrace } from '../frames/indexed-trace.js';
import { randomRun, scripted, started, towerAndCrash } from '../test-support/traces.js';
import { rowOf } from './columns.js';
import { SpaceTime } from './diagram.js';

function drawn(trace) {
  const indexed = new IndexedTrace(trace);
  const diagram = new SpaceTime(indexed, rowOf(indexed), colorsOf(trace));
  const shapes = diagram.draw(0, indexed.length, { captions: true, shading: true });
  return (role) => shapes.filter((shape) => shape.role === role).map((group) => group.shapes);
}

/** Each row as a reader sees it: for each vertex, the letters nearest to its name. */
function readRows(part) {
  const names = part('vertices')[0].filter(({ kind }) => kind === 'text');
  const nearest = (x) => names.toSorted((a, b) => Math.abs(a.at.x - x) - Math.abs(b.at.x - x))[0].lead;
  return part('state').map((shapes) => {
    const words = names.map(() => '');
    const letters = shapes.flatMap((robot) => robot.shapes?.[1] ?? []).sort((a, b) => a.at.x - b.at.x);
    for (const { at, lead } of letters) words[nearest(at.x)] += lead;
    return words.map((word) => word || '.').join(' ');
  });
}

test('each row shows the colors on each vertex', () => {
  const part = drawn(towerAndCrash());
  expect(readRows(part).slice(2)).toEqual([
    'W W W W W . .',
    'R W W W W . .',
    'R W W W W . .',
    'B W W W W . .',
    '. BW W W W . .',
  ]);
  expect(part('notes')[0][0].text).toBe('r3 crashes at 2');
});

test('in a tower, the robot that acts and the move that is ready are drawn over the others', () => {
  const trace = scripted('ranked-dispersion', started('cycle:5', 'A,B,C'), [1, 2, 1]);
  const shapes = drawn(trace)('state').at(-1);
  expect(shapes.filter(({ kind }) => kind === 'path').map(({ fill }) => fill)).toEqual(['paper', 'ink']);
  expect(shapes.filter(({ role }) => role === 'robot').map(({ robot }) => robot)).toEqual([1, 3, 2]);
});

const lap = (maxSteps) =>
  drawn(randomRun('ooshita-tixeuil', started('cycle:6', 'G W'), { scheduler: 'fsync', maxSteps }));

test('a ring is cut open where no robot crosses', () => {
  const part = lap(2);
  expect(readRows(part)).toEqual(['G W . . . .', 'W . . . . G', '. . . . G W']);
  expect(part('tracks')[0]).toHaveLength(4);
});

test('a robot that goes all the way round leaves at one side, and comes in at the other', () => {
  const [tracks] = lap(6)('tracks');
  expect(tracks).toHaveLength(2 * 6 + 2);
  for (const { points } of tracks) expect(points[1].x).toBeLessThan(points[0].x);
});
