import type { Command } from 'commander';
import { InputError } from '../../base/errors.js';
import { readText, sourceName, vetObject } from '../../base/read-text.js';
import { counted } from '../../base/text.js';
import { located } from '../../graph/located.js';
import { builtIn, loadAlgorithm } from '../../load/algorithm.js';
import type { Algorithm } from '../../model/algorithm/algorithm.js';
import { titleOf } from '../../model/program.js';
import { isProof, parseProof } from '../../proof/file.js';
import type { Proof } from '../../proof/format.js';
import { verifyProof } from '../../proof/verify.js';
import { isCertificate, parseCertificate } from '../../synthesis/certificate/file.js';
import type { Certificate } from '../../synthesis/certificate/format.js';
import { verifyCertificate } from '../../synthesis/certificate/verify.js';
import { MAX_TRACE_BYTES, parseTrace } from '../../trace/read.js';
import { replay } from '../../trace/replay.js';
import { tellStory } from '../../trace/story.js';
import type { Trace } from '../../trace/trace.js';
import { scopeOf, tellCertificate } from '../output/certificate.js';
import { conclude } from '../output/conclude.js';
import { summarizeProof } from '../output/proof.js';
import { describeInstance, savedAt } from '../output/violations.js';

interface ReplayFlags {
  readonly algorithm?: string;
  readonly json?: boolean;
}

export function register(program: Command): void {
  program
    .command('replay')
    .description('run a saved trace again, or verify a certificate, on the reference model')
    .argument('<trace>', 'a trace file, or a certificate from "myopic prove" or "myopic synthesize"')
    .option('--algorithm <path>', 'the algorithm to replay it with; needed unless the file is of a built-in')
    .option('--json', 'print one JSON object')
    .action(replayFile);
}

async function replayFile(path: string, flags: ReplayFlags): Promise<void> {
  const text = await readText(path, MAX_TRACE_BYTES, vetObject('trace or certificate'));
  if (isProof(text))
    await replayProof(
      located(sourceName(path), () => parseProof(text)),
      path,
      flags,
    );
  else if (isCertificate(text))
    await replayCertificate(
      located(sourceName(path), () => parseCertificate(text)),
      flags,
    );
  else
    await replayTrace(
      located(sourceName(path), () => parseTrace(text)),
      path,
      flags,
    );
}

async function replayProof(proof: Proof, path: string, flags: ReplayFlags): Promise<void> {
  const result = await verifyProof(proof, await algorithmFor('proof', proof, flags.algorithm));
  const output = { ...result, certificate: path };
  conclude(output, flags.json, () => summarizeProof(result, path));
}

async function replayCertificate(certificate: Certificate, flags: ReplayFlags): Promise<void> {
  if (flags.algorithm !== undefined)
    throw new InputError('a certificate is about all algorithms; leave out --algorithm');
  await verifyCertificate(certificate);
  const result = { verdict: 'impossible', violations: [], scope: scopeOf(certificate.question) } as const;
  conclude(result, flags.json, () => tellCertificate(certificate));
}

async function replayTrace(trace: Trace, path: string, flags: ReplayFlags): Promise<void> {
  const algorithm = await algorithmFor('trace', trace, flags.algorithm);
  const { verdict, violations } = replay(trace, algorithm);
  const result = { verdict, violations: violations.map((violation) => savedAt(violation, path)) };
  const broken =
    violations.length > 0 ? `breaks ${violations.map(({ property }) => property).join(', ')}` : 'breaks no property';
  conclude(result, flags.json, () => [
    `this run of ${titleOf(algorithm.name, trace.algorithm.options)} ${broken}`,
    `${counted(trace.steps.length, 'step')} under ${trace.scheduler.toUpperCase()} on ${describeInstance(trace.instance)}:`,
    ...tellStory(violations[0]?.trace ?? trace, 200, path).map((line) => `  ${line}`),
  ]);
}

async function algorithmFor(
  kind: string,
  { algorithm }: Trace | Proof,
  source: string | undefined,
): Promise<Algorithm> {
  if (source !== undefined) return loadAlgorithm(source);
  if (algorithm.builtIn) return builtIn(algorithm.name);
  throw new InputError(
    `this ${kind} is of ${algorithm.name}, which is no built-in; name its file with --algorithm PATH`,
  );
}
