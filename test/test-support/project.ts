import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './cli.js';

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** Runs a command line as a user's shell would, with no trace of the npm and vitest that run the tests. */
export function shell(command, cwd, env = {}) {
  const outside = Object.entries(process.env).filter(([name]) => !/^(VITEST|npm_(?!config_)|FORCE_COLOR)/.test(name));
  const options = { cwd, encoding: 'utf8', env: { ...Object.fromEntries(outside), NO_COLOR: '1', ...env } };
  const { status, stdout } = spawnSync('sh', ['-c', `exec 2>&1\n${command}`], options);
  return { status, output: stdout };
}

/**
 * What `npm install` does in a project of `myopic init`, without a registry: unpacks the project's copy of myopic, and
 * links just the packages that the two of them declare.
 */
export function installOffline(project) {
  const modules = join(project, 'node_modules');
  const { myopic, ...tools } = manifestOf(project).devDependencies;
  const unpacked = join(modules, 'myopic');
  for (const folder of [unpacked, join(modules, '.bin')]) mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-xzf', myopic.replace(/^file:/, ''), '-C', unpacked, '--strip-components=1'], { cwd: project });
  for (const name of Object.keys({ ...tools, ...manifestOf(unpacked).dependencies })) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(join(root, 'node_modules', name), join(modules, name));
  }
  for (const [name, command] of Object.entries({ myopic: 'myopic', vitest: 'vitest', typescript: 'tsc' })) {
    symlinkSync(join(modules, name, manifestOf(join(modules, name)).bin[command]), join(modules, '.bin', command));
  }
}
