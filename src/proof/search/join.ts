/** Pairs each left item with each right item of the same key, once, whichever comes first. */
export class Join<Left, Right> {
  readonly #groups = new Map<string | number, readonly [Left[], Right[]]>();
  readonly #meet: (left: Left, right: Right) => void;

  /** `meet` must not add to this join. */
  constructor(meet: (left: Left, right: Right) => void) {
    this.#meet = meet;
  }

  left(key: string | number, item: Left): void {
    const [lefts, rights] = this.#group(key);
    lefts.push(item);
    for (const right of rights) this.#meet(item, right);
  }

  right(key: string | number, item: Right): void {
    const [lefts, rights] = this.#group(key);
    rights.push(item);
    for (const left of lefts) this.#meet(left, item);
  }

  #group(key: string | number): readonly [Left[], Right[]] {
    let group = this.#groups.get(key);
    if (!group) {
      group = [[], []];
      this.#groups.set(key, group);
    }
    return group;
  }
}
