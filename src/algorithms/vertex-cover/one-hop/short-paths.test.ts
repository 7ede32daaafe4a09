import { expect, test } from 'vitest';
import { check } from '../../../engines/check.js';
import { generate } from '../../../graph/generators.js';
import { paletteOf } from '../../../model/algorithm/algorithm.js';
import { labeledInstances } from '../../../synthesis/labelings.js';
import { weakened } from '../repaired/test-support/weaken.js';
import { fourColors, threeColors } from './short-paths.js';

const paths = [2, 3, 4, 5].map((vertices) => generate(`path:${vertices}`));

test.each([
  [4, 1, fourColors],
  [3, 2, threeColors],
])(
  '%i colors and %i memory states fill all paths to 5 vertices, and no longer one',
  async (colors, states, algorithm) => {
    const memories = new Set();
    const watched = weakened(algorithm, (_, { memory }) => void memories.add(memory));
    const labelings = labeledInstances({ instances: paths, ports: 'all' });
    expect(labelings).toHaveLength(1 + 2 + 4 + 8);
    for (const instance of labelings)
      expect((await check(watched, instance, { reduction: 'none' })).verdict).toBe('holds');
    expect([paletteOf(algorithm, 1).length, memories.size]).toEqual([colors, states]);
    expect((await check(algorithm, generate('path:6'))).violations).toMatchObject([{ property: 'cover' }]);
  },
);
