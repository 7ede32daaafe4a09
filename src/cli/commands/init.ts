import type { Command } from 'commander';
import { shellWord } from '../../base/text.js';
import { initProject } from '../../init/init.js';
import { print } from '../output/conclude.js';

export function register(program: Command): void {
  program
    .command('init')
    .description('write a small project: an algorithm, its tests and a CI workflow')
    .argument('[dir]', 'its folder, which is made if need be', '.')
    .action(writeProject);
}

async function writeProject(folder: string): Promise<void> {
  const files = await initProject(folder);
  const enter = folder === '.' ? [] : [`cd ${shellWord(folder.replace(/^-/, './-'))}`];
  const next = [...enter, 'npm install', 'npm test'].join(' && ');
  print([`wrote into ${folder}:`, ...files.map((file) => `  ${file}`), `Next: ${next}`]);
}
