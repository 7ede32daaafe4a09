import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { synthesize } from '../synthesize.js';
import { ask, paths } from '../test-support/questions.js';
import { formatCertificate, parseCertificate } from './file.js';
import { verifyCertificate } from './verify.js';

// Written once and never again: files of version 1 must stay readable.
const frozen = readFileSync(new URL('../../../test/stored/certificate-1.frozen', import.meta.url), 'utf8');
const sample = parseCertificate(frozen);

const rejects = (changes, cause = /rejected/, certificate = sample) =>
  expect(verifyCertificate({ ...certificate, ...changes })).rejects.toThrow(cause);
const asking = (changes) => ({ question: { ...sample.question, ...changes } });
const altered = (list, index, changes, certificate = sample) => ({
  [list]: certificate[list].with(index, { ...certificate[list][index], ...changes }),
});
const someIndexes = (list) => [...list.keys()].filter((index) => index % 17 === 0 || index === list.length - 1);

async function certificateFor(fields) {
  return (await synthesize(ask(fields))).certificate;
}

test('the frozen sample of version 1 verifies, and is written as it was read', async () => {
  await expect(verifyCertificate(sample)).resolves.toBeUndefined();
  expect(formatCertificate(sample)).toBe(frozen);
  expect(sample.renamings).not.toHaveLength(0);
});

describe('a certificate is rejected', () => {
  test.each(['cases', 'runs', 'renamings'])('with one of its %s removed', async (list) => {
    for (const index of someIndexes(sample[list])) await rejects({ [list]: sample[list].toSpliced(index, 1) });
  });

  test('with a reason removed from its last case', async () => {
    await rejects(
      altered('cases', sample.cases.length - 1, { by: sample.cases.at(-1).by.slice(0, -1) }),
      /do not rule it out/,
    );
  });

  test('with a case that rests on itself', async () => {
    const cases = [{ if: '', by: [sample.runs.length + sample.renamings.length] }];
    await rejects({ cases }, /cases\[0\]: its reason \d+ does not come before it/);
  });

  test('with any run altered', async () => {
    for (const index of someIndexes(sample.runs)) {
      const { given, schedule, to } = sample.runs[index];
      const place = new RegExp(`runs\\[${index}\\]`);
      if (given !== '') await rejects(altered('runs', index, { given: given.replace(/\d+=\d+$/, '') }), place);
      await rejects(altered('runs', index, { schedule: `${schedule} 9` }), place);
      if (to === undefined) await rejects(altered('runs', index, { breaks: 'minimum' }), place);
      else if (schedule !== '') await rejects(altered('runs', index, { schedule: schedule.replace(/ ?\S+$/, '') }));
    }
  });

  test('if a robot in a deadlock is not known to wait', async () => {
    const index = sample.runs.findIndex(({ breaks }) => breaks === 'deadlock-free');
    await rejects(altered('runs', index, { given: '' }), /does not break deadlock-free/);
  });

  test('if a loop starves a robot', async () => {
    const loops = [...sample.runs.entries()].filter(
      ([, { breaks, schedule }]) => breaks === 'terminates' && schedule.startsWith('0 1'),
    );
    const [index, { given, schedule }] = loops[0];
    await rejects(
      altered('runs', index, { given: given.replace(/^\S+ /, ''), schedule: schedule.slice(2) }),
      /does not break terminates/,
    );
  });

  test('if it claims a renaming that is none', async () => {
    await rejects({ renamings: sample.renamings.with(0, '0=1') }, /no renaming avoids 0=1/);
  });

  test.each([
    ['more colors', { colors: 3 }],
    ['more memory', { memory: 3 }],
    ['more hops', { visibility: 2 }],
    ['another scheduler', { scheduler: 'fsync' }],
    ['fewer graphs', { instances: sample.question.instances.slice(0, -1) }],
    ['other doors', { instances: sample.question.instances.map(({ ports }) => ({ ports, doors: [1] })) }],
    ['fewer properties', { properties: ['collision-free', 'cover', 'minimal'] }],
    ['another problem', { problem: 'fill-every-vertex' }],
  ])('if its question is changed to %s', (_, changes) => rejects(asking(changes)));

  test('if it uses a labeling that the question leaves out', async () => {
    const certificate = await certificateFor({ instances: paths(5) });
    const instances = certificate.question.instances.map(({ ports, doors }) => ({
      ports: ports.map((list) => list.toReversed()),
      doors,
    }));
    await rejects({ question: { ...certificate.question, instances } }, /not about this instance/, certificate);
    await verifyCertificate({ ...certificate, question: { ...certificate.question, instances, ports: 'all' } });
  });

  test('if an SSYNC proof is passed off as one for FSYNC', async () => {
    const certificate = await certificateFor({ instances: paths(5), scheduler: 'ssync' });
    await rejects({ question: { ...certificate.question, scheduler: 'fsync' } }, /FSYNC does not allow/, certificate);
  });
});

test.each([
  ['cut short', frozen.slice(0, 2000), /damaged certificate/],
  ['from a later version', frozen.replace('"version": 1', '"version": 2'), /version 2.*upgrade/],
  ['with a negative reason', frozen.replace('"by":[', '"by":[-1,'), /cases\.0\.by/],
  ['with a run that has two ends', frozen.replace('"to":0', '"to":0,"breaks":"cover"'), /runs\.0/],
])('a file %s is refused with the cause', (_, text, cause) => {
  expect(() => parseCertificate(text)).toThrow(cause);
});
