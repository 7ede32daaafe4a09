import { expect, test } from 'vitest';
import { epochPlot } from './epoch-plot.js';

test.each([7, 64, 1000])('a worst case of %i lies where the axes say', (worst) => {
  const { shapes } = epochPlot([
    { edges: 3, worst, best: 2 },
    { edges: 4, worst: 'unbounded', best: null },
  ]);
  const marks = (role) => shapes.filter((shape) => shape.role === role).map((mark) => mark.shapes[0]);
  const ticks = shapes.filter(({ anchor }) => anchor === 'end');
  const [zero, top] = [ticks[0], ticks.at(-1)];
  const [{ at }] = marks('worst');
  expect(((zero.at.y - at.y) / (zero.at.y - top.at.y)) * top.text).toBeCloseTo(worst);
  expect(at.y).toBeGreaterThanOrEqual(top.at.y);
  expect(at.x).toBe(shapes.find(({ text, anchor }) => text === '3' && anchor === 'middle').at.x);
  expect([marks('worst').length, marks('best').length, marks('unbounded').length]).toEqual([1, 1, 1]);
});
