import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { root, scratch } from './test-support/cli.js';

// Each line that ends in "refused" must get an error, and no other line.
const SOURCE = `
import { type Algorithm, defineAlgorithm, FINISH, invariant, observer, type Port, type PortLabel, type Scene, type View } from ${JSON.stringify(join(root, 'src/model/api.js'))};
declare const anyColor: string;
declare function pick(view: View): Port;
declare function isFine(scene: Scene): boolean;
const rest = { name: 'mine', visibility: 2, rules: { only: '' } };
export const inferred = defineAlgorithm({
  ...rest,
  colors: ['ON', 'OFF'],
  initial: { color: 'ON' },
  decide(view) {
    let port = view.ports.min();
    port = pick(view);
    view.ports.has(port);
    view.here.occupied();
    view.here.occupied(anyColor) || view.here.occupied([anyColor]);
    view.here.occupied(['ON', FINISH]) || view.here.occupied(({ color }) => color === 'ON');
    view.here.occupied('NO'); // refused
    view.ports.some(({ to }) => to.occupied(['ON', 'NO'])); // refused
    view.ports.min()?.back.occupied(2, 'NO'); // refused
    view.within(2).some((site) => site.occupied('NO')); // refused
    view.frames.some((frame) => frame.at(1)?.occupied('NO') ?? false); // refused
    view.color === 'NO'; // refused
    return { rule: 'only', color: anyColor };
  },
});
interface Memory { steps: number; back?: PortLabel }
export const stated = defineAlgorithm<Memory, 'ON'>({
  ...rest,
  colors: ['ON'],
  initial: { color: 'ON', memory: { steps: 0 } },
  lemmas: [
    invariant({ name: 'a', holds: (scene) => isFine(scene) && scene.robots.every(({ memory }) => memory.steps < 3) }),
    invariant({ name: 'b', holds: ({ robots }) => robots[0].held?.memory.back?.$port[0] === 0 }),
    invariant({ name: 'c', holds: ({ robots }) => robots[0].memory.stpes < 3 }), // refused
    observer({ name: 'd', initial: () => 0, next: (_, { after }) => after.robots[0].memory.steps, holds: (n) => n < 3 }),
  ],
  decide: (view) => ({ rule: view.here.occupied('NO') ? 'only' : '' }), // refused
});
invariant<Memory>({ name: 'e', holds: (scene) => scene.robotsAt(0)[0].memory.steps < 3 });
invariant({ name: 'f', holds: ({ robots }) => (robots[0].memory as { n: number }).n < 3 });
defineAlgorithm<Memory>({ ...stated, initial: { color: 'ON' }, decide: (view) => ({ rule: view.color === 'ANY' ? 'only' : '' }) });
export const all: Algorithm[] = [stated, inferred, defineAlgorithm({ ...inferred, lemmas: [] })];
`;

test('the types know the colors of an algorithm, and its memory in properties', () => {
  const file = join(scratch(), 'mine.mts');
  writeFileSync(file, SOURCE);
  const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ['lib.es2023.d.ts'], types: [] };
  const program = ts.createProgram([file], options);
  const lines = SOURCE.split('\n');
  const refused = program
    .getSemanticDiagnostics(program.getSourceFile(file))
    .map(({ file: source, start }) => lines[source.getLineAndCharacterOfPosition(start).line]);
  expect([...new Set(refused)]).toEqual(lines.filter((line) => line.endsWith('// refused')));
});
