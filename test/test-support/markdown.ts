import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { binary, root } from './cli.js';
import { shell } from './project.js';

/**
 * Runs a Markdown page as tests, one for each of these fenced blocks, in order and in one fresh folder:
 *
 * - `console`: a line that starts with `$ ` is run by the shell, with the built `myopic` on the path, and must print the
 *   lines below it. `...` stands for any text within a line, and alone on a line for any lines. The status must be 0,
 *   or what a trailing `# status N` says. A plain `cd DIR` lasts.
 * - any language with `title="PATH"`: is written to that file.
 * - `diff title="PATH"`: changes that file, which must hold the old lines exactly once.
 *
 * Other blocks, such as `sh`, are only shown. `links` names files or folders of the repository that the page uses.
 * `standIns` maps a command to a function of the current folder that is called in its place.
 */
export function testMarkdown(page, { links = [], standIns = {} } = {}) {
  const blocks = runnableBlocks(readFileSync(resolve(root, page), 'utf8'));
  if (blocks.length === 0) throw new Error(`${page} has nothing to run`);
  let session: Session;
  beforeAll(() => {
    session = new Session(links, standIns);
  });
  afterAll(() => session.close());
  for (const block of blocks)
    test(`${page}:${block.line}: ${block.title ?? block.lines[0]}`, () => session.play(block));
}

export function runnableBlocks(markdown) {
  const blocks = [...markdown.matchAll(/^( *)(`{3,})(\w*)(.*)\n([\s\S]*?)^\1\2$/gm)].map((match) => ({
    language: match[3],
    title: /title="([^"]+)"/.exec(match[4])?.[1],
    lines: match[5]
      .split('\n')
      .slice(0, -1)
      .map((line) => line.slice(match[1].length)),
    line: markdown.slice(0, match.index).split('\n').length,
  }));
  return blocks.filter(({ language, title }) => language === 'console' || title);
}

/** A folder, and where in it the reader stands. */
export class Session {
  #home = mkdtempSync(join(tmpdir(), 'myopic-'));
  #cwd = join(this.#home, 'work');
  #bin = join(this.#home, 'bin');
  #standIns;

  constructor(links = [], standIns = {}) {
    this.#standIns = new Map(Object.entries(standIns));
    for (const folder of [this.#cwd, this.#bin]) mkdirSync(folder);
    symlinkSync(binary, join(this.#bin, 'myopic'));
    for (const link of links) symlinkSync(join(root, link), join(this.#cwd, link));
  }

  play({ language, title, lines }) {
    if (!title) for (const exchange of exchangesOf(lines)) this.#run(exchange);
    else if (language === 'diff') patch(join(this.#cwd, title), lines);
    else {
      mkdirSync(dirname(join(this.#cwd, title)), { recursive: true });
      writeFileSync(join(this.#cwd, title), `${lines.join('\n')}\n`);
    }
  }

  close() {
    rmSync(this.#home, { recursive: true, force: true });
  }

  #run({ command, shown }) {
    if (this.#standIns.has(command)) return this.#standIns.get(command)(this.#cwd);
    const { status, output } = shell(command, this.#cwd, { PATH: this.#bin + delimiter + process.env.PATH });
    const printed = tidy(output.split('\n'));
    if (!patternOf(tidy(shown)).test(printed)) expect(printed, command).toBe(tidy(shown));
    expect(status, `the status of: ${command}\n${output}`).toBe(Number(/# status (\d+)$/.exec(command)?.[1] ?? 0));
    this.#cwd = resolve(this.#cwd, /^cd (\S+)$/.exec(command)?.[1] ?? '.');
  }
}

function exchangesOf(lines) {
  if (!lines[0]?.startsWith('$ ')) throw new Error('a console block must start with "$ "');
  const exchanges = [];
  for (const line of lines) {
    const last = exchanges.at(-1);
    if (last?.command.endsWith('\\')) last.command += `\n${line}`;
    else if (line.startsWith('$ ')) exchanges.push({ command: line.slice(2), shown: [] });
    else last.shown.push(line);
  }
  return exchanges;
}

/** Each line ends in a line break, with no blanks before it, and no empty line comes last. */
function tidy(lines) {
  const text = lines.map((line) => `${line.trimEnd()}\n`).join('');
  return text.trim() === '' ? '' : `${text.trimEnd()}\n`;
}

function patternOf(shown) {
  const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const lines = shown.split('\n').slice(0, -1);
  const parts = lines.map((line) =>
    line.trim() === '...' ? '(?:.*\n)*' : `${line.split('...').map(literal).join('.*')}\n`,
  );
  return new RegExp(`^${parts.join('')}$`);
}

function patch(file, lines) {
  const side = (dropped) =>
    lines
      .filter((line) => !line.startsWith(dropped))
      .map((line) => `${line.slice(1)}\n`)
      .join('');
  const pieces = readFileSync(file, 'utf8').split(side('+'));
  expect(pieces.length - 1, `how often ${file} holds the old lines`).toBe(1);
  writeFileSync(file, pieces.join(side('-')));
}
