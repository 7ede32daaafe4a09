import * as v from 'valibot';
import { parseSyntax } from '../../graph/formats/parse-json.js';
import { located } from '../../graph/located.js';
import { SCHEDULERS } from '../../model/program.js';
import { count, counts, instance, parseStored, positive } from '../../trace/stored-json.js';
import { CERTIFICATE_FORMAT, CERTIFICATE_VERSION, type Certificate } from './format.js';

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
  return parseStored(
    'certificate',
    CERTIFICATE_VERSION,
    schema,
    located('damaged certificate', () => parseSyntax(text)),
  );
}

export { formatStored as formatCertificate } from '../../trace/stored-json.js';
