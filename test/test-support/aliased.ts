/** An algorithm whose one property is `x`, which comes from a file behind an alias. A stored journal has this text. */
export const aliased = {
  'a.js': `import { atEnd, FINISH } from 'myopic';
import { x } from '#lib';
export default { name: 'a', visibility: 1, colors: ['ON'], initial: { color: 'ON' }, rules: { stop: '' },
  decide: () => ({ rule: 'stop', color: FINISH }), properties: [atEnd({ name: 'p', holds: () => x })] };`,
  'package.json': '{"type": "module", "imports": {"#lib": "./lib.js"}}',
  'lib.js': `export { x } from './deep.js';`,
  'deep.js': 'export const x = true;',
};
