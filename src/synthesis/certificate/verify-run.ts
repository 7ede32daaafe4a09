import type { Instance } from '../../graph/instance.js';
import { configure } from '../../model/program.js';
import { sameState } from '../../model/reference/lasso.js';
import { Model } from '../../model/reference/model.js';
import { Run } from '../../model/reference/run.js';
import type { State, Step } from '../../model/semantics/step.js';
import { FINISH } from '../../model/view/view.js';
import { type Action, ActionEncoding } from '../action-encoding.js';
import type { Subject } from '../candidate-table.js';
import type { Question } from '../question.js';
import { tableAlgorithm } from '../table.js';
import { Flaw, type Vocabulary, words } from './conditions.js';
import type { CertifiedRun } from './format.js';
import type { Exclusion } from './verify-case.js';

/** A state that a run has led to, with the steps by which it first did. */
interface Milestone {
  readonly model: Model;
  readonly state: State;
  readonly before?: Milestone;
  readonly steps: readonly Step[];
}

/** A robot whose view is not given must not pass for one that waits, so it is taken to act. */
const UNKNOWN: Action = { color: FINISH, memory: 0, port: 0 };

/** Replays the runs of a certificate on the reference model, each with no decision but those it is given. */
export class RunVerifier {
  readonly milestones: Milestone[] = [];
  readonly #question: Question;
  readonly #instances: readonly Instance[];
  readonly #subjects: readonly Subject[];
  readonly #vocabulary: Vocabulary;
  readonly #encoding: ActionEncoding;
  /** For the current run: the actions by door rank and by view. */
  #given = new Map<number | string, Action>();
  #unknownView: string | undefined;

  constructor(
    question: Question,
    instances: readonly Instance[],
    subjects: readonly Subject[],
    vocabulary: Vocabulary,
  ) {
    this.#question = question;
    this.#instances = instances;
    this.#subjects = subjects;
    this.#vocabulary = vocabulary;
    this.#encoding = new ActionEncoding(question.colors, question.memory);
  }

  /** What the run shows: its start and its decisions lead to its end, which must not be a fault. */
  verify(piece: CertifiedRun): Exclusion {
    const vocabulary = this.#vocabulary;
    const rulings = words(piece.given).map((word) => vocabulary.parseRuling(word));
    this.#given = new Map();
    for (const [choice, action] of rulings) {
      const subject = this.#subjects[choice];
      this.#given.set('door' in subject ? subject.door : subject.view, this.#encoding.action(action));
    }
    const conditions = rulings.map((ruling) => vocabulary.ruled(ruling));
    const start = 'from' in piece ? this.milestones[piece.from] : this.#outset(piece.instance);
    if (!start) throw new Flaw('no earlier run leads to the state that it starts from');
    if ('from' in piece) conditions.push(vocabulary.reached(piece.from));

    const run = new Run(start.model);
    run.state = start.state;
    for (const word of words(piece.schedule)) run.take(this.#step(run, word));
    if ('breaks' in piece) {
      if (!breaks(run, start, piece.breaks)) throw new Flaw(`it does not break ${piece.breaks}`);
      return conditions;
    }
    this.#arrive(run, start, piece.to);
    return [...conditions, vocabulary.reached(piece.to) + 1];
  }

  #outset(index: number): Milestone {
    const instance = this.#instances[index];
    if (!instance) throw new Flaw(`there is no instance ${index}`);
    const entries = instance.doors.map((_, door) => {
      const entry = this.#given.get(door + 1);
      if (!entry) throw new Flaw(`it is not given how robots enter by door ${door + 1}`);
      return entry;
    });
    const algorithm = tableAlgorithm(this.#question, entries, (view) => {
      if (!this.#given.has(view)) this.#unknownView = view;
      return this.#given.get(view) ?? UNKNOWN;
    });
    const model = new Model(configure(algorithm, { scheduler: this.#question.scheduler }), instance);
    return { model, state: model.initial, steps: [] };
  }

  #step({ model, state, collision }: Run, word: string): Step {
    if (collision) throw new Flaw('it goes on after a collision');
    const { scheduler } = this.#question;
    const active = model.activeKeys(state);
    const places = word.split('+').map((name) => placeNamed(model, name));
    if (!places.every((place) => active.includes(place)))
      throw new Flaw(`its step "${word}" finds no unfinished robot`);
    this.#unknownView = undefined;
    const step = (scheduler !== 'fsync' || places.length === active.length) && model.stepOf(state, places);
    if (!step) throw new Flaw(`${scheduler.toUpperCase()} does not allow its step "${word}"`);
    if (this.#unknownView !== undefined)
      throw new Flaw(`it is not given a decision for the view "${this.#unknownView}"`);
    return step;
  }

  #arrive({ model, state, steps, collision }: Run, before: Milestone, number: number): void {
    if (collision) throw new Flaw(`it ends in a collision, not in state ${number}`);
    if (number > this.milestones.length)
      throw new Flaw(`the next new state is ${this.milestones.length}, not ${number}`);
    this.milestones[number] ??= { model, state, before, steps };
    const known = this.milestones[number];
    if (known.model !== model || !sameState(known.state, state)) throw new Flaw(`it does not end in state ${number}`);
  }
}

function placeNamed({ topology }: Model, name: string): number {
  if (!/^\d+(-\d+)?$/.test(name)) return -1;
  const ends = name.split('-').map(Number);
  if (ends.some((vertex) => vertex >= topology.vertexCount)) return -1;
  return ends.length === 1 ? ends[0] : topology.edgePlace(ends[0], ends[1]);
}

function breaks(run: Run, start: Milestone, property: string): boolean {
  if (run.breaches().some((breach) => breach.property === property)) return true;
  if (run.collision) return false;
  const stem: (readonly Step[])[] = [];
  for (let milestone: Milestone | undefined = start; milestone; milestone = milestone.before)
    stem.push(milestone.steps);
  const lasso = new Run(run.model);
  for (const step of [...stem.reverse().flat(), ...run.steps]) lasso.take(step);
  return lasso.livelock(lasso.steps.length - run.steps.length)?.property === property;
}
