import type { Snapshot } from '@standplan/views';
import { readFile } from 'node:fs/promises';

/** Drawing programs and slides know no custom properties, so each gives way to its light colour. */
function inLightColours(css: string): string {
  const colours = new Map(
    [...css.matchAll(/(--[\w-]+):\s*light-dark\((#\w+)/g)].map(([, name, light]) => [name, light]),
  );
  return css
    .replace(/:root\s*{[^}]*}/, '')
    .replace(/var\((--[\w-]+)\)/g, (use, name: string) => colours.get(name) ?? use);
}

/** XML has no way to write these, even escaped. */
const NOT_XML = /[^\t\n\r -\uFFFD]/g;

/** The Gantt chart as a picture. `assets` is the folder of the built styles. */
export async function ganttSvg(snapshot: Snapshot, assets: URL): Promise<string> {
  const css = inLightColours(await readFile(new URL('picture.css', assets), 'utf8'));
  const { drawPicture } = await import('./draw-picture');
  return `${drawPicture(snapshot, css).replace(NOT_XML, '\uFFFD')}\n`;
}
