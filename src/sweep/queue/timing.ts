/** How long an idle coordinator or worker waits before it looks at the queue again. */
export const POLL_MS = 50;

/** How often coordinators and workers show that they are alive. */
export const BEAT_MS = 500;

/** A worker that is silent for so long is taken for dead, and its shards go to others. */
export const LOCK_MS = 10_000;

/** Workers leave a sweep whose coordinator has been silent for so long. */
export const SILENCE_MS = 60_000;

/** How long Redis keeps a sweep that did not end. */
export const KEEP_MS = 7 * 24 * 3600 * 1000;

/** How long a process that is ending waits for Redis. */
export const FAREWELL_MS = 3000;

/** The same, after Ctrl-C or at the time limit. */
export const URGENT_FAREWELL_MS = 900;

/** Waits until the time is up or one of the promises settles, and never fails. */
export function waitAtMost(ms: number, ...promises: Promise<unknown>[]): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms);
    const end = (): void => {
      clearTimeout(timer);
      resolve();
    };
    for (const promise of promises) promise.then(end, end);
  });
}

/** Gives a test that passes at most once in each period, and the first time. */
export function every(ms: number): () => boolean {
  let next = 0;
  return () => {
    if (performance.now() < next) return false;
    next = performance.now() + ms;
    return true;
  };
}
