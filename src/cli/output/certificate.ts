import { counted } from '../../base/text.js';
import type { Certificate } from '../../synthesis/certificate/format.js';
import { describeClass, propertiesOf, type Question } from '../../synthesis/question.js';
import { row } from './summary.js';
import { describeInstance } from './violations.js';

/** A question as `--json` shows it, with every property named. */
export function scopeOf(question: Question): Required<Question> {
  return { ...question, properties: propertiesOf(question).map(({ name }) => name) };
}

export function impossibleHeadline(question: Question, graphs: string): string {
  return `no algorithm with ${describeClass(question)} solves ${question.problem} on ${graphs}`;
}

export function questionRows(question: Question): string[] {
  const { scheduler, ports, instances, properties } = scopeOf(question);
  const labelings = ports === 'all' ? 'all labelings' : 'the given ports';
  const together = instances.length > 1 ? `, one algorithm for all ${instances.length} graphs` : '';
  return [
    row('scope', `every ${scheduler.toUpperCase()} schedule, ${labelings}${together}`),
    row('properties', properties.join(', ')),
  ];
}

export function proofRows({ runs, cases, instances }: Certificate): string[] {
  const counterexamples = runs.filter((run) => 'breaks' in run).length;
  const largest = instances.reduce((most, { ports }) => Math.max(most, ports.length), 0);
  const space = `${counted(instances.length, 'labeled instance')} of up to ${largest} vertices`;
  return [
    row(
      'proof',
      `${counted(cases.length, 'case')} and ${counted(counterexamples, 'defeat')} on ${space}, verified on the reference model`,
    ),
  ];
}

/** What a verified certificate shows. */
export function tellCertificate(certificate: Certificate): [string, ...string[]] {
  const { question } = certificate;
  return [
    impossibleHeadline(question, question.instances.length > 1 ? 'all these graphs' : 'this graph'),
    ...question.instances.map((instance) => row('graph', describeInstance(instance))),
    ...questionRows(question),
    ...proofRows(certificate),
  ];
}
