import type { TimeZone } from '@standplan/tables';
import { aidxMessages } from './aidx';
import { BadMessage } from './feed-time';
import { jsonMessage } from './json-message';
import type { Message } from './message';

const TEXT_KEPT = 500;

function faultOf(text: string, error: unknown): Message {
  if (!(error instanceof BadMessage)) throw error;
  return { text: text.slice(0, TEXT_KEPT), subjects: [], fault: error.message };
}

function attempt(text: string, read: () => Omit<Message, 'text'>): Message {
  try {
    return { ...read(), text: text.slice(0, TEXT_KEPT) };
  } catch (error) {
    return faultOf(text, error);
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function messagesIn(piece: string, zone: TimeZone): Message[] {
  try {
    if (piece.startsWith('<')) return aidxMessages(piece, attempt);
    const json = parsed(piece);
    if (json === undefined) throw new BadMessage('it is not JSON');
    return [json]
      .flat()
      .map((item) => attempt(JSON.stringify(item), () => jsonMessage(item, zone)));
  } catch (error) {
    return [faultOf(piece, error)];
  }
}

/** A document that never ends must not hold up those after it, nor fill the memory. */
const LONGEST_DOCUMENT = 16 * 2 ** 20;

/** Puts lines together into pieces: a line of JSON, or a whole XML document. Call it with no line at the end. */
export function piecesOf(): (line?: string) => string[] {
  let [xml, root] = ['', undefined as string | undefined];
  const flush = () => {
    const whole = xml.trim();
    [xml, root] = ['', undefined];
    return whole ? [whole] : [];
  };
  return (given) => {
    // Trimming takes off a byte order mark too.
    const line = given?.trim();
    if (line === undefined) return flush();
    const beginsAnew =
      /^(\{|<\?xml\s)/.test(line) ||
      (!!root && [' ', '>'].some((end) => line.startsWith(`<${root ?? ''}${end}`)));
    const done = beginsAnew || xml.length > LONGEST_DOCUMENT ? flush() : [];
    if (!xml && !line.startsWith('<')) return line ? [...done, line] : done;
    xml += `${line}\n`;
    root ??= /<([^\s?!/>]+)[\s/>]/.exec(xml.replace(/<!--[^]*?(-->|$)/g, ''))?.[1];
    return root && line.includes(`</${root}>`) ? [...done, ...flush()] : done;
  };
}

/** JSON lines, one JSON object or list, or AIDX documents. What cannot be read becomes a message with a fault. */
export function readMessages(text: string, zone: TimeZone): Message[] {
  const whole = text.trim();
  const next = piecesOf();
  const pieces =
    parsed(whole) === undefined
      ? [...whole.split(/\r\n?|\n/), undefined].flatMap((line) => next(line))
      : [whole];
  return pieces.flatMap((piece) => messagesIn(piece, zone));
}
