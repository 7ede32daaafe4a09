import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { tracePage } from '../../src/render/page/pages.js';
import { scratch } from './cli.js';
import { findProgram } from './programs.js';

export const chromiumPath = findProgram(['chromium', 'chromium-browser', 'google-chrome'], 'the browser tests');

/** Gives a suite one browser. A page that logs an error, opens a dialog or asks for anything outside fails its test. */
export function useBrowser() {
  let browser = null;
  beforeAll(async () => {
    browser = await (await import('playwright-core')).chromium.launch({ executablePath: chromiumPath });
  });
  afterAll(() => browser?.close());

  async function visit(url, options = {}) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
    const faults = [];
    page.on('console', (message) => faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('dialog', (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    page.on('request', (request) => request.url().startsWith(url) || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  }

  async function watch(trace, options) {
    const file = join(scratch(), 'trace.html');
    writeFileSync(file, await tracePage(trace));
    return visit(pathToFileURL(file).href, options);
  }
  return { visit, watch };
}
