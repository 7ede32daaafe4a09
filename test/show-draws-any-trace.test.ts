import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { latexText } from '../src/render/drawing/latex-text.js';
import { formatNames, formats } from '../src/render/formats.js';
import { AWKWARD, awkwardRun, collision, lasso, randomRun, towerAndCrash } from '../src/render/test-support/traces.js';
import { formatTrace } from '../src/trace/write.js';
import { myopic, scratch } from './test-support/cli.js';
import { findProgram } from './test-support/programs.js';

const pdflatex = findProgram(['pdflatex'], 'the test that compiles TikZ');
const pdftotext = findProgram(['pdftotext'], 'the test that compiles TikZ');
const written = async (format, trace, options = {}) => [...(await formats[format].write(trace, options))].join('');

function folderWith(trace) {
  const cwd = scratch();
  writeFileSync(join(cwd, 't.json'), formatTrace(trace));
  return {
    cwd,
    show: (...flags) => myopic(['show', 't.json', ...flags], { cwd }),
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
  };
}

test('every format is written, and no file that the trace names is run', () => {
  const trace = collision();
  const { cwd, show, read } = folderWith({
    ...trace,
    algorithm: { ...trace.algorithm, name: './a.js', builtIn: false },
  });
  writeFileSync(join(cwd, 'a.js'), 'require("node:fs").writeFileSync("ran", "")');
  for (const format of formatNames) {
    const file = `out/t${formats[format].endings[0]}`;
    expect(show('--output', file).stdout).toBe(`wrote ${file} (${format})\n`);
    expect(read(file)).toMatch(/two robots collide at vertex 0/i);
  }
  expect(show('--format', 'svg').stdout).toBe(read('out/t.svg'));
  expect(existsSync(join(cwd, 'ran'))).toBe(false);
});

test.each([
  [['--output', 'kept.svg'], 'kept.svg exists; add --force'],
  [['--output', 't.json', '--format', 'itf', '--force'], 't.json is the trace itself'],
  [['--output', 't.png'], 'the extension names no format'],
  [['--output', '.', '--format', 'svg'], '. is a folder'],
  [['--format', 'svg', '--step', '3,11'], 'there is no step 11: t.json has 10 steps'],
  [['--format', 'itf', '--step', '3'], 'none for text and itf'],
  [['--format', 'html', '--no-legend'], '--no-legend is for svg and tikz, not for html'],
])('%j is refused, and nothing is lost', (flags, message) => {
  const { cwd, show, read } = folderWith(collision());
  writeFileSync(join(cwd, 'kept.svg'), 'mine');
  expect(show(...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect([read('kept.svg'), read('t.json')]).toEqual(['mine', formatTrace(collision())]);
});

test('a figure holds the steps that are asked for', () => {
  const { stdout } = folderWith(collision()).show(
    '--format',
    'svg',
    '--step',
    'last,0',
    '--step',
    '7',
    '--no-captions',
  );
  expect(stdout.match(/Start|Step \d+/g)).toEqual(['Start', 'Step 7', 'Step 10']);
  expect(stdout).not.toContain('decides');
});

test.each([
  ['ports', /class="ports"|by port|numbers: ports/],
  ['legend', /class="legend"/],
  ['shading', /class="(sight|blush)"|in sight/],
])('the %s of a figure can be left out', async (part, pattern) => {
  expect(await written('svg', collision())).toMatch(pattern);
  expect(await written('svg', collision(), { [part]: false })).not.toMatch(pattern);
});

test('the flags reach a space-time diagram, which only a ring or line has', async () => {
  const { stdout } = folderWith(towerAndCrash()).show(
    '--format',
    'svg',
    '--space-time',
    '--step',
    '1,4',
    '--no-legend',
  );
  expect(stdout.match(/class="(state|legend)"/g)).toEqual(Array(4).fill('class="state"'));
  await expect(written('svg', randomRun('tree-single-door', 'star:4'), { spaceTime: true })).rejects.toThrow(
    'needs a ring or a line',
  );
});

test('TikZ sets colors with scripts as math, and nothing else', () => {
  const colors = ['color_1^0', 'move?_12', 'TURN_LEFT', 'x_\\input'];
  expect(latexText('v_1 turns color_1^0, move?_12, TURN_LEFT or x_\\input.', colors)).toBe(
    String.raw`v\_1 turns \(\mathsf{color}_{1}^{0}\), \(\mathsf{move?}_{12}\), TURN\_LEFT or x\_\textbackslash{}input.`,
  );
});

test('a figure of a lasso says where it closes', async () => {
  expect(await written('svg', lasso())).toMatch(
    /\(b\)<\/tspan> Step 2: the loop starts.*Step 6: the same state as \(b\)/s,
  );
});

test('a trace of no steps is drawn in every format', async () => {
  for (const format of formatNames) {
    const text = await written(format, { ...collision(), steps: [], violation: null });
    expect(text).toContain('A run of tree-');
    if (format !== 'html') expect(text).not.toMatch(/NaN|undefined|Infinity/);
  }
});

test("users' names stay text in SVG and in the story", async () => {
  const trace = awkwardRun();
  const svg = await written(
    'svg',
    { ...trace, violation: { ...trace.violation, message: 'bell\x07' } },
    { steps: [1, 3, 5, trace.steps.length] },
  );
  expect(XMLValidator.validate(svg)).toBe(true);
  expect(new Set(svg.match(/(?<=<)[^\s/>]+/g))).toEqual(
    new Set(['svg', 'title', 'g', 'rect', 'circle', 'polyline', 'polygon', 'text', 'tspan']),
  );
  const words = JSON.stringify(new XMLParser().parse(svg));
  for (const name of AWKWARD.slice(0, 3)) expect(words).toContain(`Rule “${name}”`);
  expect(svg).toContain('bell\\x07');
  for (const name of AWKWARD) expect(await written('text', trace)).toContain(`[${name}]`);
});

test.skipIf(!pdflatex || !pdftotext)('TikZ compiles alone and inside a paper, and names stay text', async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'alone.tex'), await written('tikz', awkwardRun(), { steps: [1, 9] }));
  writeFileSync(join(cwd, 'ring.tex'), await written('tikz', towerAndCrash(), { spaceTime: true }));
  const scripted = await written('tikz', randomRun('tree-multi-door', 'path:3'), { steps: [0] });
  expect(scripted).toContain(String.raw`\mathsf{color}_{1}^{0}`);
  writeFileSync(join(cwd, 'math.tex'), scripted);
  writeFileSync(
    join(cwd, 'paper.tex'),
    String.raw`\documentclass{article}\usepackage{tikz}\begin{document}\input{alone}\par\input{ring}\par\input{math}\par Afterward\end{document}`,
  );
  for (const name of ['alone', 'paper']) {
    const { status, stdout } = spawnSync(pdflatex, ['-interaction=nonstopmode', '-no-shell-escape', name], {
      cwd,
      encoding: 'utf8',
    });
    expect(status, stdout).toBe(0);
    expect(stdout).not.toContain('Overfull');
    const text = spawnSync(pdftotext, [`${name}.pdf`, '-'], { cwd, encoding: 'utf8' }).stdout;
    // LaTeX draws an underscore as a rule, which is no character.
    for (const shown of [/<\/script>/, /a&b/, /v.?1%/, /\\input\{x\}\$/]) expect(text).toMatch(shown);
    expect(text.includes('Afterward')).toBe(name === 'paper');
  }
});

test('a report that would replace a file is refused before the search', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'r.html'), 'mine');
  const args = [
    'sweep',
    'tree-single-door',
    '--family',
    'trees',
    '--vertices',
    '2..3',
    '--workers',
    '1',
    '--report',
    'r.html',
  ];
  expect(myopic(args, { cwd })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('r.html exists'),
  });
  expect(myopic([...args, '--force'], { cwd }).status).toBe(0);
});
