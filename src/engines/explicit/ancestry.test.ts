import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Budget } from '../../base/budget.js';
import { Ancestry } from './ancestry.js';

it('gives the way to every state, however far apart the turns are', () => {
  const turns = fc.uniqueArray(fc.oneof(fc.nat(3), fc.integer({ min: 252, max: 256 }), fc.nat(2000)), { maxLength: 3 });
  fc.assert(
    fc.property(fc.array(turns, { maxLength: 20, size: 'max' }), (families) => {
      const ancestry = new Ancestry(new Budget());
      const ways = [[]];
      for (const [parent, family] of families.entries()) {
        if (parent >= ways.length) break;
        for (const turn of family.toSorted((a, b) => a - b)) {
          ancestry.addChild(turn);
          ways.push([...ways[parent], turn]);
        }
        ancestry.closeParent();
      }
      expect(ways.map((_, state) => ancestry.turnsTo(state))).toEqual(ways);
    }),
  );
});
