import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../base/errors.js';
import { check } from '../engines/check.js';
import { instances, tableAlgorithm, tempers } from '../engines/test-support/random-algorithms.js';
import { builtIn } from '../load/algorithm.js';
import { parseTrace } from './read.js';
import { replay } from './replay.js';
import { tellStory } from './story.js';
import { formatTrace } from './write.js';

const printed = builtIn('tree-single-door:printed');
const { trace } = (await check(printed, { ports: [[1, 2], [0], [0, 3], [2]], doors: [0] })).violations[0];

it('every counterexample reads back the same, replays, and has a story', () =>
  fc.assert(
    fc.asyncProperty(
      tempers(),
      instances(5),
      fc.constantFrom('async', 'ssync', 'fsync'),
      async (temper, instance, scheduler) => {
        const algorithm = tableAlgorithm(temper);
        for (const violation of (await check(algorithm, instance, { scheduler, keepGoing: true, maxStates: 3000 }))
          .violations) {
          const read = parseTrace(formatTrace(violation.trace));
          expect(read).toEqual(violation.trace);
          expect(replay(read, algorithm).violations).toEqual([violation]);
          expect(tellStory(read).join('\n')).toContain(violation.message);
        }
      },
    ),
  ));

it.each([
  ['cut off', formatTrace(trace).slice(0, 900), /damaged trace/],
  ['of another format', '{"ports":[[1],[0]]}', /no trace/],
  ['of a later version', JSON.stringify({ ...trace, version: 3 }), /version 3.*upgrade/],
  ['without a step', JSON.stringify({ ...trace, steps: trace.steps.toSpliced(2, 1) }), /step 3 is impossible/],
  ['with a field of the wrong type', JSON.stringify({ ...trace, visibility: 'far' }), /visibility/],
  ['with a loop that does not close', JSON.stringify({ ...trace, loopStart: 1 }), /loop/],
])('a trace that is %s is refused', (_, text, cause) => {
  expect(() => parseTrace(text)).toThrow(cause);
  expect(() => parseTrace(text)).toThrow(InputError);
});

it('a trace does not fit an algorithm that decides otherwise', () => {
  expect(() => replay(trace, builtIn('tree-single-door'))).toThrow(
    /does not fit tree-single-door: in step 7 the trace has \[2 move\].* gives \[2 finish\]/,
  );
});

it('a violation that the steps do not reach is not believed', () => {
  expect(() => replay({ ...trace, steps: trace.steps.slice(0, -1) }, printed)).toThrow(/do not violate collision-free/);
});
