import { InputError } from '../base/errors.js';
import { sourceName } from '../base/read-text.js';
import { counted, printable } from '../base/text.js';
import { errorAt, type Place } from './located.js';

export interface ReadOptions {
  /** Merges parallel edges and drops loops, which are errors otherwise. */
  readonly simplify?: boolean;
}

/** One reading of a graph file: keeps account of whatever the file holds and the graph does not. */
export class Reading {
  readonly simplify: boolean;
  readonly #notes = new Map<string, string>();
  #loops = 0;
  #parallelEdges = 0;

  constructor({ simplify = false }: ReadOptions = {}) {
    this.simplify = simplify;
  }

  get notes(): string[] {
    const merged = `merged ${counted(this.#parallelEdges, 'parallel edge')}`;
    const simplified = this.simplify ? [`--simplify ${merged} and dropped ${counted(this.#loops, 'loop')}`] : [];
    return [...this.#notes.values(), ...simplified];
  }

  /** A remark that recurs is kept once, with its first place. */
  note(remark: string, place?: Place): void {
    if (!this.#notes.has(remark)) this.#notes.set(remark, complaint(remark, place).message);
  }

  dropLoop(problem: string, place?: Place): void {
    if (!this.simplify) throw complaint(`${problem}; the graph must be simple, and --simplify drops loops`, place);
    this.#loops++;
  }

  mergeParallelEdge(problem: string, place?: Place): void {
    if (!this.simplify)
      throw complaint(`${problem}; the graph must be simple, and --simplify merges parallel edges`, place);
    this.#parallelEdges++;
  }

  /** On standard error, so that JSON output stays one object. */
  printNotes(path: string): void {
    for (const note of this.notes) console.error(printable(`note: ${sourceName(path)}: ${note}`));
  }
}

function complaint(problem: string, place?: Place): InputError {
  return place === undefined ? new InputError(problem) : errorAt(place, problem);
}
