import cliProgress from 'cli-progress';
import type { SweepProgress } from '../../sweep/coordinator.js';
import { StatusLine } from './progress.js';

const { Format, Presets } = cliProgress;
const STYLE = {
  barsize: 20,
  barGlue: '',
  barCompleteString: Presets.legacy.barCompleteChar.repeat(20),
  barIncompleteString: Presets.legacy.barIncompleteChar.repeat(20),
};

/** A bar through the graphs of the current number of vertices, with the time that they have left. */
export class SweepBar {
  readonly #line = new StatusLine();
  readonly #mostVertices: number | undefined;
  #vertices = 0;
  #begun = 0;
  #lastReport = performance.now();

  constructor(mostVertices: number | undefined) {
    this.#mostVertices = mostVertices;
  }

  show({ vertices, graphs, graphsDone, graphsResumed, starts }: SweepProgress): void {
    const { done, all, resumed } = starts ?? { done: graphsDone, all: graphs, resumed: graphsResumed };
    if (vertices !== this.#vertices) [this.#vertices, this.#begun] = [vertices, this.#lastReport];
    this.#lastReport = performance.now();
    this.#line.show(() => {
      const seconds = ((this.#lastReport - this.#begun) / 1000 / (done - resumed)) * (all - done);
      const left = Number.isFinite(seconds) ? `, about ${duration(seconds)} left` : '';
      const rest = vertices < (this.#mostVertices ?? 0) ? ` before size ${vertices + 1}` : '';
      return `${vertices} vertices [${Format.BarFormat(all === 0 ? 1 : done / all, STYLE)}] ${done}/${all} ${starts ? 'starts' : 'graphs'}${left}${left && rest}`;
    });
  }

  clear(): void {
    this.#line.clear();
  }
}

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}
