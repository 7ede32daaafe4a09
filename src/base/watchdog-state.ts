/** What the main thread shares with the watchdog, which stops a command that is too busy to heed its limits. */
export const watchdogState = new Int32Array(new SharedArrayBuffer(20));

/** The indexes of the state: four flags, and a count that grows while the event loop turns. */
export const [INTERRUPTED, DISMISSED, SPARED, TERMINATED, HEARTBEAT] = [0, 1, 2, 3, 4];

/** Says that a violation is known. Writing it down is worth more than stopping on time. */
export function spareFromWatchdog(): void {
  Atomics.store(watchdogState, SPARED, 1);
}

/** Undoes {@link spareFromWatchdog}, for work that goes on after a search without a violation. */
export function returnToWatchdog(): void {
  Atomics.store(watchdogState, SPARED, 0);
}
