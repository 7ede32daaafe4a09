import * as v from 'valibot';
import { InputError } from '../../base/errors.js';
import { parseSyntax } from '../../graph/formats/parse-json.js';
import { located } from '../../graph/located.js';
import { SCHEDULERS } from '../../model/program.js';
import { CERTIFICATE_FORMAT, CERTIFICATE_VERSION, type Certificate } from './format.js';

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
const count = v.custom<number>(isCount, 'not a whole number');
const positive = v.pipe(count, v.minValue(1));
// One test for the whole list, since a large certificate has millions of reasons.
const counts = v.custom<number[]>(
  (value) => Array.isArray(value) && value.every(isCount),
  'not a list of whole numbers',
);
const instance = v.object({ ports: v.array(counts), doors: counts, names: v.optional(v.array(v.string())) });
const middle = { given: v.string(), schedule: v.string() };

const schema = v.object({
  format: v.literal(CERTIFICATE_FORMAT),
  version: v.literal(CERTIFICATE_VERSION),
  question: v.object({
    visibility: positive,
    colors: positive,
    memory: positive,
    scheduler: v.picklist(SCHEDULERS),
    problem: v.string(),
    properties: v.optional(v.array(v.string())),
    instances: v.array(instance),
    ports: v.picklist(['given', 'all']),
  }),
  instances: v.array(instance),
  views: v.array(v.string()),
  runs: v.array(
    v.union(
      [
        v.strictObject({ from: count, ...middle, to: count }),
        v.strictObject({ from: count, ...middle, breaks: v.string() }),
        v.strictObject({ instance: count, ...middle, to: count }),
        v.strictObject({ instance: count, ...middle, breaks: v.string() }),
      ],
      'a run needs "instance" or "from", then "given" and "schedule", then "to" or "breaks"',
    ),
  ),
  renamings: v.array(v.string()),
  cases: v.array(v.object({ if: v.string(), by: counts })),
});

/** Whether a text is meant as a certificate, even a damaged one. In a JSON string, the quotes would be escaped. */
export function isCertificate(text: string): boolean {
  return new RegExp(`"format"\\s*:\\s*"${CERTIFICATE_FORMAT}"`).test(text);
}

/** Checks the shape of a certificate, and nothing of its reasoning. */
export function parseCertificate(text: string): Certificate {
  const json = located('damaged certificate', () => parseSyntax(text)) as { version?: unknown } | null;
  if (typeof json?.version === 'number' && json.version > CERTIFICATE_VERSION) {
    throw new InputError(
      `this certificate has format version ${json.version}, and this myopic reads up to ${CERTIFICATE_VERSION}; upgrade myopic`,
    );
  }
  const { success, output, issues } = v.safeParse(schema, json, { abortEarly: true });
  if (!success) throw new InputError(`damaged certificate: ${v.getDotPath(issues[0])}: ${issues[0].message}`);
  return output;
}

/** JSON with one line for each item of a list. */
export function formatCertificate(certificate: Certificate): string {
  const fields = Object.entries(certificate).map(([key, value]) => {
    const text = Array.isArray(value)
      ? `[${value.map((item) => `\n    ${JSON.stringify(item)}`).join(',')}\n  ]`
      : JSON.stringify(value);
    return `  "${key}": ${text}`;
  });
  return `{\n${fields.join(',\n')}\n}\n`;
}
