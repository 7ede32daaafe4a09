// What the benchmarks share: running a command under GNU time, and judging a ratio against its target.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const machine = `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}`;

/** Commands run here, so that they leave nothing behind. */
export const folder = mkdtempSync(join(tmpdir(), 'myopic-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

const binary = fileURLToPath(new URL('../dist/src/cli/main.js', import.meta.url));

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
  console.error(`error: cannot run ${command} ${args.join(' ')}: ${cause}`);
  process.exit(2);
}

/** The whole process, start-up included: its output, wall time and peak resident memory. */
export function measure(command, args, statuses) {
  const output = run('time', ['--quiet', '-o', 'usage', '-f', '%e %M', command, ...args], statuses);
  const [seconds, kilobytes] = readFileSync(join(folder, 'usage'), 'utf8').split(' ').map(Number);
  return { output, seconds, megabytes: Math.round(kilobytes / 1024) };
}

export function measureMyopic(commandLine) {
  const { output, ...usage } = measure(process.execPath, [binary, ...commandLine.split(' '), '--json'], [0, 1]);
  return { ...JSON.parse(output), ...usage };
}

/** Runs the contestants in turns, so that a drift in the machine's speed hits all, and keeps each one's median run. */
export function medians(contestants, repeats) {
  const rounds = Array.from({ length: repeats }, () => Object.values(contestants).map((contestant) => contestant()));
  const median = (index) => rounds.map((round) => round[index]).sort((a, b) => a.seconds - b.seconds)[repeats >> 1];
  return Object.fromEntries(Object.keys(contestants).map((name, index) => [name, median(index)]));
}

export function judge(what, value, { least = -Infinity, most = Infinity }) {
  const met = value >= least && value <= most;
  const target = most === Infinity ? `at least ${least}` : `at most ${most}`;
  console.log(`${what}: ${value.toFixed(2)} (target: ${target}; ${met ? 'met' : 'MISSED'})`);
  if (!met) process.exitCode = 1;
}
