import { isDeepStrictEqual } from 'node:util';
import { Budget, drive, type Task } from '../../base/budget.js';
import { InputError } from '../../base/errors.js';
import { type Instance, validateInstance } from '../../graph/instance.js';
import { ActionEncoding } from '../action-encoding.js';
import type { Subject } from '../candidate-table.js';
import { doorCount, type Question, validateQuestion } from '../question.js';
import { actionCount, forerunners } from '../symmetry.js';
import { Flaw, Vocabulary, words } from './conditions.js';
import type { Certificate } from './format.js';
import { CaseVerifier, type Exclusion } from './verify-case.js';
import { RunVerifier } from './verify-run.js';

/** Verifies a certificate on the reference model, with no search. Throws an `InputError` that names the first flaw. */
export async function verifyCertificate(certificate: Certificate): Promise<void> {
  await drive(
    verification(certificate, new Budget(), (flaw) => new InputError(`the certificate is rejected: ${flaw}`)),
  );
}

/** {@link verifyCertificate} as a task. `rejection` makes the error for a flaw. */
export function* verification(
  certificate: Certificate,
  budget: Budget,
  rejection: (flaw: string) => Error,
): Task<void> {
  const { question, instances, views, runs, renamings, cases } = certificate;
  function* each<T>(list: string, items: readonly T[], verify: (item: T) => void): Task<void> {
    for (const [index, item] of items.entries()) {
      try {
        verify(item);
      } catch (error) {
        throw error instanceof Flaw || error instanceof InputError
          ? rejection(`${list}[${index}]: ${error.message}`)
          : error;
      }
      if (budget.due()) yield;
    }
  }

  validateQuestion(question);
  yield* each('instances', instances, (instance) => {
    if (!isAskedAbout(question, validateInstance(instance))) throw new Flaw('the question is not about this instance');
  });
  const encoding = new ActionEncoding(question.colors, question.memory);
  const doors = Array.from({ length: doorCount(question) }, (_, index) => ({ door: index + 1 }));
  const subjects: Subject[] = [...doors, ...views.map((view) => ({ view }))];
  const vocabulary = new Vocabulary(subjects.map((subject) => actionCount(encoding, subject)));
  const excluded: Exclusion[] = [];

  const runVerifier = new RunVerifier(question, instances, subjects, vocabulary);
  yield* each('runs', runs, (run) => excluded.push(runVerifier.verify(run)));
  yield* each('renamings', renamings, (text) => {
    const ruling = vocabulary.parseRuling(text);
    const earlier = forerunners(encoding, subjects, ruling);
    if (!earlier) throw new Flaw(`no renaming avoids ${text}`);
    excluded.push([vocabulary.ruled(ruling), ...earlier.map((other) => vocabulary.ruled(other) + 1)]);
  });
  const states = runVerifier.milestones.length;
  const caseVerifier = new CaseVerifier(vocabulary, states);
  yield* each('cases', cases, (item) => {
    const conditions = words(item.if).map((word) => vocabulary.parseCondition(word, states));
    caseVerifier.verify(conditions, item.by, excluded);
    excluded.push(conditions);
  });
  if (cases.at(-1)?.if !== '') throw rejection('its cases do not end with the one that has no conditions');
}

function isAskedAbout({ instances, ports }: Question, instance: Instance): boolean {
  const essence = (one: Instance): unknown => [
    one.doors,
    ports === 'given' ? one.ports : one.ports.map((neighbors) => neighbors.toSorted((a, b) => a - b)),
  ];
  return instances.some((asked) => isDeepStrictEqual(essence(asked), essence(instance)));
}
