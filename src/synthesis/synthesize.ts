import { Budget, type Cut, cutOf, drive, LimitReached, type Limits } from '../base/budget.js';
import { engineFor, goalOf } from '../engines/options.js';
import { Topology } from '../graph/topology.js';
import { configure } from '../model/program.js';
import { givenOrder } from '../model/view/port-order.js';
import type { Action } from './action-encoding.js';
import { buildCertificate } from './certificate/build.js';
import type { Certificate } from './certificate/format.js';
import { verification } from './certificate/verify.js';
import { type Question, validateQuestion } from './question.js';
import { Search } from './search.js';
import { type Table, tableAlgorithm } from './table.js';

/** How much work a search has done. */
export interface Work {
  /** The decision tables that were tried. */
  readonly candidates: number;
  /** The states met under any of them. */
  readonly states: number;
  /** The cases that the solver has ruled out. */
  readonly conflicts: number;
}

export interface SynthesisOptions extends Limits {
  /** Called many times a second. */
  readonly onProgress?: (work: Work) => void;
  /** `false` also tries the algorithms that differ only in the names of colors and memory states. */
  readonly symmetry?: boolean;
}

type Answer =
  | { readonly verdict: 'found'; readonly table: Table }
  | { readonly verdict: 'impossible'; readonly certificate: Certificate }
  | { readonly verdict: 'incomplete'; readonly cut: Cut };

/** `instances` counts the port-labeled instances that the question is about, up to renaming of vertices. */
export type Synthesis = Answer & Work & { readonly instances: number };

/**
 * Decides whether any deterministic algorithm of a class solves a problem on some instances. Neither answer rests on
 * the search: a table has passed the search of `check`, and a certificate has been verified on the reference model.
 */
export async function synthesize(question: Question, options: SynthesisOptions = {}): Promise<Synthesis> {
  const budget = new Budget(options);
  const search = new Search(validateQuestion(question), budget, options.symmetry);
  const work = (): Work => ({
    candidates: search.candidates,
    states: search.states,
    conflicts: search.learned.solver.conflicts,
  });
  const report = (): void => options.onProgress?.(work());
  let answer: Answer;
  try {
    if (await drive(search.run(), report)) {
      answer = { verdict: 'found', table: await checkedTable(question, search, budget) };
    } else {
      const certificate = await drive(buildCertificate(question, search.learned, budget), report);
      await drive(
        verification(certificate, budget, (flaw) => new Error(`the search built a false certificate: ${flaw}`)),
        report,
      );
      answer = { verdict: 'impossible', certificate };
    }
  } catch (error) {
    answer = { verdict: 'incomplete', cut: cutOf(error) };
  }
  return { ...answer, ...work(), instances: search.instances.length };
}

/** The candidate, cut down to the views that occur and in which a robot does something. */
async function checkedTable(question: Question, { table, instances }: Search, budget: Budget): Promise<Table> {
  const entries = table.entryActions();
  const decisions = new Map<string, Action>();
  const algorithm = tableAlgorithm(question, entries, (view) => {
    const { action, idle } = table.ofView(view);
    if (action !== idle) decisions.set(view, table.encoding.action(action));
    return decisions.get(view);
  });
  const program = configure(algorithm, { scheduler: question.scheduler });
  const engine = await engineFor({ engine: 'explicit' }, budget);
  for (const instance of instances) {
    const search = engine(program, new Topology(instance));
    const { findings, cut } = await drive(search.run(givenOrder(instance.ports), goalOf({})));
    if (findings.length > 0)
      throw new Error(`the search proposed an algorithm that breaks ${findings[0].property.name}`);
    if (cut) throw new LimitReached(cut);
  }
  return { entries, decisions };
}
