// Compiles into a clean dist/, on any platform.
import { spawnSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync('dist', { recursive: true, force: true });
const { status } = spawnSync(process.execPath, [tsc], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);

// Loading 200 small modules takes longer than a small check, so the entry points are bundled. The command and the library share
// their chunks, and so their classes. A script that imports other files of dist/ must take the library from exports.js.
await build({
  entryPoints: [
    'src/index.js',
    'src/testing/index.js',
    'src/cli/main.js',
    'src/sweep/pool-thread.js',
    'src/sweep/queue/thread.js',
    'src/engines/explicit/parallel/worker.js',
    // A test reaches the command's statements through this one.
    'properties/claims.js',
  ].map((file) => `dist/${file}`),
  outdir: 'dist',
  allowOverwrite: true,
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});
chmodSync('dist/src/cli/main.js', 0o755);

// The model finds lines in users' files with Node's own modules. A page never calls that code, so it is left out.
const withoutNode = {
  name: 'without-node',
  setup: ({ onResolve }) => onResolve({ filter: /\/location\.js$/ }, () => ({ external: true, sideEffects: false })),
};

// The script and style that every page embeds.
await build({
  entryPoints: ['main.ts', 'page.css'].map((file) => ({ in: `src/render/browser/${file}`, out: 'page' })),
  outdir: 'dist/page',
  bundle: true,
  minify: true,
  target: 'es2022',
  plugins: [withoutNode],
});
