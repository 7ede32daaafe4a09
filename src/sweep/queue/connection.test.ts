import { expect, test } from 'vitest';
import { describeWithRedis, startRedis } from '../../../test/test-support/queue.js';
import { InputError } from '../../base/errors.js';
import { parseAddress } from './address.js';
import { Connection } from './connection.js';

describeWithRedis('a connection', () => {
  test.each([
    [':wrong@', '', 'the user or password is wrong'],
    ['', '', 'it asks for a password'],
    [':sesame@', '/99', 'DB index is out of range'],
  ])('with "%s" and database "%s" fails: %s', async (login, database, reason) => {
    const { port } = await startRedis({ password: 'sesame' });
    const opened = Connection.open(parseAddress(`redis://${login}127.0.0.1:${port}${database}`), () => {});
    await expect(opened).rejects.toThrow(InputError);
    await expect(opened).rejects.toThrow(new RegExp(`^cannot connect to Redis at 127.0.0.1:${port}.*${reason}$`));
  });
});
