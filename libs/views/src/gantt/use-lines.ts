import { useCallback, useEffect, useEffectEvent, useMemo, useState } from 'react';
import type { Bar } from '../model/bar';
import type { Board } from '../model/board';
import { matchesOf, type Filter } from '../model/filter';
import type { Selected } from '../model/selection';
import {
  linesOf,
  middlesOf,
  rowOfStand,
  sectionsOf,
  startsFolded,
  type Heading,
  type Line,
} from './rows';
import type { Viewport } from './use-viewport';

interface Inputs {
  readonly board: Board;
  readonly filter: Filter;
  readonly selected: Selected;
  readonly viewport: Viewport;
}

/** The lines that the filter and the folds leave. Keeps the selection, or the first match, in sight. */
export function useLines({ board, filter, selected, viewport }: Inputs) {
  const found = useMemo(() => matchesOf(board.bars, filter), [board, filter]);
  const matches = useMemo(() => found && new Set(found), [found]);
  const sections = useMemo(() => sectionsOf(board, filter, matches), [board, filter, matches]);
  const [folds, setFolds] = useState<ReadonlyMap<string, boolean>>(new Map());
  const lines = useMemo(
    () => linesOf(sections, (section) => folds.get(section.title) ?? startsFolded(section)),
    [sections, folds],
  );
  const middles = useMemo(() => middlesOf(lines), [lines]);
  const setFold = useCallback(
    (title: string, folded: boolean) => setFolds((old) => new Map([...old, [title, folded]])),
    [],
  );
  const fold = useCallback(({ key, folded }: Heading) => setFold(key, !folded), [setFold]);

  const reveal = useEffectEvent((bar: Bar | undefined = selected.bar) => {
    const heightIn = (some: readonly Line[]) =>
      bar ? middlesOf(some).get(bar) : rowOfStand(some, selected.stand?.name)?.top;
    for (const heading of lines.filter((line) => line.type === 'heading')) {
      const within = heightIn(linesOf([heading.section]));
      if (within === undefined) continue;
      const show = () => viewport.reveal(heading.top + within, bar?.period);
      if (heading.folded) {
        setFold(heading.key, false);
        requestAnimationFrame(show);
      } else show();
    }
  });
  const revealMatch = useEffectEvent(() => found?.length && reveal(found[0]));
  const { bar, stand } = selected;
  useEffect(() => reveal(), [bar?.key, bar?.stand?.name, stand?.name]);
  useEffect(() => void revealMatch(), [filter.search, filter.trait, filter.airline]);

  return { lines, middles, found, matches, fold };
}
