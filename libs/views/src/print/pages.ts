import { minutes, type Period } from '@standplan/domain';
import { heightOf, type Line } from '../gantt/rows';
import type { Board } from '../model/board';
import { DAY, HOUR } from '../model/clock';

/** One for a plan of about a day, and otherwise one for each day. */
export function periodsToPrint({ core, clock }: Board): Period[] {
  if (core.until - core.from <= DAY + 6 * HOUR) return [core];
  const cuts = [
    core.from,
    ...clock.ticks(core.from + 3 * HOUR, core.until - 3 * HOUR, DAY),
    core.until,
  ];
  return cuts
    .slice(1)
    .map((until, index) => ({ from: minutes(cuts[index]), until: minutes(until) }));
}

/** Cuts lines into pages, each from y = 0. A section that goes on overleaf gets its heading again. */
export function pagesOf(lines: readonly Line[], pageHeight: number): Line[][] {
  const pages: Line[][] = [];
  let heading: Line | undefined;
  let isHeaded = false;
  const add = (page: Line[], line: Line) => page.push({ ...line, top: heightOf(page) });
  for (const line of lines) {
    if (line.type === 'heading') {
      [heading, isHeaded] = [line, false];
      continue;
    }
    let page = pages.at(-1);
    const needed = line.height + (isHeaded ? 0 : (heading?.height ?? 0));
    if (!page || heightOf(page) + needed > pageHeight) {
      pages.push((page = []));
      isHeaded = false;
    }
    if (heading && !isHeaded) add(page, heading);
    isHeaded = true;
    add(page, line);
  }
  return pages;
}
