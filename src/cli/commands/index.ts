import type { Command } from 'commander';

type CommandLoader = () => Promise<{ register(program: Command): void }>;

/** Each command is loaded only when it runs, so none pays for another's packages. */
export const commands: Readonly<Record<string, CommandLoader>> = {
  fuzz: () => import('./fuzz.js'),
  check: () => import('./check.js'),
  sweep: () => import('./sweep.js'),
  prove: () => import('./prove.js'),
  worker: () => import('./worker.js'),
  synthesize: () => import('./synthesize.js'),
  replay: () => import('./replay.js'),
  claims: () => import('./claims.js'),
  show: () => import('./show.js'),
  run: () => import('./run.js'),
  explore: () => import('./explore.js'),
  convert: () => import('./convert.js'),
  export: () => import('./export.js'),
  init: () => import('./init.js'),
  list: () => import('./list.js'),
};
