import { expect, test } from 'vitest';
import { InputError } from '../../base/errors.js';
import { nameOf, parseAddress, reasonOf, withoutPasswords } from './address.js';

test.each([
  ['redis://node', { host: 'node', port: 6379, db: 0, tls: false, username: undefined, password: undefined }],
  ['rediss://ann:a%2Fb@node:7000/3', { port: 7000, db: 3, tls: true, username: 'ann', password: 'a/b' }],
  ['redis://:a@b:c@node/', { host: 'node', username: undefined, password: 'a@b:c' }],
  ['redis://sesame@node', { username: undefined, password: 'sesame' }],
  ['redis://ann:@node', { username: 'ann', password: undefined }],
  ['redis://[::1]:7000', { host: '::1', port: 7000 }],
])('reads %s', (url, address) => {
  expect(parseAddress(url)).toMatchObject(address);
});

test('the password of the URL comes before the default', () => {
  expect(parseAddress('redis://:one@node', 'two').password).toBe('one');
  expect(parseAddress('redis://ann:@node', 'two')).toMatchObject({ username: 'ann', password: 'two' });
});

test.each([
  ':sesame@node',
  'http://:sesame@node',
  'redis:/:sesame@node',
  'redis://:sesame',
  'redis://:sesame@',
  'redis://ann:sesame',
  'redis://:sesame@node:99999',
  'redis://:sesame%@node',
  'redis://:open/sesame@node',
  'redis://sesame:12/34@node',
  'redis://sesame#1@node',
  'redis://sesame?@node',
  'redis://node?password=sesame',
  'redis://node/sesame',
])('refuses %s without quoting it', (url) => {
  expect(() => parseAddress(url)).toThrow(InputError);
  expect(() => parseAddress(url)).toThrow(/^(?!.*sesame)the URL of the queue/);
});

test('messages hold no password', () => {
  const address = parseAddress('redis://ann:sesame@[::1]/2');
  expect(nameOf(address)).toBe('[::1]:6379/2');
  expect(reasonOf(new AggregateError([new Error('bad sesame')]), address)).toBe('bad ***');
  expect(reasonOf(new Error("ERR unknown command, with args beginning with: 'ses"), address)).toBe(
    'ERR unknown command',
  );
  expect(withoutPasswords("unknown option '--q=redis://:a@b c@node'")).toBe("unknown option '--q=redis://***@node'");
});
