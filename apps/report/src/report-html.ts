import { toWire, type Snapshot } from '@standplan/views';
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';

const escaped = (text: string) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const hashOf = (text: string) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/**
 * One page that holds its script, its styles and its data, and is allowed to fetch nothing.
 * `assets` is the folder of the built scripts and styles.
 */
export async function reportHtml(snapshot: Snapshot, assets: URL): Promise<string> {
  const [script, style] = await Promise.all(
    ['report.js', 'report.css'].map((file) => readFile(new URL(file, assets), 'utf8')),
  );
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const { name } = snapshot;
  // With no "<" left, no name can end the element or open a comment in it. The data is not
  // compressed, as mail filters distrust a page that unpacks itself.
  const data = toWire(snapshot).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(name)} · Stand plan</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<div id="root"><div class="without-script">
<h1>${escaped(name)}</h1>
<p>If this stand plan does not appear, save the file and open it in a current browser, with scripts allowed.</p>
</div></div>
<script type="application/json" id="plan">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}
