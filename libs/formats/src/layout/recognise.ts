export type Syntax = 'gm' | 'apt.dat' | 'xml' | 'json';

/** An airport's header: its code, elevation, two flags and identifier. */
const APT_HEADER = /^[ \t]*(1|16|17)[ \t]+-?[\d.]+[ \t]+[01][ \t]+[01][ \t]+\S/m;
const APT_ROW = /^[ \t]*(1201|1300)[ \t]+-?\d+\.\d+[ \t]+-?\d+\.\d+[ \t]/m;

/** Goes by content, since downloads have names like `interpreter` and `map`. */
export function syntaxOf(text: string): Syntax | undefined {
  const first = /\S/.exec(text)?.[0];
  if (first === '<') return 'xml';
  if (first === '{' || first === '[') return 'json';
  if (/^[ \t]*%SECTION/m.test(text)) return 'gm';
  return APT_HEADER.test(text) || APT_ROW.test(text) ? 'apt.dat' : undefined;
}
