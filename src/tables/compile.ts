import { fits } from '../model/algorithm/fit.js';
import { Mistake } from '../model/algorithm/mistake.js';
import {
  type Algorithm,
  type Decision,
  defineAlgorithm,
  type Frame,
  type Frames,
  type Property,
  type Site,
  type View,
} from '../model/api.js';
import { builtInProperties } from '../model/property/problems.js';
import { ArrayBag, itemsOf } from '../model/view/bag.js';
import { STEPS } from '../model/view/frames.js';
import { admits } from './admitted-starts.js';
import { type Content, matches } from './cell.js';
import { NO_RULE, withNoRule } from './no-rule.js';
import { parseTable } from './parse.js';
import type { Rule, Table } from './table.js';

/** The algorithm that the text of a table stands for. */
export function defineTable(text: string): Algorithm<null> {
  return compileTable(parseTable(text));
}

export function compileTable(table: Table): Algorithm<null> {
  const { name, description, colors, model, only, visibility, properties, starts, rules } = table;
  const decide = (view: View): Decision => firstMatch(rules, view);
  fits.set(decide, { graph: only });
  const isRestricted = starts.conditions.length > 0 || starts.listed.length > 0;
  return defineAlgorithm({
    name,
    description,
    model,
    visibility,
    colors,
    initial: { color: colors[0] },
    starts: {
      colors: [...starts.colors],
      towers: starts.towers,
      ...(isRestricted && { admits: (scene) => admits(starts, model, scene) }),
    },
    rules: withNoRule(Object.fromEntries(rules.map((rule) => [rule.name, rule.text]))),
    properties: properties.map((wanted) => builtInProperties.find((property) => property.name === wanted) as Property),
    decide,
  });
}

function firstMatch(rules: readonly Rule[], view: View): Decision {
  for (const rule of rules) {
    if (!rule.own.includes(view.color)) continue;
    const frames = view.frames.filter((frame) =>
      rule.pattern.every(({ right, up, cell }) => matches(cell, contentOf(frame.at(right, up)))),
    );
    if (!frames.isEmpty) return { rule: rule.name, color: rule.color, move: moveOf(rule, frames) };
  }
  return { rule: NO_RULE };
}

function contentOf(site: Site | undefined): Content {
  return (
    site &&
    itemsOf(site.robots)
      .map(({ color }) => color)
      .sort()
  );
}

function moveOf({ name, line, directions }: Rule, frames: Frames): Decision['move'] {
  if (directions.length === 0) return undefined;
  for (const direction of directions) {
    if (frames.some((frame: Frame) => !frame.at(...STEPS[direction])))
      throw new Mistake(
        `rule ${name} on line ${line} moves ${direction}, into a wall; the cell "!|" matches only a vertex`,
      );
  }
  return new ArrayBag(directions).flatMap((direction) => frames.toward(direction));
}
