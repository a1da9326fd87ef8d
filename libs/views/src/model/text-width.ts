// A picture is drawn where no text can be measured, so widths are estimated, on the generous side.

function emsOf(character: string): number {
  if (' .,:;Iijl'.includes(character)) return 0.3;
  if ('MWmw…'.includes(character)) return 0.92;
  if (character >= 'A' && character <= 'Z') return 0.68;
  if (character >= '0' && character <= '9') return 0.62;
  return character < '\u2e80' ? 0.56 : 1;
}

export function widthOf(text: string, fontSize: number): number {
  let ems = 0;
  for (const character of text) ems += emsOf(character);
  return ems * fontSize;
}

const LEAST_KEPT = 3;

/** As much of a text as fits in a width, from its start or from its end. */
export function clipped(
  text: string,
  width: number,
  fontSize: number,
  keep: 'start' | 'end' = 'start',
): string {
  if (widthOf(text, fontSize) <= width) return text;
  const characters = Array.from(text);
  for (
    let kept = Math.min(characters.length, Math.floor(width / (0.3 * fontSize)));
    kept >= LEAST_KEPT;
    kept--
  ) {
    const short =
      keep === 'start'
        ? `${characters.slice(0, kept).join('')}…`
        : `…${characters.slice(-kept).join('')}`;
    if (widthOf(short, fontSize) <= width) return short;
  }
  return '';
}
