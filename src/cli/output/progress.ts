const FIRST_SHOWN_MS = 400;
const REDRAWN_MS = 200;

/** One line of progress on standard error, only on a terminal and only once a job has taken a while. */
export class StatusLine {
  #nextDraw = performance.now() + FIRST_SHOWN_MS;
  #drawn = false;

  show(text: () => string): void {
    if (!process.stderr.isTTY || performance.now() < this.#nextDraw) return;
    this.#nextDraw = performance.now() + REDRAWN_MS;
    this.#drawn = true;
    process.stderr.write(`\r${text().slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }

  clear(): void {
    if (this.#drawn) process.stderr.write('\r\x1b[K');
  }
}
