#!/usr/bin/env node
// Prints a Promela model of Tree_SingleDoor on a path of N vertices, door at one end, under the four-step
// ASYNC of docs/model.md. It is specialized for speed, as the peer to beat: a byte a vertex, a byte an edge,
// one d_step a step, every index a constant. SPIN stores exactly the states of the plain count.
//
//   node spin-path.mjs 25 > path.pml && spin -a path.pml
//   gcc -O2 -DNOCOMP -DSAFETY -DNOREDUCE -DNOBOUNDCHECK -DNOFAIR -o pan pan.c && ./pan -E -w24
const n = Number(process.argv[2] ?? 25);
const FINISH = 4; // low three bits of a vertex: 0 nobody, 1..3 OFF-0..OFF-2
const WILL_MOVE = 5,
  READY = 6; // high bits: 0 idle, 1..4 about to show that color

const at = (v) => (v >= 0 && v < n ? `(v${v} & 7)` : '0');
const on = (e) => (e >= 0 && e < n - 1 ? `e${e}` : '0');
const busy = (v) => `(${at(v)} > 0 && ${at(v)} < ${FINISH})`;
const near = (v, color) => `(${[-2, -1, 1, 2].map((d) => `${at(v + d)} == ${color}`).join(' || ')})`;
const step = (guard, effect) => `  :: d_step { ${guard} -> ${effect} }`;

function steps(v) {
  const me = `v${v}`;
  const looks = `${me} > 0 && ${me} < ${FINISH} && ${[-2, -1, 0, 1].map((d) => on(v + d)).join(' + ')} == 0`;
  const open = v + 2 < n ? `(${at(v + 1)} == 0 && ${at(v + 2)} == 0)` : '0';
  const moveOrFinish = `${me} = ${me} + 8 * (${open} -> ${WILL_MOVE} : ${FINISH})`;
  const ahead = `(${busy(1)} -> ${at(1)} : ${at(2)})`;
  const look =
    v > 0
      ? [step(`${looks} && ${near(v, `${me} % 3 + 1`)} && !${near(v, `(${me} + 1) % 3 + 1`)}`, moveOrFinish)]
      : [
          step(`${looks} && v0 == 1 && (${busy(1)} || ${busy(2)}) && ${ahead} != 3`, `v0 = 1 + 8 * (${ahead} + 1)`),
          step(`${looks} && ${at(1)} == 0 && !${busy(2)}`, moveOrFinish),
        ];
  const compute = step(
    `${me} >= 8 && ${me} < ${8 * READY}`,
    `${me} = (${me} >= ${8 * WILL_MOVE} -> ${me} + 8 : ${me} >> 3)`,
  );
  const move =
    v === n - 1
      ? []
      : [
          step(`${me} >= ${8 * READY}`, `assert(e${v} == 0); e${v} = ${at(v)}; ${me} = ${v === 0 ? 1 : 0}`),
          step(`e${v} > 0`, `assert(v${v + 1} == 0); v${v + 1} = e${v}; e${v} = 0`),
        ];
  return [...look, compute, ...move];
}

const vertices = Array.from({ length: n }, (_, v) => v);
console.log(
  [
    ...vertices.map((v) => `byte v${v} = ${v === 0 ? 1 : 0}${v < n - 1 ? `, e${v}` : ''};`),
    'active proctype swarm() {',
    '  do',
    ...vertices.flatMap(steps),
    '  od',
    '}',
  ].join('\n'),
);
