import { join } from 'node:path';
import * as v from 'valibot';
import { fingerprintOf } from '../base/fingerprint.js';
import { keepFile } from '../base/keep-file.js';
import { parseSyntax } from '../graph/formats/parse-json.js';
import { located } from '../graph/located.js';
import { type Json, MAX_NESTING } from '../model/view/stored.js';
import { count, counts, formatStored, parseStored, positive } from '../trace/stored-json.js';
import { PROOF_FAMILIES, PROOF_FORMAT, PROOF_VERSION, type Proof } from './format.js';

const isShallow = (value: unknown, depth = 0): boolean =>
  typeof value !== 'object' ||
  (depth <= MAX_NESTING + 3 && Object.values(value ?? {}).every((item) => isShallow(item, depth + 1)));

const link = v.pipe(v.string(), v.regex(/^(u[01]|d\d|x)$/, 'not a link'));
const internal = {
  color: v.string(),
  points: v.record(v.string(), v.object({ $port: v.strictTuple([v.literal(-1), positive]) })),
  memory: v.custom<Json>((value) => isShallow(value), 'nested too deep'),
};
const robot = v.object({
  vertex: v.picklist([0, 1]),
  phase: v.picklist(['idle', 'looked', 'ready', 'moving']),
  ...internal,
  held: v.nullable(v.object({ ...internal, to: v.nullable(link) })),
});

const schema = v.object({
  format: v.literal(PROOF_FORMAT),
  version: v.literal(PROOF_VERSION),
  algorithm: v.object({ name: v.string(), builtIn: v.boolean(), options: v.record(v.string(), v.string()) }),
  instances: v.object({
    family: v.picklist(PROOF_FAMILIES),
    maxDegree: count,
    doorDegree: v.nullable(positive),
    start: v.nullable(v.pipe(v.array(v.array(v.string())), v.nonEmpty('empty'))),
  }),
  properties: v.pipe(v.array(v.string()), v.nonEmpty('empty')),
  farPorts: v.boolean(),
  cells: v.array(
    v.object({ ports: v.pipe(v.array(v.array(link)), v.minLength(1), v.maxLength(2)), robots: v.array(robot) }),
  ),
  transitions: v.array(counts),
});

/** Whether a text is meant as a proof, even a damaged one. In a JSON string, the quotes would be escaped. */
export function isProof(text: string): boolean {
  return new RegExp(`"format"\\s*:\\s*"${PROOF_FORMAT}"`).test(text);
}

/** Checks the shape of a proof, and nothing of its reasoning. */
export function parseProof(text: string): Proof {
  const json = located('damaged proof', () => parseSyntax(text));
  return parseStored('proof', PROOF_VERSION, schema, json);
}

/** Writes a proof into a folder and returns its path. The name comes from the content, so no other is overwritten. */
export async function keepProof(proof: Proof, folder: string): Promise<string> {
  const text = formatStored(proof);
  const label = `${proof.algorithm.name}-${proof.instances.family}`.replace(/[^A-Za-z0-9]+/g, '-').replace(/^-/, '');
  return keepFile(join(folder, `${label.slice(0, 100)}-proof-${(await fingerprintOf(text)).slice(0, 10)}.json`), text);
}
