import { isIP } from 'node:net';
import { Redis } from 'ioredis';
import type { Budget } from '../../base/budget.js';
import { InputError } from '../../base/errors.js';
import { type Address, nameOf, reasonOf } from './address.js';
import { type EvictionRisk, evictionRisk } from './eviction.js';
import { waitAtMost } from './timing.js';

const CONNECT_SECONDS = 5;
const RETRY_MS = 500;
/** The settings of a server can change while it runs. */
const RECHECK_MS = 1000;
/** A server whose machine went down closes no socket. */
const ANSWER_MS = 30_000;

/** Takes a line for the user. */
export type Log = (message: string) => void;

/** A connection to Redis that must open at once, and is from then on reopened for as long as it takes. */
export class Connection {
  readonly redis: Redis;
  readonly name: string;
  readonly #address: Address;
  readonly #log: Log;
  #state: 'opening' | 'open' | 'lost' | 'closed' = 'opening';
  #lastComplaint: string | undefined;
  #lastRisk: string | undefined;

  private constructor(address: Address, log: Log) {
    const { tls, ...options } = address;
    this.name = `Redis at ${nameOf(address)}`;
    this.#address = address;
    this.#log = log;
    this.redis = new Redis({
      ...options,
      ...(tls && { tls: isIP(address.host) ? {} : { servername: address.host } }),
      lazyConnect: true,
      maxRetriesPerRequest: null,
      retryStrategy: () => (this.#state === 'open' || this.#state === 'lost' ? RETRY_MS : null),
      socketTimeout: ANSWER_MS,
      disconnectTimeout: 0,
    });
  }

  static async open(address: Address, log: Log, budget?: Budget): Promise<Connection> {
    const connection = new Connection(address, log);
    await connection.#connect(budget);
    await connection.#watchEviction();
    return connection;
  }

  /** Awaits the first commands, whose failure means that this server will not do. An outage ends the wait. */
  async insist<T>(commands: Promise<T>): Promise<T | undefined> {
    try {
      return await Promise.race([
        commands,
        new Promise<undefined>((lost) => this.redis.once('close', () => lost(undefined))),
      ]);
    } catch (error) {
      throw new InputError(`cannot use ${this.name}: ${reasonOf(error, this.#address)}`);
    }
  }

  /** Reports an error after which the caller tries again, unless it is no news. */
  readonly complain = (error: unknown): void => {
    const reason = reasonOf(error, this.#address);
    const isOutage = /ECONN|EPIPE|Connection is closed/.test(reason);
    if (this.#state === 'opening' || this.#state === 'closed' || isOutage || reason === this.#lastComplaint) return;
    this.#lastComplaint = reason;
    this.#log(`${this.name}: ${reason}`);
  };

  close(): void {
    this.#state = 'closed';
    this.redis.disconnect();
  }

  async #connect(budget: Budget | undefined): Promise<void> {
    // The first error has the cause; `connect` only says that the connection closed, and ignores a wrong database.
    let failure: unknown;
    const note = (error: unknown): void => {
      failure ??= error;
    };
    this.redis.on('error', note).on('error', this.complain);
    let isSettled = false;
    const settled = this.redis
      .connect()
      .catch(note)
      .then(() => {
        isSettled = true;
      });
    for (let waited = 0; waited < CONNECT_SECONDS * 1000 && !isSettled; waited += RETRY_MS) {
      if (waited > 0 && budget && budget.secondsLeft <= 0) {
        this.close();
        budget.heed();
      }
      await waitAtMost(RETRY_MS, settled);
    }
    if (this.redis.status !== 'ready') note(`no answer within ${CONNECT_SECONDS} seconds`);
    if (failure !== undefined) {
      this.close();
      throw new InputError(`cannot connect to ${this.name}: ${explain(reasonOf(failure, this.#address))}`);
    }
    this.#state = 'open';
    this.redis.on('close', () => this.#change('open', 'lost', `lost ${this.name}; waiting for it`));
    this.redis.on('ready', () => this.#change('lost', 'open', `${this.name} is back`));
  }

  async #watchEviction(): Promise<void> {
    const risk = await this.insist(evictionRisk(this.redis));
    if (risk?.losesJobs) {
      this.close();
      throw new InputError(`cannot use ${this.name}: ${risk.message}`);
    }
    this.#warnOf(risk);
  }

  #warnOf(risk: EvictionRisk | undefined): void {
    if (this.#state === 'closed') return;
    if (risk && risk.message !== this.#lastRisk) this.#log(`warning: ${this.name}: ${risk.message}`);
    this.#lastRisk = risk?.message;
    setTimeout(async () => this.#warnOf(await evictionRisk(this.redis)), RECHECK_MS).unref();
  }

  #change(from: 'open' | 'lost', to: 'open' | 'lost', news: string): void {
    if (this.#state !== from) return;
    this.#state = to;
    this.#log(news);
  }
}

function explain(reason: string): string {
  if (reason.startsWith('WRONGPASS')) return 'the user or password is wrong';
  if (reason.startsWith('NOAUTH')) return 'it asks for a password';
  if (reason.includes('ECONNREFUSED')) return 'the connection was refused; is the server running?';
  return reason;
}
