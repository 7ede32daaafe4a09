import { Script } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';
import { DISMISSED, HEARTBEAT, INTERRUPTED, SPARED, TERMINATED } from '../base/watchdog-state.js';

export interface WatchdogData {
  readonly state: Int32Array;
  /** As `Date.now()` counts. */
  readonly deadline: number;
}

/** How long the main thread may stay busy without a break, once it should have stopped. */
const PATIENCE_MS = 1000;
const POLL_MS = 100;

const { state, deadline } = workerData as WatchdogData;
let wasInterrupted = false;

/** Gives false if the watchdog is dismissed first. `breakOnSigint` is the only way to hear Ctrl-C off the main thread. */
function sleep(ms: number): boolean {
  Object.assign(globalThis, { wait: () => Atomics.wait(state, DISMISSED, 0, ms) });
  try {
    new Script('wait()').runInThisContext({ breakOnSigint: !wasInterrupted });
  } catch {
    wasInterrupted = true;
    Atomics.store(state, INTERRUPTED, 1);
    parentPort?.postMessage('interrupted');
  }
  return Atomics.load(state, DISMISSED) === 0;
}

async function watch(): Promise<void> {
  if (!sleep(deadline - Date.now())) return;
  for (let last = -1, stalled = 0; stalled < PATIENCE_MS; stalled += POLL_MS) {
    if (last !== Atomics.load(state, HEARTBEAT) || Atomics.load(state, SPARED) === 1) stalled = 0;
    last = Atomics.load(state, HEARTBEAT);
    if (!sleep(POLL_MS)) return;
  }
  const session = new (await import('node:inspector')).Session();
  Atomics.store(state, TERMINATED, 1);
  session.connectToMainThread();
  // Ends the running JavaScript, and no more: the event loop goes on, and the main thread finds the flag.
  session.post('Runtime.terminateExecution');
  session.disconnect();
}

await watch();
