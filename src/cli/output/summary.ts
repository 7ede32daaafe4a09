import type { Cut } from '../../base/budget.js';
import { counted } from '../../base/text.js';
import type { Scope } from '../../engines/options.js';
import type { Caveats } from '../../engines/vacuous.js';
import { titleOf } from '../../model/program.js';

export const CUT_REASONS: Readonly<Record<Cut, string>> = {
  states: 'the limit on states was reached',
  memory: 'the limit on memory was reached',
  time: 'the time limit was reached',
  worker: 'a worker thread died or ran out of memory',
  interrupted: 'it was interrupted',
};

/** A labeled line of a summary. */
export function row(label: string, text: string): string {
  return `  ${`${label}:`.padEnd(12)} ${text}`;
}

export function headline({ algorithm, options }: Scope, subject: string): string {
  return `${titleOf(algorithm, options)} on ${subject}`;
}

export function scopeRows({ scheduler, visibility, crashes, properties }: Scope, labelings: string | false): string[] {
  const sight = visibility === Infinity ? 'a view of the whole graph' : `${counted(visibility, 'hop')} of visibility`;
  const faults = crashes ? `, up to ${counted(crashes, 'crash', 'crashes')}` : '';
  return [
    row('scope', `every ${scheduler.toUpperCase()} schedule, ${labelings ? `${labelings}, ` : ''}${sight}${faults}`),
    row('properties', properties.join(', ')),
  ];
}

export function rulesRow(unfired: readonly string[]): string {
  return row(
    'rules',
    unfired.length > 0 ? `never fired: ${unfired.map((rule) => `[${rule}]`).join(' ')}` : 'all fired',
  );
}

/** Runs that collide end there, so without `collision-free` the other properties say nothing of them. */
export function uncheckedCollisionRows({ properties }: Scope, collides: boolean): string[] {
  return collides && !properties.includes('collision-free')
    ? [row('note', 'some runs end in a collision, and collision-free was not checked')]
    : [];
}

export function warningRows({ warnings }: Pick<Caveats, 'warnings'>): string[] {
  return warnings.map((warning) => row('warning', warning));
}

export function shorteningRows(shortest: boolean): string[] {
  return shortest ? [] : [row('note', 'a limit was reached while shortening; a shorter counterexample may exist')];
}

export function abridged(items: readonly string[], most = 8): string {
  return items.length > most
    ? `${items.slice(0, most).join(' ')} and ${items.length - most} more`
    : items.join(' ') || 'none';
}

/** Indented lines with the columns aligned on the right. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  return rows.map((cells) => cells.map((cell, column) => cell.padStart(widths[column] + 2)).join(''));
}
