// Random algorithms of which a fair share is correct, at least in part.
import { startFrom } from '../../dist/src/engines/placing.js';
import { active, builtIn, defineAlgorithm, FINISH, localInvariant } from '../../dist/src/exports.js';
import { builtInProperties, problems } from '../../dist/src/model/property/problems.js';

/** A die that always gives the same for the same seed and question. */
export function diceOf(seed) {
  return (question, sides) => {
    let value = 0x811c9dc5;
    for (const letter of `${seed} ${question}`) value = Math.imul(value ^ letter.charCodeAt(0), 0x01000193);
    value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    return ((value ^ (value >>> 13)) >>> 0) % sides;
  };
}

const pick = (roll, question, items) => items[roll(question, items.length)];

const lonely = localInvariant({
  name: 'lonely',
  radius: 1,
  holds: (site, isDoor) => isDoor || !site.occupied(active) || site.ports.count(({ to }) => to.occupied(active)) < 2,
});

/** Robots that walk away from the door, and finish, wait or turn back as a table says. */
function walker(roll) {
  const isCareless = roll('careless', 6) === 0;
  const isRestless = roll('restless', 6) === 0;
  const algorithm = defineAlgorithm({
    name: 'walker',
    visibility: 1,
    colors: ['A'],
    initial: { color: 'A', memory: null },
    rules: { act: '' },
    properties: [...pick(roll, 'problem', Object.values(problems)), lonely],
    decide({ ports, memory, onDoor, here }) {
      const ahead = ports.without(memory);
      const next = ahead.filter(({ to }) => !to.occupied(FINISH)).min();
      if (next && (next.to.occupied() || (!isCareless && !next.travelers.isEmpty))) return { rule: 'act' };
      const back = here.port(memory);
      const view = [onDoor, ahead.size, ahead.count(({ to }) => to.occupied(FINISH)), back?.to.occupied(FINISH)];
      const action = roll(view, 10);
      if (action === 0) return { rule: 'act' };
      const move = next ?? (isRestless && back && !back.to.occupied() ? back : undefined);
      return move && action > 1 ? { rule: 'act', move, memory: move.back } : { rule: 'act', color: FINISH };
    },
  });
  return { algorithm, family: 'paths', ...(roll('door', 3) > 0 && { doorDegree: 1 }) };
}

/** `tree-single-door`, which waits or finishes in a few views where it should not. */
function mutant(roll) {
  const original = builtIn('tree-single-door');
  const algorithm = defineAlgorithm({
    ...original,
    name: 'mutant',
    properties: [...pick(roll, 'problem', [original.properties, ...Object.values(problems)]), lonely],
    decide(view) {
      const decision = original.decide(view, {});
      const near = view.within(2);
      const sight = [decision.rule, view.color, near.size, near.count((site) => site.occupied(FINISH))];
      if (decision.rule === 'traffic' || roll(sight, 14) > 0) return decision;
      return roll([sight, 'how'], 4) > 0 ? { rule: '2 finish', color: FINISH } : { rule: 'traffic' };
    },
  });
  return { algorithm, family: 'paths', ...(roll('door', 3) > 0 && { doorDegree: 1 }) };
}

const ON_A_START = ['collision-free', 'terminates', 'gathers', 'tower-free', 'dispersed'].map((name) =>
  builtInProperties.find((property) => property.name === name),
);

/** A rule table for a few robots on a line or ring, in any model. */
function table(roll) {
  const colors = ['A', 'B'].slice(0, 1 + roll('colors', 2));
  const model = {
    start: 'given',
    shape: 'ring',
    towers: pick(roll, 'towers', ['none', 'none', 'colors', 'counts']),
    orientation: pick(roll, 'orientation', ['none', 'chirality', 'compass']),
    moves: pick(roll, 'moves', ['atomic', 'split']),
  };
  const reach = roll('reach', 5) === 0 ? [-2, -1, 0, 1, 2] : [-1, 0, 1];
  const laziness = pick(roll, 'lazy', [0, 2, 5]);
  const spell = (frame) =>
    roll(
      reach.map((x) => colors.map((color) => frame.at(x)?.robots.count((light) => light.color === color) ?? '#')),
      2 ** 30,
    );
  const algorithm = defineAlgorithm({
    name: 'table',
    model,
    visibility: reach.at(-1),
    colors,
    initial: { color: 'A' },
    rules: { act: '' },
    properties: [...ON_A_START, lonely],
    decide(view) {
      const least = view.frames.least(spell);
      const frames = view.frames.filter((frame) => spell(frame) === least);
      const sight = [view.color, least];
      if (roll([sight, 'wait'], 10) < laziness) return { rule: 'act' };
      const color = pick(roll, [sight, 'color'], colors);
      const step = pick(roll, [sight, 'step'], [-1, -1, 0, 1, 1]);
      if (step === 0 || frames.some((frame) => !frame.at(step))) return { rule: 'act', color };
      return { rule: 'act', color, move: frames.toward(step < 0 ? 'left' : 'right') };
    },
  });
  const places = [[0, 1], [0, 2], [1, 4], [0, 1, 2], ...(model.towers === 'none' ? [] : [[0, 0, 1]])];
  const robots = pick(roll, 'places', places);
  const start = Array.from({ length: robots.at(-1) + 1 + roll('room', 3) }, (_, vertex) =>
    robots.flatMap((at, robot) => (at === vertex ? pick(roll, ['robot', robot], colors) : [])),
  );
  return { algorithm, family: pick(roll, 'family', ['paths', 'cycles', 'cycles']), start };
}

/** Robots from a door that go by ports and keep no direction, on any family. */
function wanderer(roll) {
  const algorithm = defineAlgorithm({
    name: 'wanderer',
    visibility: 1,
    colors: ['A', 'B'],
    initial: { color: 'A' },
    rules: { act: '' },
    properties: [...pick(roll, 'problem', Object.values(problems)), lonely],
    decide(view) {
      if (view.seesTraveler()) return { rule: 'act' };
      const free = view.ports.filter(({ to }) => !to.occupied());
      const sight = [view.color, view.onDoor, free.size, view.ports.some(({ to }) => to.occupied(FINISH))];
      const action = roll(sight, 10);
      const move = action % 2 === 0 ? free.min() : (free.after(free.min()).min() ?? free.min());
      if (move && action < (view.color === 'A' ? 8 : 2)) return { rule: 'act', move, color: 'B' };
      return action < 9 ? { rule: 'act', color: FINISH } : { rule: 'act' };
    },
  });
  return {
    algorithm,
    ...pick(roll, 'family', [{ family: 'cycles' }, { family: 'trees', maxDegree: 3 }, { family: 'paths' }]),
  };
}

/** Robots of one color that join a robot of another, and stray in a few views. */
function seeker(roll) {
  const algorithm = defineAlgorithm({
    name: 'seeker',
    model: {
      start: 'given',
      shape: 'ring',
      towers: pick(roll, 'towers', ['colors', 'counts']),
      orientation: 'compass',
      moves: pick(roll, 'moves', ['atomic', 'split']),
    },
    visibility: 1,
    colors: ['A', 'B'],
    initial: { color: 'A' },
    rules: { act: '' },
    properties: ON_A_START.slice(1),
    decide({ frames, color }) {
      const sites = [-1, 0, 1].map((x) => frames.only().at(x));
      const sight = [color, sites.map((site) => ['A', 'B'].map((other) => site?.occupied(other)))];
      const goal = color === 'B' ? 1 : sites.findIndex((site) => site?.occupied('B'));
      const to = goal < 0 || roll(sight, 8) === 0 ? roll([sight, 'to'], 3) : goal;
      return to === 1 || !sites[to] ? { rule: 'act' } : { rule: 'act', move: frames.toward(to ? 'right' : 'left') };
    },
  });
  const start = pick(roll, 'start', ['A B', 'B A', 'A B A', 'A . B', '. A,A B']);
  return { algorithm, family: pick(roll, 'family', ['paths', 'cycles']), start: startFrom(start) };
}

/** Robots that go by the numbers of ports: their own, the one that they last took, and those that their neighbors show. */
function pointer(roll) {
  const algorithm = defineAlgorithm({
    name: 'pointer',
    visibility: 1,
    colors: ['A', 'B'],
    initial: { color: 'A' },
    rules: { act: '' },
    properties: [...pick(roll, 'problem', Object.values(problems)), lonely],
    decide(view) {
      if (view.seesTraveler()) return { rule: 'act' };
      const free = view.ports.filter(({ to }) => !to.occupied());
      const isShown = view.ports.some(({ to, back }) => to.robots.some(({ points }) => points.took?.equals(back)));
      const move = free.without(view.points.took ?? null).min();
      const action = roll([view.color, view.onDoor, isShown, move?.number, move?.back.number], 10);
      if (move && action < (view.color === 'A' ? 8 : 2))
        return { rule: 'act', move, color: 'B', points: { took: move } };
      return action < 9 ? { rule: 'act', color: FINISH } : { rule: 'act', points: { took: view.ports.min() } };
    },
  });
  return { algorithm, family: pick(roll, 'family', ['paths', 'cycles']) };
}

export const KINDS = { walker, mutant, table, seeker, wanderer, pointer };
