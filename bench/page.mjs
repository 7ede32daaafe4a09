// How the trace page copes with length: the time to open it and to scrub, at 500 and at 10,000 steps on one graph.
// The longer run also has more robots to draw.
// Run after npm run build: node bench/page.mjs [path of Chromium]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { simulate } from '../dist/src/engines/random/simulate.js';
import { generate } from '../dist/src/graph/generators.js';
import { builtIn } from '../dist/src/load/algorithm.js';
import { tracePage } from '../dist/src/render/page/pages.js';

/** Jumps to 200 scattered steps with a robot selected, and times each with its layout. */
function scrub() {
  const scrubber = document.querySelector('.scrubber');
  document.querySelector('.roster button').click();
  const times = Array.from({ length: 200 }, (_, jump) => {
    const start = performance.now();
    scrubber.value = Math.floor(((jump * 0.618) % 1) * scrubber.max);
    scrubber.dispatchEvent(new Event('input'));
    document.body.getBoundingClientRect();
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b);
}

const folder = mkdtempSync(join(tmpdir(), 'myopic-'));
const browser = await chromium.launch({ executablePath: process.argv[2] ?? '/usr/bin/chromium' });
const rows = [];
for (const maxSteps of [500, 10_000]) {
  const schedule = { style: 'uniform', seed: 1 };
  const { trace } = simulate(builtIn('tree-single-door'), generate('path:110'), schedule, { maxSteps });
  const file = join(folder, `${maxSteps}.html`);
  writeFileSync(file, await tracePage(trace));
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(pathToFileURL(file).href);
  const open = await page.evaluate(() => performance.getEntriesByType('navigation')[0].domContentLoadedEventEnd);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const times = await page.evaluate(scrub);
  const { metrics } = await session.send('Performance.getMetrics');
  const cpu = (1000 * metrics.find(({ name }) => name === 'ThreadTime').value) / times.length;
  const [median, slow] = [times[100], times[190]].map(Math.round);
  rows.push({
    steps: trace.steps.length,
    'open, ms': Math.round(open),
    'median jump, ms': median,
    '95th percentile': slow,
    'CPU a jump, ms': Math.round(cpu),
  });
  await page.close();
}
await browser.close();
rmSync(folder, { recursive: true });
console.table(rows);
console.log(
  `A jump takes ${(rows[1]['median jump, ms'] / rows[0]['median jump, ms']).toFixed(1)} times as long in the long trace.`,
);
