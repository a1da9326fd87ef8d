import { printParseErrorCode, visit, type ParseErrorCode } from 'jsonc-parser';
import { checkLimit, refuse } from '../limits';

const [QUOTE, BACKSLASH] = [0x22, 0x5c];
/** A brace is its square bracket with this bit set. */
const [BRACE_BIT, OPEN, CLOSE] = [0x20, 0x7b, 0x7d];

function checkNesting(text: string): void {
  let [depth, inString] = [0, false];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) inString = !inString;
    else if (inString) at += Number(code === BACKSLASH);
    else if ((code | BRACE_BIT) === OPEN) checkLimit('levels of nesting', ++depth);
    else if ((code | BRACE_BIT) === CLOSE) depth = Math.max(0, depth - 1);
  }
}

export function parseJson(text: string): unknown {
  checkNesting(text);
  const cure = 'Download or export it again; it may have been cut short';
  try {
    return JSON.parse(text);
  } catch {
    // The built-in parser is many times faster, but does not say in which line it stopped.
    const onError = (error: ParseErrorCode, _offset: number, _length: number, line: number) => {
      const what = printParseErrorCode(error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
      refuse(`this is not valid JSON (${what})`, cure, line + 1);
    };
    visit(text, { onError }, { disallowComments: true });
    return refuse('this is not valid JSON', cure);
  }
}
