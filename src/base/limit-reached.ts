/** Why a search stopped early. */
export type Cut = 'states' | 'memory' | 'time' | 'interrupted' | 'worker';

export class LimitReached extends Error {
  readonly cut: Cut;

  constructor(cut: Cut) {
    super(cut);
    this.cut = cut;
  }
}
