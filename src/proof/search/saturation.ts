import type { Budget, Task } from '../../base/budget.js';
import { counted } from '../../base/text.js';
import type { Decider } from '../../model/algorithm/decider.js';
import type { Program } from '../../model/program.js';
import { active } from '../../model/view/view.js';
import type { Instances, Invariant } from '../format.js';
import { Abstraction, type Precision } from './abstraction.js';
import { Cells, Setback } from './cells.js';
import { Join } from './join.js';
import { deciderOn, Looks } from './looks.js';
import { type Crossing, Moves } from './moves.js';
import { plantStarts } from './seeds.js';
import { type Window, Windows } from './windows.js';

/** A transition of the automaton. */
interface Row {
  readonly state: number;
  readonly cell: number;
  readonly children: readonly number[];
}

/** A row, and which of its children is meant. */
type Slot = readonly [Row, number];

/** A subtree turns into one of the state `into`, if it sees `guard` within `hops` hops upward. */
interface Rewrite {
  readonly into: number;
  readonly guard?: Window;
  readonly hops: number;
  readonly rising?: Crossing;
}

export interface Attempt {
  readonly precision: Precision;
  /** The most facts to derive. */
  readonly effort: number;
  readonly stopsAtCollision: boolean;
}

/** Finds the least automaton over the states of an abstraction that accepts every start and is closed under the steps. */
export class Saturation {
  readonly #instances: Instances;
  readonly #attempt: Attempt;
  readonly #visibility: number;
  readonly #world: Decider;
  readonly #cells = new Cells();
  readonly #windows: Windows;
  readonly #abstraction: Abstraction;
  readonly #looks: Looks;
  readonly #moves: Moves;
  readonly #rows = new Map<string, Row>();
  readonly #known = new Set<string>();
  readonly #decided = new Map<string, readonly number[]>();
  #agenda: (() => void)[] = [];

  /** A row with an idle robot meets each thing that its subtree may see upward. */
  readonly #looking = new Join<readonly [Row, robot: number, inside: Window], Window | undefined>((left, above) =>
    this.#look(...left, above),
  );
  /** What a child sees of a row meets what that row sees. */
  readonly #seeing = new Join<readonly [child: number, near: Window, hops: number], Window>(
    ([child, near, hops], far) => this.#sees(child, this.#windows.under(near, far), hops),
  );
  /** A row meets each rewrite of a child. */
  readonly #lifting = new Join<Slot, Rewrite>(([row, at], { into, guard, hops, rising }) => {
    const cell = rising ? this.#moves.receive(row.cell, rising) : row.cell;
    if (cell >= 0) this.#rewrite(row.state, cell, row.children.with(at, into), guard?.parent, Math.max(hops - 1, 0));
  });
  /** A robot that comes down into a subtree meets each row on top of that. */
  readonly #entering = new Join<Crossing, Row>((crossing, { state, cell, children }) => {
    const entered = this.#moves.receive(cell, crossing);
    if (entered < 0) return;
    const [key, into] = [`${state} ${crossing.id}`, this.#add(entered, children)];
    this.#once(`entered ${key} ${into}`, () => this.#sending.right(key, into));
  });
  /** The row that the robot has left meets each state that the subtree may then have. */
  readonly #sending = new Join<Slot, number>(([{ state, cell, children }, at], into) =>
    this.#rewrite(state, cell, children.with(at, into), undefined, 0),
  );

  constructor(program: Program, instances: Instances, attempt: Attempt) {
    this.#instances = instances;
    this.#attempt = attempt;
    this.#visibility = program.visibility;
    this.#world = deciderOn(program, instances, [[1], [0]], 0);
    this.#windows = new Windows(this.#cells, attempt.precision.farPorts);
    this.#abstraction = new Abstraction(this.#cells, this.#windows, attempt.precision, instances);
    this.#looks = new Looks(program, instances, this.#windows);
    this.#moves = new Moves(this.#cells, this.#world, attempt.stopsAtCollision);
  }

  /** Throws a {@link Setback} if it finds none. */
  *run(budget: Budget): Task<Invariant> {
    const { entrants, choices } = this.#world;
    const idle = (color: string, vertex: number): number =>
      this.#cells.numberRobot({ ...entrants[0], color, vertex, phase: 'idle', held: null });
    plantStarts(
      (ports, colors, children) => {
        budget.heed();
        const robots = colors.flatMap((tower, vertex) => tower.map((color) => idle(color, vertex)));
        return this.#add(this.#cells.numberCell(ports, robots), children);
      },
      this.#instances,
      this.#instances.start ?? [[entrants[0].color]],
      choices.orientation === 'ports',
    );
    this.#looking.right(0, undefined);
    while (this.#agenda.length > 0) {
      const batch = this.#agenda;
      this.#agenda = [];
      for (const derive of batch) {
        if (budget.due()) yield;
        derive();
      }
    }
    const transitions = [...this.#rows.values()].map(({ state, cell, children }) => [state, cell, ...children]);
    return { farPorts: this.#attempt.precision.farPorts, cells: this.#cells.all, transitions };
  }

  #spend(): void {
    const { effort } = this.#attempt;
    if (this.#rows.size + this.#known.size + this.#decided.size <= effort) return;
    const size = `${counted(this.#rows.size, 'transition')} and ${counted(effort, 'fact')} in all`;
    throw new Setback(`the invariant grew past ${size}; --max-states raises that limit`, 'none');
  }

  #once(fact: string, derive: () => void): void {
    if (this.#known.has(fact)) return;
    this.#known.add(fact);
    this.#agenda.push(derive);
    this.#spend();
  }

  #add(cell: number, children: readonly number[]): number {
    const key = `${cell} ${children}`;
    const known = this.#rows.get(key);
    if (known) return known.state;
    const row = { state: this.#abstraction.stateOf(cell, children), cell, children };
    this.#rows.set(key, row);
    this.#agenda.push(() => this.#file(row));
    this.#spend();
    return row.state;
  }

  #file(row: Row): void {
    const { state, cell, children } = row;
    const tops = children.map((child) => this.#abstraction.topOf(child));
    this.#entering.right(state, row);
    for (const [at, child] of children.entries()) {
      this.#lifting.left(child, [row, at]);
      for (let hops = 1; hops <= this.#visibility; hops++) {
        const near = this.#windows.of(cell, tops, at, hops);
        this.#lifting.left(`${child} ${hops} ${near.id}`, [row, at]);
        if (hops === 1 || state === 0) this.#sees(child, near, hops);
        else
          this.#once(`near ${child} ${hops} ${near.id} ${state}`, () =>
            this.#seeing.left(`${state} ${hops - 1}`, [child, near, hops]),
          );
      }
    }
    for (const robot of new Set(this.#cells.cell(cell).members)) {
      if (this.#cells.robot(robot).held) this.#advance(row, robot);
      else if (active(this.#cells.robot(robot)))
        this.#looking.left(state, [row, robot, this.#windows.inside(cell, tops, this.#visibility)]);
    }
  }

  #sees(state: number, above: Window, hops: number): void {
    this.#once(`sees ${state} ${hops} ${above.id}`, () => {
      if (hops === this.#visibility) this.#looking.right(state, above);
      else this.#seeing.right(`${state} ${hops}`, above);
    });
  }

  #look({ state, cell, children }: Row, robot: number, inside: Window, above: Window | undefined): void {
    const key = `${robot} ${inside.id} ${above?.id}`;
    let outcomes = this.#decided.get(key);
    if (!outcomes) {
      outcomes = this.#looks.of(this.#cells.robot(robot), inside, above).map((one) => this.#cells.numberRobot(one));
      this.#decided.set(key, outcomes);
      this.#spend();
    }
    for (const looked of outcomes)
      this.#rewrite(state, this.#cells.swap(cell, robot, looked), children, above, this.#visibility);
  }

  #advance(row: Row, robot: number): void {
    const step = this.#moves.advance(row.cell, robot);
    if (!step) return;
    const { cell, crossing } = step;
    if (!crossing || crossing.link[0] === 'u') {
      this.#rewrite(row.state, cell, row.children, undefined, 0, crossing);
      return;
    }
    const at = row.children.length > 1 ? Number(crossing.link.slice(1)) : 0;
    const key = `${row.children[at]} ${crossing.id}`;
    this.#once(`enters ${key}`, () => this.#entering.left(row.children[at], crossing));
    this.#sending.left(key, [{ ...row, cell }, at]);
  }

  /** A subtree of some state turns into `cell` over `children`. */
  #rewrite(
    state: number,
    cell: number,
    children: Row['children'],
    guard: Window | undefined,
    hops: number,
    rising?: Crossing,
  ): void {
    const into = this.#add(cell, children);
    if (into === state && !rising) return;
    this.#once(`rewrite ${state} ${into} ${guard?.id} ${hops} ${rising?.id}`, () => {
      const key = guard ? `${state} ${hops} ${this.#windows.under(guard, undefined).id}` : state;
      this.#lifting.right(key, { into, guard, hops, rising });
    });
  }
}
