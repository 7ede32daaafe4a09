import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { packageFile, version } from '../../base/package.js';
import { type Content, Markup, markup } from '../drawing/markup.js';
import type { Contents } from './contents.js';

/** One file with its script, style and data inside. Its policy lets no other script run, and nothing be fetched. */
export async function pageOf(title: string, contents: Contents, body: Content): Promise<string> {
  const [script, style] = await Promise.all(
    ['js', 'css'].map((ending) => readFile(packageFile(`dist/page/page.${ending}`), 'utf8')),
  );
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`,
    "style-src 'unsafe-inline'",
    'img-src data:',
    ...(contents.kind === 'explore' ? ["connect-src 'self'"] : []),
  ];
  // With no "<" in it, the data cannot end its element.
  const data = JSON.stringify(contents).replaceAll('<', '\\u003c');
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="myopic ${version}">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${new Markup(style)}</style>
</head>
<body>
${body}
<div id="player"></div>
<script type="application/json" id="contents">${new Markup(data)}</script>
<script>${new Markup(script)}</script>
</body>
</html>
`.source;
}
