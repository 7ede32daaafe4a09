// What the benchmarks share: running a command under GNU time, and judging a ratio against its target.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

export const machine = `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}`;

/** Commands run here, so that they leave nothing behind. */
export const folder = mkdtempSync(join(tmpdir(), 'myopic-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

export const binary = fileURLToPath(new URL('../dist/src/cli/main.js', import.meta.url));

/** The output of a command, which must end with one of `statuses`. */
export function run(command, args, statuses = [0]) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (statuses.includes(status)) return stdout;
  const cause =
    error?.code === 'ENOENT' ? 'it is not installed; on Debian, run "apt-get install spin gcc time"' : stderr || stdout;
  return fail(`cannot run ${command} ${args.join(' ')}: ${cause}`);
}

/** The whole process, start-up included: its output, wall time, CPU time and peak resident memory. */
export function measure(command, args, statuses) {
  const output = run('time', ['--quiet', '-o', 'usage', '-f', '%e %M %U %S', command, ...args], statuses);
  const [seconds, kilobytes, user, system] = readFileSync(join(folder, 'usage'), 'utf8').split(' ').map(Number);
  return { output, seconds, cpuSeconds: user + system, megabytes: Math.round(kilobytes / 1024) };
}

/** The words of a command line, in which double quotes keep spaces. */
export function wordsOf(commandLine) {
  return commandLine.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
}

export function measureMyopic(commandLine, main = binary) {
  const { output, ...usage } = measure(process.execPath, [main, ...wordsOf(commandLine), '--json'], [0, 1]);
  return { ...JSON.parse(output), ...usage };
}

/** Runs the contestants in turns, so that a drift in the machine's speed hits all. Gives each one's runs. */
export function alternate(contestants, rounds) {
  const runs = Object.fromEntries(Object.keys(contestants).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++)
    for (const [name, contestant] of Object.entries(contestants)) runs[name].push(contestant(runs));
  return runs;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median, and the range in brackets. */
export function spread(values, digits = 2) {
  const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)].map((value) =>
    value.toFixed(digits),
  );
  return values.length > 1 ? `${middle} (${least} to ${most})` : middle;
}

/** For each round, a figure of one contestant over that of another. */
export function ratios(runs, others, figure) {
  return runs.map((one, round) => one[figure] / others[round][figure]);
}

/** Reads `--rounds N` and `--only TEXT`, and gives the rows whose name contains a TEXT. A long row runs only if named. */
export function chooseRows(rows) {
  const options = { rounds: { type: 'string', default: '3' }, only: { type: 'string', multiple: true } };
  let parsed;
  try {
    parsed = parseArgs({ options, allowPositionals: true });
  } catch (error) {
    fail(error.message);
  }
  const { rounds, only } = parsed.values;
  if (!/^[1-9]\d*$/.test(rounds)) fail('--rounds takes a whole number, 1 or more');
  const isMeant = ({ name, long }, text) => (long ? name === text : name.includes(text));
  const stray = only?.find((text) => !rows.some((row) => isMeant(row, text)));
  if (stray !== undefined) fail(`no row is called "${stray}"; there are ${rows.map(({ name }) => name).join(', ')}`);
  const chosen = rows.filter((row) => (only ? only.some((text) => isMeant(row, text)) : !row.long));
  return { rows: chosen, rounds: Number(rounds), positionals: parsed.positionals };
}

export function fail(message) {
  console.error(`error: ${message}`);
  process.exit(2);
}

export function judge(what, value, { least = -Infinity, most = Infinity }) {
  const met = value >= least && value <= most;
  const target = most === Infinity ? `at least ${least}` : `at most ${most}`;
  console.log(`${what}: ${value.toFixed(2)} (target: ${target}; ${met ? 'met' : 'MISSED'})`);
  if (!met) process.exitCode = 1;
}
