import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import * as v from 'valibot';
import { InputError, messageOf } from '../../base/errors.js';
import type { Model } from '../../model/reference/model.js';
import type { Trace } from '../../trace/trace.js';
import type { AdversaryTurn } from '../page/contents.js';
import { explorePage } from '../page/pages.js';
import { positionAfter } from './position.js';

const LOOPBACK = '127.0.0.1';
const MOST_BYTES = 4 * 2 ** 20;
const pickSchema = v.union([v.number(), v.strictObject({ key: v.number(), to: v.nullable(v.number()) })]);
const turnSchema = v.union([v.array(pickSchema), v.strictObject({ crash: v.number() })]);
const turnsSchema = v.pipe(v.string(), v.parseJson(), v.array(turnSchema));

export interface ExploreOptions {
  /** By default any free port. */
  readonly port?: number;
  /** Stores a run, and returns where. */
  save(trace: Trace): Promise<string>;
  /** Told of each request that fails, as the page is. */
  onError?(error: unknown): void;
}

export interface ExploreServer {
  readonly url: string;
  close(): void;
}

type Reply = readonly [status: number, type: string, body: string];

/** Serves the adversary's page on loopback, under a random path, so that other pages and users cannot call it. */
export async function serveExplorer(model: Model, { port = 0, save, onError }: ExploreOptions): Promise<ExploreServer> {
  const page = await explorePage(positionAfter(model, []));
  const base = `/${randomBytes(12).toString('hex')}/`;
  const json = (value: object): Reply => [200, 'application/json', JSON.stringify(value)];
  const answer = async (request: IncomingMessage): Promise<Reply> => {
    switch (`${request.method} ${request.url}`) {
      case `GET ${base}`:
        return [200, 'text/html', page];
      case `POST ${base}position`:
        return json(positionAfter(model, await turnsOf(request)));
      case `POST ${base}save`:
        return json({ path: await save(positionAfter(model, await turnsOf(request)).trace) });
      default:
        return [404, 'text/plain', 'Open the whole address that "myopic explore" printed.'];
    }
  };
  const server = createServer(async (request, response) => {
    const [status, type, body] = await answer(request).catch((error): Reply => {
      onError?.(error);
      return [error instanceof InputError ? 400 : 500, 'text/plain', messageOf(error)];
    });
    const headers = {
      'content-type': `${type}; charset=utf-8`,
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
    };
    response.writeHead(status, headers).end(body);
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'EADDRINUSE'
      ? new InputError(`port ${port} is in use; choose another, or leave --port out`)
      : error;
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}${base}`,
    close: () => server.close().closeAllConnections(),
  };
}

async function turnsOf(request: IncomingMessage): Promise<AdversaryTurn[]> {
  let text = '';
  for await (const piece of request.setEncoding('utf8')) if (text.length <= MOST_BYTES) text += piece;
  if (text.length > MOST_BYTES) throw new InputError('this run is too long to explore');
  const parsed = v.safeParse(turnsSchema, text);
  if (!parsed.success) throw new InputError('the request is no list of turns');
  return parsed.output;
}
