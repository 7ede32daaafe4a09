import { FINISH } from '../model/api.js';
import { possibleAxes } from '../model/view/frames.js';
import { type Cell, type Content, matches } from './cell.js';
import { tellingContents } from './contents.js';
import type { Rule, Table } from './table.js';

/** A rule that can never fire, since on each view that it matches one of the rules `by` comes first. */
export interface Shadowed {
  readonly rule: Rule;
  readonly by: readonly Rule[];
}

/** A rule in one frame: its cells by position. */
interface Image {
  readonly rule: Rule;
  readonly cells: ReadonlyMap<string, Cell>;
}

const MIDDLE = '0,0';

/** The question is as hard as tautology. Past this effort for a rule, it is left to the rule coverage of a search. */
const MOST_CASES = 20_000;

export function shadowedRules(table: Table): Shadowed[] {
  const images = table.rules.map((rule) => imagesOf(rule, table));
  return table.rules.flatMap((rule, index) => {
    const earlier = images.slice(0, index).flat();
    const cover = new Cover(table, images[index][0]);
    const isShadowed = rule.own.every(
      (own) =>
        own === FINISH ||
        cover.isComplete(
          own,
          earlier.filter((image) => image.rule.own.includes(own)),
        ),
    );
    return isShadowed ? [{ rule, by: table.rules.filter((other) => cover.used.has(other)) }] : [];
  });
}

/** The first is the rule as it was written. */
function imagesOf(rule: Rule, { model }: Table): Image[] {
  return possibleAxes(model).map(([rightX, rightY, upX, upY]) => ({
    rule,
    cells: new Map(
      rule.pattern.map(({ right, up, cell }) => [`${right * rightX + up * upX},${right * rightY + up * upY}`, cell]),
    ),
  }));
}

/** Splits the views that a rule matches into cases, one position at a time, until an earlier rule takes each case. */
class Cover {
  readonly used = new Set<Rule>();
  readonly #table: Table;
  readonly #target: Image;
  #cases = 0;

  constructor(table: Table, target: Image) {
    this.#table = table;
    this.#target = target;
  }

  /** Whether `rivals`, which all match at the positions `settled`, leave the rule no view. */
  isComplete(own: string, rivals: readonly Image[], settled: readonly string[] = []): boolean {
    const openIn = ({ cells }: Image): string | undefined =>
      [...cells.keys()].find((position) => !settled.includes(position));
    const taker = rivals.find((rival) => openIn(rival) === undefined);
    if (taker) {
      this.used.add(taker.rule);
      return true;
    }
    if (rivals.length === 0 || ++this.#cases > MOST_CASES) return false;

    const position = openIn(this.#target) ?? (openIn(rivals[0]) as string);
    const accepts = ({ cells }: Image, content: Content): boolean =>
      !cells.has(position) || matches(cells.get(position) as Cell, content);
    const cells = [this.#target, ...rivals].flatMap((image) => image.cells.get(position) ?? []);
    const contents = tellingContents(cells, this.#table, position === MIDDLE ? own : undefined);
    if (!contents) return false;
    const cases = new Map<string, Image[]>();
    for (const content of contents.filter((one) => accepts(this.#target, one))) {
      const accepted = rivals.map((rival) => accepts(rival, content));
      cases.set(
        accepted.join(),
        rivals.filter((_, index) => accepted[index]),
      );
    }
    return [...cases.values()].every((left) => this.isComplete(own, left, [...settled, position]));
  }
}
