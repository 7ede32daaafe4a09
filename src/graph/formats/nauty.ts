import { InputError } from '../../base/errors.js';
import { fromGraph6, toGraph6, toSparse6 } from '../graph6.js';
import { graph6Lines } from '../graph6-lines.js';
import { type Instance, validateInstance } from '../instance.js';
import { errorAt, located } from '../located.js';
import type { Reading } from '../reading.js';

export function read(text: string, reading: Reading): Instance {
  const [first, second] = graph6Lines(text);
  if (!first) throw new InputError('there is no graph6 or sparse6 line in it');
  const instance = located(`line ${first.number}`, () =>
    validateInstance({ ports: fromGraph6(first.text, reading), doors: [0] }),
  );
  if (second)
    throw errorAt(second.number, 'one graph is wanted, but more follows; `myopic sweep --family FILE` takes a list');
  return instance;
}

export function write({ ports }: Instance, format: string): string {
  return `${(format === 'sparse6' ? toSparse6 : toGraph6)(ports)}\n`;
}
