import { isUtf8 } from 'node:buffer';
import { InputError } from './errors.js';

// The mark of UTF-32LE starts with that of UTF-16LE, so it comes first.
const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const PACKED_SIGNATURES = [
  ['1f8b', 'a gzip archive; unpack it first'],
  ['504b0304', 'a zip archive or a workbook; unpack it, or save it as CSV'],
] as const;

/** Decodes by byte-order mark, else as UTF-16 or UTF-8 if the bytes fit, else as declared, else as Windows-1252. */
export async function decodeText(bytes: Buffer, onGuess?: (guess: string) => void): Promise<string> {
  const evident = markedEncoding(bytes) ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : declaredEncoding(bytes));
  const encoding = evident ?? (isPartlyUtf8(bytes) ? 'utf-8' : 'windows-1252');
  const text = (await decodeAs(bytes, encoding)).replace(/\r\r\n|\r\n?/g, '\n');
  refuseBinary(text);
  // Bytes that cannot be decoded all become one character, which could merge two names.
  const damage = encoding === 'utf-8' && isUtf8(bytes) ? -1 : text.indexOf('\ufffd');
  if (damage >= 0) {
    const line = text.slice(0, damage).split('\n').length;
    throw new InputError(`line ${line}: some bytes are not valid ${encoding}; save the file as UTF-8`);
  }
  if (!evident) onGuess?.('not UTF-8, so read as Windows-1252; if names look wrong, save the file as UTF-8');
  // Old DOS tools end a file with Ctrl-Z.
  return (text.endsWith('\x1a') ? text.slice(0, -1) : text).replace(/^\ufeff+/gm, '');
}

/** The first bytes of a file, well enough to tell its kind. They may end inside a character. */
export async function decodeStart(bytes: Buffer): Promise<string> {
  const even = bytes.subarray(0, bytes.length - (bytes.length % 4));
  const text = await decodeAs(even, markedEncoding(even) ?? unmarkedUtf16(even) ?? 'utf-8');
  refuseBinary(text);
  return text.replace(/\r\r\n|\r\n?/g, '\n').replace(/^\ufeff+/gm, '');
}

function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const packed = PACKED_SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (packed) throw new InputError(`this is ${packed[1]}`);
  return BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
}

function refuseBinary(text: string): void {
  if (text.includes('\0')) throw new InputError('this is not a text file: it holds zero bytes');
}

/** Text in our formats is mostly ASCII, so in UTF-16 every other byte tends to be zero. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
  if (bytes.length % 2 === 1 || Math.abs(zeros[0] - zeros[1]) <= sample.length / 8) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function declaredEncoding(bytes: Buffer): string | undefined {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  if (declared === undefined || /^(utf|us-ascii)/i.test(declared)) return undefined;
  return /^iso-8859-1$/i.test(declared) ? 'windows-1252' : declared;
}

/** In a file pasted together from two encodings, one name would be read as two. */
function isPartlyUtf8(bytes: Buffer): boolean {
  for (const [run] of bytes.toString('latin1').matchAll(/[\x80-\xff]+/g)) {
    if (isUtf8(Buffer.from(run, 'latin1'))) return true;
  }
  return false;
}

async function decodeAs(bytes: Buffer, encoding: string): Promise<string> {
  if (encoding === 'utf-8') return bytes.toString('utf8');
  // Node 20's own decoder reads Windows-1252 as Latin-1.
  const { default: iconv } = await import('iconv-lite');
  const unknown = new InputError(`unknown encoding "${encoding}"; save the file as UTF-8`);
  if (!iconv.encodingExists(encoding)) throw unknown;
  return iconv.decode(bytes, encoding);
}
