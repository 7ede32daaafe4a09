import { tellStory } from '../../trace/story.js';
import type { Trace } from '../../trace/trace.js';
import { markup } from '../drawing/markup.js';
import { headlineOf } from '../frames/captions.js';
import { colorsOf } from '../frames/colors.js';
import { layoutOf } from '../layout/layout.js';
import type { Position, Reel } from './contents.js';
import { pageOf } from './shell.js';

export async function reelOf(trace: Trace): Promise<Reel> {
  return { trace, layout: await layoutOf(trace.instance, colorsOf(trace), trace.model) };
}

/** The player of a trace. Mail programs run no scripts, so there it tells the story instead. */
export async function tracePage(trace: Trace, frame?: number): Promise<string> {
  const title = headlineOf(trace);
  const story = markup`<noscript><h1>${title}</h1><pre>${tellStory(trace, 200).join('\n')}</pre></noscript>`;
  return pageOf(title, { kind: 'trace', reel: await reelOf(trace), frame }, story);
}

/** The player with the user as the adversary. It asks the server that sent it for each next position. */
export async function explorePage(position: Position): Promise<string> {
  const { instance, algorithm, model } = position.trace;
  const layout = await layoutOf(instance, algorithm.colors, model);
  const body = markup`<noscript>This page needs JavaScript.</noscript>`;
  return pageOf(`Exploring ${algorithm.name}`, { kind: 'explore', layout, position }, body);
}
