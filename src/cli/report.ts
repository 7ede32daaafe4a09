import type { Command } from 'commander';
import { checkWritable, saveFile } from './save-file.js';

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

/** Writes the report, if one is asked for. Call it after the result is printed, so that a failure loses nothing. */
export async function saveReport({ report, force }: ReportFlags, page: () => Promise<string>): Promise<void> {
  if (report !== undefined) await saveFile(report, await page(), force);
}
