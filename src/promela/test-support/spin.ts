import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../../../test/test-support/cli.js';
import { findProgram } from '../../../test/test-support/programs.js';

export const hasSpin = ['spin', 'gcc'].every((name) => findProgram([name], 'the comparison with SPIN'));

/** Compiles a model, and gives a function that runs the verifier with some flags. */
export function verifierOf(text, defines = ['-DSAFETY']) {
  const cwd = scratch();
  writeFileSync(join(cwd, 'model.pml'), text);
  execFileSync('spin', ['-a', 'model.pml'], { cwd });
  execFileSync('gcc', ['-O0', '-w', '-DNOREDUCE', ...defines, '-o', 'pan', 'pan.c'], { cwd });
  return (...flags) => {
    const { stdout } = spawnSync('./pan', ['-E', '-w16', '-m100000', ...flags], { cwd, encoding: 'utf8' });
    if (stdout.includes('depth too small')) throw new Error(stdout);
    const figure = (pattern) => Number(pattern.exec(stdout)[1]);
    if (figure(/errors: (\d+)/) > 0) return { error: /^pan:1: (.*?) \(at depth/m.exec(stdout)[1] };
    // SPIN counts a transition into the initial state.
    return { states: figure(/(\d+) states, stored/), transitions: figure(/(\d+) transitions/) - 1 };
  };
}
