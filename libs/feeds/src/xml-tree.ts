import { SaxesParser } from 'saxes';
import { BadMessage } from './feed-time';

/** Names are without their prefixes. */
export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  readonly children: Element[];
  text: string;
}

const DEEPEST = 64;
const local = (name: string) => name.slice(name.indexOf(':') + 1);

export function parseXml(text: string): Element {
  const open: Element[] = [{ name: '', attributes: {}, children: [], text: '' }];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > DEEPEST) throw new BadMessage('its XML is nested too deeply');
    const named = Object.entries(attributes).map(
      ([key, value]) => [local(key), value.trim()] as const,
    );
    const element = {
      name: local(name),
      attributes: Object.fromEntries(named),
      children: [],
      text: '',
    };
    open[open.length - 1].children.push(element);
    open.push(element);
  });
  for (const kind of ['text', 'cdata'] as const)
    parser.on(kind, (some) => (open[open.length - 1].text += some));
  parser.on('closetag', () => open.pop());
  parser.on('error', ({ message }) => {
    throw new BadMessage(`it is not well-formed XML (${message.slice(0, 100)})`);
  });
  parser.write(text).close();
  return open[0];
}

/** The elements at the end of a path of names. */
export const allAt = (from: Element, ...path: string[]): Element[] =>
  path.reduce(
    (found, name) =>
      found.flatMap(({ children }) => children.filter((child) => child.name === name)),
    [from],
  );

export const textAt = (from: Element, ...path: string[]) =>
  allAt(from, ...path)
    .at(0)
    ?.text.trim() || undefined;

/** The outermost elements, however deep, whose names pass a test. */
export const findAll = (from: Element, test: RegExp): Element[] =>
  from.children.flatMap((child) => (test.test(child.name) ? child : findAll(child, test)));
