// Draws each trace in counterexamples/ as an SVG file beside it.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formats } from '../dist/src/render/formats.js';
import { readTrace } from '../dist/src/trace/read.js';

const folder = 'counterexamples';

for (const name of readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.json'))) {
  const picture = join(folder, name.replace(/\.json$/, '.svg'));
  const pieces = await formats.svg.write(await readTrace(join(folder, name)), {});
  writeFileSync(picture, [...pieces].join(''));
  console.log(picture);
}
