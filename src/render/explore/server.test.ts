import { expect, onTestFinished, test } from 'vitest';
import { FORK, modelOf } from '../test-support/traces.js';
import { serveExplorer } from './server.js';

async function serve(port) {
  const saved = [];
  const save = async (trace) => `file-${saved.push(trace)}`;
  const { url, close } = await serveExplorer(modelOf('tree-single-door', FORK), { port, save });
  onTestFinished(close);
  return { url: new URL(url), saved };
}

test('it answers on loopback, and only under its own path', async () => {
  const { url, saved } = await serve();
  const post = (path, body) => fetch(new URL(path, url), { method: 'POST', body });
  expect(url.hostname).toBe('127.0.0.1');
  expect((await fetch(url.origin)).status).toBe(404);
  expect((await post('/save', '[]')).status).toBe(404);
  expect(saved).toEqual([]);
  expect(await (await post('save', '[[0]]')).json()).toEqual({ path: 'file-1' });
  expect(saved[0].steps).toHaveLength(1);
  for (const body of ['{', '[0]', '[[3]]']) expect((await post('position', body)).status).toBe(400);
});

test('a port that is in use is named', async () => {
  const { url } = await serve();
  await expect(serve(Number(url.port))).rejects.toThrow(`port ${url.port} is in use`);
});
