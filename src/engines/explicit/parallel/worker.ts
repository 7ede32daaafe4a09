// A thread that expands states. It never runs the algorithm: it has copies of the coordinator's tables, and no more.

import { type MessagePort, parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { Budget } from '../../../base/budget.js';
import type { Instance } from '../../../graph/instance.js';
import { Topology } from '../../../graph/topology.js';
import type { Decider } from '../../../model/algorithm/decider.js';
import type { World } from '../../../model/semantics/transitions.js';
import { DecisionTrees, type DecisionTreesCopy } from '../../shared/decision-trees.js';
import { LocalStates, type LocalStatesCopy } from '../../shared/local-states.js';
import { type Bits, Packing } from '../packing.js';
import { successorsFor } from '../successors/select.js';
import { UnpackedState } from '../unpacked-state.js';
import { type JobMemory, JobRing } from './jobs.js';

/** What a thread is told as a search begins. */
export interface Setup extends Omit<World, 'topology'> {
  readonly instance: Instance;
  readonly crashes: number;
  readonly keepsRules: boolean;
  readonly defersLooks: boolean;
  readonly bits: Bits;
  readonly memory: JobMemory;
  /** Brings {@link Tables}, the first at once. */
  readonly updates: MessagePort;
}

export interface Tables {
  readonly locals: LocalStatesCopy;
  readonly readers: Int32Array;
  readonly decisions: DecisionTreesCopy | undefined;
}

function serve({ instance, crashes, keepsRules, defersLooks, bits, memory, updates, ...rest }: Setup): void {
  const world = { ...rest, topology: new Topology(instance) };
  const locals = new LocalStates(world, keepsRules);
  // Frozen tables never ask it for a decision.
  const decisions = new DecisionTrees(world as Decider, locals, new Budget());
  const packing = new Packing(world.topology, bits, false);
  const state = new UnpackedState(locals, packing, decisions.readers);
  const successors = successorsFor(locals, decisions, { scheduler: 'async', crashes }, defersLooks);
  const ring = new JobRing(memory, packing);
  for (let posted = Atomics.load(ring.signal, 0); posted >= 0; posted = Atomics.load(ring.signal, 0)) {
    const job = ring.claim('oldest');
    // A job's states may hold codes that only the updates sent before it explain.
    for (let update = receiveMessageOnPort(updates); update; update = receiveMessageOnPort(updates)) {
      const tables: Tables = update.message;
      locals.adopt(tables.locals);
      decisions.readers.set(tables.readers);
      if (tables.decisions) decisions.adopt(tables.decisions);
    }
    if (job) job.run(successors, state);
    else Atomics.wait(ring.signal, 0, posted);
  }
  updates.close();
}

parentPort?.on('message', serve);
