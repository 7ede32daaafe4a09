import { type Command, Option } from 'commander';
import { REDUCTIONS, type SearchOptions } from '../../engines/options.js';
import { megabytes, type ProgramFlags, seconds, threads, wholeNumber } from './common.js';

export type LimitFlags = Pick<SearchOptions, 'maxStates' | 'maxMemory' | 'timeout'>;

export type SearchFlags = ProgramFlags &
  LimitFlags &
  Pick<SearchOptions, 'reduction' | 'keepGoing' | 'epochs' | 'failOnVacuous'> & { readonly workers?: number };

export function withLimits(command: Command): Command {
  return command
    .option('--max-states <n>', 'give up past this many states in one search', wholeNumber(1))
    .option('--max-memory <size>', 'give up past this much memory, such as 500M or 4G', megabytes)
    .option('--timeout <time>', 'give up after this long, such as 90s or 10m', seconds);
}

export function withFailOnVacuous(command: Command): Command {
  return command.option('--fail-on-vacuous', 'give "incomplete" if a property was never put to the test');
}

/** The flags that `check` and `sweep` share. */
export function withSearch(command: Command): Command {
  return withFailOnVacuous(withLimits(command))
    .option('--keep-going', 'go past the first violation, for one counterexample a property')
    .option('--epochs', 'find the worst and best number of epochs')
    .addOption(new Option('--reduction <kind>', '"none" gives the plain count').choices(REDUCTIONS).default('default'))
    .option('--workers <n>', 'threads (default: all cores)', threads);
}

export function searchOptionsFrom(flags: SearchFlags): SearchOptions {
  const { set: options, scheduler, visibility, crashes, property: properties } = flags;
  const { reduction, keepGoing, epochs, failOnVacuous, maxStates, maxMemory, timeout } = flags;
  return {
    options,
    scheduler,
    visibility,
    crashes,
    properties,
    reduction,
    keepGoing,
    epochs,
    failOnVacuous,
    maxStates,
    maxMemory,
    timeout,
  };
}
