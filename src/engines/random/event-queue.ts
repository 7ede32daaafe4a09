interface Activation {
  readonly key: number;
  readonly time: number;
}

/** The keys of robots by the time at which they are due, as a binary heap. */
export class EventQueue {
  readonly #heap: Activation[] = [];

  /** The earliest time, or `Infinity` if nobody is due. */
  get nextTime(): number {
    return this.#heap[0]?.time ?? Infinity;
  }

  add(key: number, time: number): void {
    const heap = this.#heap;
    let at = heap.length;
    for (; at > 0 && heap[(at - 1) >> 1].time > time; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = { key, time };
  }

  /** Removes the earliest key. */
  take(): number {
    const heap = this.#heap;
    const { key } = heap[0];
    const last = heap.pop() as Activation;
    if (heap.length === 0) return key;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1].time < heap[child].time) child++;
      if (heap[child].time >= last.time) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return key;
  }
}
