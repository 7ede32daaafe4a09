import { InputError, messageOf } from '../../base/errors.js';

const FORM = 'redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS';

/** How to reach a Redis server. */
export interface Address {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly tls: boolean;
  readonly username: string | undefined;
  readonly password: string | undefined;
}

/** No error quotes the URL: in a malformed one, any part may be the password. */
export function parseAddress(text: string, defaultPassword?: string): Address {
  const malformed = (cause: string): InputError =>
    new InputError(
      `the URL of the queue ${cause}; write ${FORM}, with any of / ? # % in the password as %2F %3F %23 %25`,
    );
  if (!/^rediss?:\/\//i.test(text)) throw malformed('does not start with redis://');
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url?.hostname) throw malformed('has no valid host and port');
  if (/[?#]/.test(text) || !/^\/?\d{0,9}$/.test(url.pathname))
    throw malformed('has more than a database number after its host');
  const [first, second] = [url.username, url.password].map((part) => {
    try {
      return decodeURIComponent(part) || undefined;
    } catch {
      throw malformed('has a stray % before its host');
    }
  });
  // As for redis-cli, a lone word before the @ is a password.
  const [username, password] = /^[^/]*\/\/[^:]*@/.test(text) && !second ? [undefined, first] : [first, second];
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || 6379),
    db: Number(url.pathname.slice(1)),
    tls: url.protocol === 'rediss:',
    username,
    password: password ?? (defaultPassword || undefined),
  };
}

/** The address as messages give it, with no user or password. */
export function nameOf({ host, port, db }: Address): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}${db > 0 ? `/${db}` : ''}`;
}

/** The message of an error from a server, which may quote what it was sent. */
export function reasonOf(error: unknown, { password }: Address): string {
  // A host with several addresses fails once for each.
  const message = messageOf(error instanceof AggregateError ? error.errors[0] : error);
  const short = message.replace(/, with args beginning with.*/s, '');
  return password ? short.replaceAll(password, '***') : short;
}

/** For errors that quote a misplaced argument, which may be the URL of a queue. */
export function withoutPasswords(text: string): string {
  return text.replace(/(rediss?:\/+).*@/gi, '$1***@');
}
