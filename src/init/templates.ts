import { readFileSync } from 'node:fs';
import { packageFile, version } from '../base/package.js';
import { type Manifest, ownManifest } from './pack.js';

/** myopic is on no registry, where its name may be anyone's, so a project carries its own copy. */
export const TARBALL = `vendor/myopic-${version}.tgz`;

/** A project's package.json, which keeps the other packages that `earlier` lists. */
export function manifestText(earlier: Manifest): string {
  const own = ownManifest();
  const { myopic: _, ...dependencies } = earlier.dependencies ?? {};
  const tools = {
    'fast-check': own.dependencies?.['fast-check'],
    typescript: own.devDependencies?.typescript,
    vitest: own.devDependencies?.vitest,
  };
  return json({
    private: true,
    type: 'module',
    scripts: { test: 'vitest run', typecheck: 'tsc', myopic: 'myopic' },
    dependencies: Object.keys(dependencies).length > 0 ? dependencies : undefined,
    devDependencies: { ...tools, ...earlier.devDependencies, myopic: `file:${TARBALL}` },
  });
}

/** A project's other text files, by path. */
export function templates(): Record<string, string> {
  const compilerOptions = { target: 'ES2023', module: 'NodeNext', strict: true, skipLibCheck: true, noEmit: true };
  return {
    'algorithm.ts': readFileSync(packageFile('examples/fill-tree.ts'), 'utf8'),
    'algorithm.test.ts': TESTS,
    'README.md': README,
    'tsconfig.json': json({ compilerOptions }),
    '.github/workflows/test.yml': WORKFLOW,
    '.gitignore': 'node_modules\nmyopic-out\n',
    '.npmrc':
      '# myopic comes from vendor/. This keeps npx from installing a package of that name from a registry.\nyes=false\n',
  };
}

function json(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

const TESTS = `import { assertCheck, assertFuzz, assertSweep } from 'myopic/testing';
import { test } from 'vitest';

const algorithm = './algorithm.ts';
const timeout = 120_000;
// A property that nothing puts to the test fails, where it would hold.
const failOnVacuous = true;

test('every schedule on one tree', { timeout }, async () => {
  await assertCheck(algorithm, 'binary-tree:7', { failOnVacuous });
});

test('every schedule, door and port labeling on all small trees', { timeout }, async () => {
  await assertSweep(algorithm, { family: 'trees', vertices: [2, 6], failOnVacuous });
});

test('random schedules on larger trees', { timeout }, async () => {
  await assertFuzz(algorithm, { family: 'trees', vertices: [30, 60], runs: 50 });
});
`;

const WORKFLOW = `name: test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: npm install
      - run: npm test
      - run: npm run typecheck
      - uses: actions/upload-artifact@v5
        if: failure()
        with:
          name: traces
          path: myopic-out
          if-no-files-found: ignore
`;

const README = `# A robot algorithm, checked by myopic

\`algorithm.ts\` is the algorithm, and \`algorithm.test.ts\` says on which graphs it must work.

\`\`\`sh
npm install
npm test
npm run typecheck
npm run myopic -- check algorithm.ts --graph cycle:3
\`\`\`

A failing test tells the run that breaks the algorithm, and saves it in \`myopic-out/\`. After the install, the manual is
in \`node_modules/myopic/docs/\`; start with \`tutorial.md\`.

Commit \`${TARBALL}\`: it is the copy of myopic that this project and its CI install. myopic is on no
registry, so do not install it by name.
`;
