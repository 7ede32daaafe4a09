import { InputError } from '../base/errors.js';
import { readText, vetObject } from '../base/read-text.js';
import { parseSyntax } from '../graph/formats/parse-json.js';
import { validateInstance } from '../graph/instance.js';
import { located } from '../graph/located.js';
import { playback } from './playback.js';
import { traceSchema } from './schema.js';
import { parseStored } from './stored-json.js';
import { TRACE_FORMAT, TRACE_VERSION, type Trace } from './trace.js';

export const MAX_TRACE_BYTES = 500 * 2 ** 20;

/** Reads a trace file, and checks that its steps follow from each other. No algorithm is run. */
export async function readTrace(path: string): Promise<Trace> {
  const text = await readText(path, MAX_TRACE_BYTES, vetObject('trace'));
  return located(path, () => parseTrace(text));
}

export function parseTrace(text: string): Trace {
  const json = located('damaged trace', () => parseSyntax(text)) as { format?: unknown } | null;
  if (json?.format === 'myopic-certificate' || json?.format === 'myopic-proof')
    throw new InputError('this is a certificate, not a trace; "myopic replay" verifies it');
  if (json?.format !== TRACE_FORMAT) throw new InputError(`this is no trace: it lacks "format": "${TRACE_FORMAT}"`);
  const trace: Trace = parseStored('trace', TRACE_VERSION, traceSchema, json);
  validateInstance(trace.instance);
  playback(trace);
  return trace;
}
