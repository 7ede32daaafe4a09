import { active } from '../../model/view/view.js';
import { boxAround, clamp, type Point } from '../drawing/geometry.js';
import { FINISH_COAT } from '../drawing/paints.js';
import { type Drawing, group, path, rectangle, type Shape, text } from '../drawing/shapes.js';
import { textWidth } from '../drawing/text-metrics.js';
import { alarmOf } from '../frames/captions.js';
import { coatOf } from '../frames/colors.js';
import type { IndexedTrace, RobotStep } from '../frames/indexed-trace.js';

const GUTTER = 46;
const HEAD = 36;
const LANE = 21;
const [NARROWEST, WIDEST] = [19, 56];
const FONT = 11;
/** With more robots than this, a finished one gives up its lane. */
const MOST_IDLE_LANES = 8;
const LETTERS = { look: 'L', compute: 'C', depart: 'M', arrive: 'M', move: 'M', crash: 'X' } as const;

/** One lane a robot and one column a step. Only the steps that fit are drawn, so a long trace costs no more. */
export class Timeline {
  /** The index of the first step shown. */
  readonly first: number;
  readonly #end: number;
  readonly #column: number;
  readonly #width: number;
  readonly #indexed: IndexedTrace;
  readonly #lanes: readonly number[];

  /** It starts at step `first` if that keeps `frame` in view. */
  constructor(indexed: IndexedTrace, width: number, frame: number, first: number) {
    const room = Math.max(width - GUTTER - 4, 4 * NARROWEST);
    const count = Math.min(indexed.length, Math.floor(room / NARROWEST));
    const isInView = frame > first && frame < first + count;
    this.first = clamp(isInView ? first : frame - Math.ceil(count / 2), 0, indexed.length - count);
    this.#end = this.first + count;
    this.#column = Math.min(WIDEST, room / Math.max(count, 1));
    this.#width = GUTTER + room + 4;
    this.#indexed = indexed;
    const retired = indexed.cast(this.first).filter((actor) => !active(actor));
    const all = indexed.cast(this.#end).map(({ number }) => number);
    const gone = new Set(all.length > MOST_IDLE_LANES ? retired.map(({ number }) => number) : []);
    this.#lanes = all.filter((robot) => !gone.has(robot));
  }

  /** The frame and the robot under a point. */
  hit({ x, y }: Point): { frame?: number; robot?: number } {
    const index = clamp(this.first + Math.floor((x - GUTTER) / this.#column), this.first, this.#end - 1);
    return {
      frame: x < GUTTER ? undefined : Math.max(0, this.#indexed.frameOf(index)),
      robot: this.#lanes[Math.floor((y - HEAD) / LANE)],
    };
  }

  draw(colors: readonly string[], frame: number, selected: number | undefined): Drawing {
    const height = HEAD + this.#lanes.length * LANE + 3;
    const indexes = Array.from({ length: this.#end - this.first }, (_, offset) => this.first + offset);
    const current = indexes.filter((index) => this.#indexed.frameOf(index) === frame);
    const cursor = current.map((index) =>
      rectangle({ x: this.#x(index), y: HEAD - 2, width: this.#column, height: height - HEAD + 1 }, 4, {
        stroke: 'accent',
        weight: 1.8,
      }),
    );
    const shapes = [
      group('loop', this.#loop(height)),
      ...this.#lanes.map((robot) => this.#lane(robot, robot === selected)),
      group(
        'epochs',
        indexes.flatMap((index) => this.#epochMark(index, height)),
      ),
      group(
        'numbers',
        indexes.flatMap((index) => this.#number(index)),
      ),
      group('cycles', this.#cycles(indexes)),
      ...indexes.flatMap((index) =>
        this.#indexed.robotSteps[index].map((robotStep) => this.#robotStep(robotStep, colors)),
      ),
      group('cursor', cursor),
    ];
    return { title: 'Timeline', bounds: { x: 0, y: 0, width: this.#width, height }, shapes };
  }

  #x(index: number): number {
    return GUTTER + (index - this.first) * this.#column;
  }

  #y(robot: number): number {
    return HEAD + (this.#lanes.indexOf(robot) + 0.5) * LANE;
  }

  #lane(robot: number, isSelected: boolean): Shape {
    const y = this.#y(robot);
    const band = rectangle({ x: 0, y: y - LANE / 2, width: this.#x(this.#end), height: LANE }, 4, { fill: 'sight' });
    const rail = path(
      [
        { x: GUTTER, y },
        { x: this.#x(this.#end), y },
      ],
      { stroke: 'faint' },
    );
    const name = text({ x: 6, y }, '', FONT + 1, { lead: `r${robot}`, anchor: 'start' });
    return group('lane', [...(isSelected ? [band] : []), rail, name], { robot });
  }

  #loop(height: number): Shape[] {
    const { loopStart } = this.#indexed.trace;
    if (loopStart === null || loopStart >= this.#end) return [];
    const x = this.#x(Math.max(loopStart, this.first));
    return [rectangle({ x, y: 17, width: this.#x(this.#end) - x, height: height - 17 }, 4, { fill: 'blush' })];
  }

  #epochMark(index: number, height: number): Shape[] {
    const { epochs } = this.#indexed;
    const begins = epochs[index] !== epochs[index - 1];
    if (!begins && index > this.first) return [];
    let next = index;
    while (next < this.#end && epochs[next] === epochs[index]) next++;
    const x = this.#x(index);
    const room = this.#x(next) - x - 5;
    const name = [`epoch ${epochs[index]}`, `${epochs[index]}`].find((words) => textWidth(words, FONT) <= room);
    return [
      ...(begins
        ? [
            path(
              [
                { x, y: 1 },
                { x, y: height },
              ],
              { stroke: 'line', dashed: true },
            ),
          ]
        : []),
      ...(name ? [text({ x: x + 4, y: 8 }, name, FONT, { anchor: 'start', paint: 'muted' })] : []),
    ];
  }

  #number(index: number): Shape[] {
    const fits = textWidth(String(this.#end), FONT) + 4 <= this.#column;
    if (!fits && ((index + 1) % 5 !== 0 || index + 1 === this.#end)) return [];
    return [text({ x: this.#x(index + 0.5), y: 27 }, String(index + 1), FONT)];
  }

  /** A bar through each column in which a robot holds a decision, so that a stale one stands out. */
  #cycles(indexes: readonly number[]): Shape[] {
    const { frames } = this.#indexed;
    return [...indexes, this.#end].flatMap((frame) =>
      [...frames[frame].state].flatMap(([key, { held, crashed }]) => {
        if (!held || crashed) return [];
        const y = this.#y(frames[frame].numbers.get(key) as number);
        const [from, to] = [Math.max(frame - 0.5, this.first), Math.min(frame + 0.5, this.#end)];
        return path(
          [
            { x: this.#x(from), y },
            { x: this.#x(to), y },
          ],
          { stroke: 'line', weight: 4 },
        );
      }),
    );
  }

  #robotStep({ robot, key, index, step }: RobotStep, colors: readonly string[]): Shape {
    const indexed = this.#indexed;
    const at = { x: this.#x(index + 0.5), y: this.#y(robot) };
    const box = boxAround(at, Math.min(this.#column - 4, 24), LANE - 5);
    const self = indexed.frames[index].state.get(key);
    const shown = step.kind === 'look' ? (indexed.inRounds ? step : self) : self?.held;
    const coat = step.kind === 'crash' ? FINISH_COAT : coatOf(colors, shown?.color as string);
    const isEmpty = step.kind === 'look' && step.empty;
    const letter =
      indexed.inRounds && step.kind === 'look' && !isEmpty ? (step.to === null ? 'C' : 'M') : LETTERS[step.kind];
    const isFatal = index === indexed.length - 1 && indexed.trace.loopStart === null && alarmOf(indexed) !== undefined;
    const style = isEmpty ? ({ fill: 'paper', stroke: 'line' } as const) : { fill: coat.fill, stroke: coat.stroke };
    const shapes = [
      rectangle(box, 4, isFatal ? { ...style, stroke: 'alarm', weight: 2.4 } : style),
      text(at, '', FONT, { lead: letter, paint: isEmpty ? 'muted' : coat.text }),
    ];
    return group('deed', shapes, { robot });
  }
}
