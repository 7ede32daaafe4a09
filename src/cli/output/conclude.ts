import pc from 'picocolors';
import { InputError } from '../../base/errors.js';
import { printable } from '../../base/text.js';

export const BAD_INPUT = 2;

const STATUS = {
  holds: 0,
  proved: 0,
  'no-violation-found': 0,
  found: 0,
  violated: 1,
  impossible: 1,
  incomplete: 3,
} as const;

export type AnyVerdict = keyof typeof STATUS;

/** Sets the exit status. A file that could not be written turns only a 0 into a 2. */
export function setStatus(verdict: AnyVerdict): void {
  process.exitCode = STATUS[verdict] || process.exitCode;
}

/** Awaits a write whose failure must not cost the verdict. It is reported, and gives `null`. */
export async function attemptWrite<T>(write: Promise<T>): Promise<T | null> {
  try {
    return await write;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reportFailedWrite(error.message);
    return null;
  }
}

export function reportFailedWrite(message: string): void {
  console.error(printable(`error: ${message}`));
  process.exitCode ||= BAD_INPUT;
}

export function print(lines: readonly string[]): void {
  console.log(printable(lines.join('\n')));
}

/** Prints one object; a bigint becomes a decimal string. */
export function printJson(value: object): void {
  console.log(JSON.stringify(value, (_, field) => (typeof field === 'bigint' ? String(field) : field)));
}

/** Ends a command: the summary or the JSON, and the exit status, all from one verdict. */
export function conclude(
  result: { readonly verdict: AnyVerdict },
  asJson: boolean | undefined,
  summary: () => readonly [headline: string, ...details: string[]],
): void {
  const status = STATUS[result.verdict];
  setStatus(result.verdict);
  if (asJson) {
    printJson(result);
    return;
  }
  const [headline, ...details] = summary();
  const { bold, green, red, yellow } = pc.createColors(pc.isColorSupported && process.stdout.isTTY === true);
  const paint = status === 0 ? green : status === 1 ? red : yellow;
  console.log(`${bold(paint(result.verdict))}: ${printable(headline)}`);
  if (details.length > 0) print(details);
}

/** Ends the process in the middle of a command, with the status that is set. */
export function exitNow(): never {
  // The listener would take this for an algorithm's own exit.
  process.removeAllListeners('exit');
  process.exit();
}
