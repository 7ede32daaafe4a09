import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { formats } from '../src/render/formats.js';
import {
  AWKWARD,
  awkwardRun,
  collision,
  FORK,
  lasso,
  randomRun,
  towerAndCrash,
  twoTowers,
} from '../src/render/test-support/traces.js';
import { chromiumPath, useBrowser } from './test-support/browser.js';
import { binary, myopic, scratch } from './test-support/cli.js';

const textOf = (page, selector) => page.locator(selector).first().innerText();
const counter = (page) => textOf(page, '.counter');
const reach = (page, count) => page.locator('.counter', { hasText: new RegExp(`^${count}$`) }).waitFor();
const scrub = (page, frame) => page.locator('.scrubber').fill(String(frame));

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** The labels of the graph and the timeline whose ink touches another's, as the browser sets them. */
function clashingLabels() {
  const labels = [...document.querySelectorAll('#player svg text')].map((text) => {
    const { left, right, top, bottom, height } = text.getBoundingClientRect();
    return { text, left, right, top: top + height / 6, bottom: bottom - height / 6 };
  });
  const touch = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const together = (a, b) => a !== b && a.text.ownerSVGElement === b.text.ownerSVGElement;
  return labels.filter((a) => labels.some((b) => together(a, b) && touch(a, b))).map(({ text }) => text.textContent);
}

describe.skipIf(!chromiumPath)('in Chromium', () => {
  const { visit, watch } = useBrowser();

  test('a trace steps, scrubs and plays, by mouse and by keyboard', async () => {
    const page = await watch(collision());
    expect(await textOf(page, '.verdict')).toContain('Two robots collide at vertex 0.');
    await press(page, 'ArrowRight', 'ArrowRight', 'ArrowLeft');
    expect(await textOf(page, '.caption')).toContain('Step 1. r1 looks from 0 and decides to move to 2');
    await page.getByLabel('Step forward').click();
    expect(await counter(page)).toBe('2 / 10');
    await page.locator('.scrubber').click();
    await press(page, 'ArrowRight');
    expect(await counter(page)).toBe('6 / 10');
    await page.locator('.deed').nth(8).click();
    expect(await counter(page)).toBe('9 / 10');
    expect(await page.locator('.stage .traveler').count()).toBe(1);
    expect(await page.locator('.stage .violation').count()).toBe(0);
    await press(page, 'Home', ' ');
    await reach(page, '10 / 10');
    expect(await page.locator('.stage .violation').count()).toBe(1);
    expect(await textOf(page, '.play')).toBe('Play');
    expect(await page.locator('.lane').count()).toBe(2);
    expect(await page.locator('.epochs text').allTextContents()).toEqual(['epoch 1', 'epoch 2']);
  });

  test('a selected robot shows its sight, its rule, and what has changed since it looked', async () => {
    const page = await watch(collision());
    await scrub(page, 9);
    expect(await page.locator('.stage .sight').count()).toBe(0);
    await page.locator('.stage .vertex[data-robot="2"]').click();
    expect(await page.locator('.stage .sight').count()).toBe(1);
    expect(await textOf(page, '.inspector')).toContain('Rule “1.1 recolor”');
    const stale = await page.locator('.stale').allInnerTexts();
    expect(stale.map((row) => row.replace(/\s+/g, ' '))).toEqual([
      'at 2 OFF-0 no one changed',
      'on edge 0–2 no one OFF-0 changed',
    ]);
    await page.getByRole('button', { name: 'step 5' }).click();
    expect([await counter(page), await page.locator('.stale').count()]).toEqual(['5 / 10', 0]);
    await press(page, 'r');
    expect(await textOf(page, '.inspector h2')).toBe('r1 at 2');
    await press(page, 'Escape');
    expect(await page.locator('.stage .sight').count()).toBe(0);
  });

  test('a lasso shows its loop, and goes round it', async () => {
    const page = await watch(lasso());
    expect(await page.locator('.timeline .loop').count()).toBe(1);
    await press(page, 'End');
    expect(await textOf(page, '.badge')).toBe('the loop closes: this is the state of step 2');
    await press(page, 'ArrowRight');
    expect(await counter(page)).toBe('3 / 6');
  });

  test("users' names stay text", async () => {
    const page = await watch(awkwardRun());
    await press(page, 'r');
    for (const [index, name] of AWKWARD.entries()) {
      await scrub(page, 2 * index + 1);
      expect(await textOf(page, '.inspector')).toContain(`Rule “${name}”: about ${name}`);
      expect(await textOf(page, '.inspector dd')).toContain(name);
      expect(await page.title()).toContain(name);
    }
    expect(await textOf(page, '.inspector')).toContain('tag: 0.5');
    expect(await page.locator('.stage .notes text').allTextContents()).toEqual(
      expect.arrayContaining(AWKWARD.slice(0, 3)),
    );
    expect([await page.locator('img').count(), await page.locator('script').count()]).toEqual([0, 2]);
  });

  test.each([
    ['a path', 'tree-single-door', 'path:6', [0]],
    ['a tree with two doors', 'tree-multi-door', 'binary-tree:10', [5, 7]],
    ['a dense graph', 'graph-single-door', 'complete:7', [0]],
    ['a grid', 'graph-single-door', 'grid:5x5', [0]],
  ])('no labels overlap on %s, and the page fits a laptop and a phone', async (_, algorithm, graph, doors) => {
    const trace = randomRun(algorithm, graph, { doors });
    const page = await watch(trace);
    await press(page, 'r');
    for (const width of [1280, 360]) {
      await page.setViewportSize({ width, height: 800 });
      for (const share of [0.3, 0.7, 1]) {
        await scrub(page, Math.round(share * trace.steps.length));
        expect(await page.evaluate(clashingLabels)).toEqual([]);
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
      }
    }
  });

  test('a ring has a space-time diagram that follows and leads the player', async () => {
    const page = await watch(towerAndCrash());
    await page.locator('.space-time .state').last().locator('circle').first().click({ force: true });
    expect(await counter(page)).toBe('6 / 6');
    await page.getByRole('button', { name: 'r3' }).click();
    expect(await textOf(page, '.inspector')).toContain('crashed');
    await page.setViewportSize({ width: 360, height: 800 });
    expect(await page.evaluate(clashingLabels)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test.each([
    ['colors', ['itself', 'GW']],
    ['counts', ['W', 'GWW']],
  ])('a robot that sees the %s of a tower is shown to have seen no more', async (sees, seen) => {
    const page = await watch(twoTowers(sees));
    await press(page, 'End', 'r');
    const column = (nth) => page.locator(`.comparison tbody td:nth-of-type(${nth})`).allInnerTexts();
    expect([await column(1), await column(2)]).toEqual([seen, ['W', 'GWW']]);
  });

  test('a line keeps the whole width, above its space-time diagram', async () => {
    const page = await watch(twoTowers('colors'));
    const [line, diagram] = await Promise.all(
      ['.stage svg', '.space-time svg'].map((part) => page.locator(part).boundingBox()),
    );
    expect(line.width).toBeGreaterThan(700);
    expect(diagram.y).toBeGreaterThan(line.y + line.height);
  });

  test('the words of a figure stay in their panel, and in the figure, in DejaVu Sans too', async () => {
    const page = await visit('about:blank');
    const figures = [
      await formats.svg.write(collision(), {}),
      await formats.svg.write(towerAndCrash(), { spaceTime: true }),
    ];
    await page.setContent(`<style>svg { font-family: 'DejaVu Sans' }</style>${figures.join('')}`);
    const sticksOut = (texts) =>
      texts.map((text) => {
        const frame = text.closest('.panel')?.firstElementChild ?? text.ownerSVGElement;
        return text.getBoundingClientRect().right > frame.getBoundingClientRect().right - 5;
      });
    expect(new Set(await page.locator('text').evaluateAll(sticksOut))).toEqual(new Set([false]));
  });

  test('a trace of 10,000 steps draws only the steps in view', async () => {
    const page = await watch(randomRun('tree-single-door', 'path:110', { maxSteps: 10_000 }));
    for (const frame of [10_000, 17, 6543]) {
      await scrub(page, frame);
      expect(await textOf(page, '.caption')).toContain(`Step ${frame}.`);
      expect(await page.locator('.cursor').count()).toBe(1);
      expect(await page.locator('.deed').count()).toBeLessThan(60);
    }
  });

  test('without scripts, a page tells the story', async () => {
    const page = await watch(collision(), { javaScriptEnabled: false });
    expect(await textOf(page, 'body')).toContain('So two robots collide at vertex 0.');
  });

  async function explore(...flags) {
    const cwd = scratch();
    writeFileSync(join(cwd, 'fork.json'), JSON.stringify(FORK));
    const args = ['explore', 'tree-single-door:printed', '--graph', 'fork.json', '--json', ...flags];
    const server = spawn(process.execPath, [binary, ...args], { cwd });
    onTestFinished(() => void server.kill());
    const [line] = await once(server.stdout, 'data');
    return { cwd, server, page: await visit(JSON.parse(line).url) };
  }

  test('the user as the adversary forces a collision, undoes it, and saves a trace that replays', async () => {
    const { cwd, server, page } = await explore();
    await page.getByRole('button', { name: 'Whole cycle of r1' }).click();
    await reach(page, '4 / 4');
    await press(page, 'u');
    await reach(page, '0 / 0');
    await page.getByRole('button', { name: 'r1 looks from 0' }).click();
    await press(page, ...'111221111');
    await reach(page, '10 / 10');
    expect(await textOf(page, '.verdict')).toContain('Two robots collide at vertex 0.');
    await press(page, 's');
    const path = (await textOf(page, '.notice:has-text("Saved as")')).replace('Saved as ', '');
    expect(myopic(['replay', path], { cwd }).status).toBe(1);
    await page.getByRole('button', { name: 'Undo' }).click();
    await reach(page, '9 / 9');
    expect(await page.locator('.verdict').count()).toBe(0);
    await scrub(page, 3);
    await page.getByRole('button', { name: 'go on from here' }).click();
    await reach(page, '3 / 3');
    server.kill('SIGINT');
    expect(await once(server, 'exit')).toEqual([0, null]);
  });

  test('under SSYNC the adversary picks the robots of each round', async () => {
    const { page } = await explore('--scheduler', 'ssync');
    await press(page, ...'n1n12n1n');
    await reach(page, '3 / 3');
    expect(await page.locator('.deed').count()).toBe(4);
    expect(await textOf(page, '.verdict')).toContain('collide');
  });

  test('the report of claims has their statuses and a plot, and plays a counterexample', async () => {
    const { cwd } = myopic(['claims', 'remark-4', 'lemma-5', '--report', 'r.html']);
    const page = await visit(pathToFileURL(join(cwd, 'r.html')).href);
    expect(await textOf(page, 'tr:has-text("Lemma 5")')).toContain('holds-up-to-bound');
    expect(await textOf(page, 'figcaption')).toContain('tree-single-door');
    expect(await page.locator('figure .worst').count()).toBeGreaterThan(5);
    await page.locator('tr:has-text("Remark 4") a').first().click();
    expect(await textOf(page, '.verdict')).toContain('Two robots collide');
  });

  test('the report of a sweep has its table and plot, and plays its counterexample', async () => {
    const flags = ['--family', 'trees', '--vertices', '2..5', '--keep-going', '--epochs', '--workers', '1'];
    const { cwd, status } = myopic(['sweep', 'tree-single-door:printed', ...flags, '--report', 'r.html']);
    expect(status).toBe(1);
    const page = await visit(pathToFileURL(join(cwd, 'r.html')).href);
    expect(await textOf(page, 'h1')).toContain('violated: tree-single-door:printed on trees with 2 to 5 vertices');
    expect(await textOf(page, '.report')).toMatch(/5\s+3\s+55\s+32/);
    expect(await page.locator('.worst').count()).toBe(4);
    await page.getByRole('link', { name: 'collision-free' }).click();
    await reach(page, '0 / 10');
    await press(page, 'ArrowRight');
    expect([await counter(page), await page.locator('.report').isVisible()]).toEqual(['1 / 10', false]);
    await page.getByRole('link', { name: 'Back to the report' }).click();
    await page.locator('.report').waitFor();
    expect(await page.locator('.counter').count()).toBe(0);
  });
});
