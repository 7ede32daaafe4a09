import type { Command } from 'commander';
import { InputError } from '../../base/errors.js';
import { attemptWrite } from './conclude.js';
import { checkWritable, isSameFile, saveFile } from './save-file.js';

export interface ReportFlags {
  readonly report?: string;
  readonly force?: boolean;
}

/** Adds the flags of {@link ReportFlags}. A file that is in the way is refused before the search, not after it. */
export function withReport(command: Command): Command {
  return command
    .option('--report <file.html>', 'also write the result as one page, with a player for each counterexample')
    .option('--force', 'replace the report if it exists')
    .hook('preAction', async () => {
      const { report, force } = command.opts<ReportFlags>();
      if (report !== undefined) await checkWritable(report, force);
    });
}

/** Refuses a report that would replace one of the command's other files. */
export async function protectFromReport({ report }: ReportFlags, paths: readonly string[]): Promise<void> {
  for (const path of paths) {
    if (report !== undefined && (await isSameFile(path, report)))
      throw new InputError(`the report would replace ${path}; name another file`);
  }
}

/** Writes the report, if one is asked for. Call it after the result is printed, so that a failure loses nothing. */
export async function saveReport({ report, force }: ReportFlags, page: () => Promise<string>): Promise<void> {
  if (report !== undefined) await attemptWrite(saveFile(report, await page(), force));
}
