// Builds and runs SPIN's verifier, with flags that leave out needless checks but store every state.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail, folder, measure, run } from './measure.mjs';

// -DNOCOMP saves SPIN a sixth of its time, for 7% more memory. -O3 and -march=native save nothing.
export const FASTEST = ['-O2', '-DNOCOMP'];

export const spinVersion = () => run('spin', ['-V']).trim();

/** Gives the seconds that it took. */
export function compile(model, ...optimizations) {
  writeFileSync(join(folder, 'model.pml'), model);
  const flags = [...optimizations, '-w', '-DSAFETY', '-DNOREDUCE', '-DNOBOUNDCHECK', '-DNOFAIR'];
  return measure('spin', ['-a', 'model.pml']).seconds + measure('gcc', [...flags, '-o', 'pan', 'pan.c']).seconds;
}

/** The hash table gets two to four slots for each of the states expected. `depth` is the room on the stack. */
export function verify(expectedStates, depth = 10_000) {
  const bits = Math.max(12, Math.ceil(Math.log2(expectedStates)) + 1);
  const { output, ...usage } = measure('./pan', ['-E', '-n', `-w${bits}`, `-m${depth}`]);
  const isWhole = /errors: 0\b/.test(output) && !/depth too small|not completed/.test(output);
  if (!isWhole && !output.includes('assertion violated  !(collision)')) fail(`SPIN gave no verdict:\n${output}`);
  const figure = (pattern) => Number(pattern.exec(output)[1]);
  return {
    verdict: isWhole ? 'holds' : 'violated',
    states: figure(/(\S+) states, stored/),
    // SPIN counts a transition into the initial state.
    transitions: figure(/(\S+) transitions/) - 1,
    ...usage,
  };
}
