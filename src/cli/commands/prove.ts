import type { Command } from 'commander';
import { loadAlgorithm } from '../../load/algorithm.js';
import { keepProof } from '../../proof/file.js';
import { PROOF_FAMILIES } from '../../proof/format.js';
import type { InstanceOptions } from '../../proof/instances.js';
import { type ProveOptions, prove } from '../../proof/prove.js';
import {
  type OutputFlags,
  once,
  type ProgramFlags,
  wholeNumber,
  withIgnoredWorkers,
  withOutput,
  withProgram,
  withStart,
} from '../flags/common.js';
import { type LimitFlags, withFailOnVacuous, withLimits } from '../flags/search.js';
import { attemptWrite, conclude } from '../output/conclude.js';
import { summarizeProof } from '../output/proof.js';
import { saveViolations, tellViolation } from '../output/violations.js';
import { Watchdog } from '../watchdog.js';

type ProveFlags = ProgramFlags & LimitFlags & OutputFlags & InstanceOptions & Pick<ProveOptions, 'failOnVacuous'>;

export function register(program: Command): void {
  const command = program
    .command('prove')
    .description('prove properties for every size of a family, under ASYNC without crashes');
  withStart(withProgram(command))
    .requiredOption('--family <family>', PROOF_FAMILIES.join(', '), once)
    .option('--max-degree <n>', 'the largest degree of the trees', wholeNumber(2))
    .option('--door-degree <n>', 'keep only the doors of this degree', wholeNumber(1));
  withIgnoredWorkers(withOutput(withFailOnVacuous(withLimits(command)))).action(proveFamily);
}

async function proveFamily(source: string, flags: ProveFlags): Promise<void> {
  const watchdog = new Watchdog(flags);
  const algorithm = await loadAlgorithm(source);
  const { set: options, scheduler, visibility, crashes, property: properties, failOnVacuous } = flags;
  const { family, maxDegree, doorDegree, start, maxStates, maxMemory } = flags;
  const settings = { options, scheduler, visibility, crashes, properties, failOnVacuous };
  const result = await watchdog.search((limits) =>
    prove(algorithm, { ...settings, family, maxDegree, doorDegree, start, maxStates, maxMemory, ...limits }),
  );
  const violations = await saveViolations(result.violations, flags.out);
  const certificate = result.certificate && (await attemptWrite(keepProof(result.certificate, flags.out)));
  const output = { ...result, violations, certificate };
  conclude(output, flags.json, () => [
    ...summarizeProof(result, certificate),
    ...violations.flatMap((violation) => tellViolation(violation, source)),
  ]);
}
