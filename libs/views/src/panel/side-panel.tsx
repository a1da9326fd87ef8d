import { useEffect, useRef, useState, type ReactNode } from 'react';
import { IconButton } from '../controls/icon';
import { useListener } from '../controls/use-listener';
import type { Editor } from '../editor';
import type { Bar } from '../model/bar';
import type { Board } from '../model/board';
import type { FindingKind } from '../model/finding';
import type { Selected, Selection } from '../model/selection';
import { Overview } from './finding-list';
import { StandDetails } from './stand-details';
import { StayDetails } from './stay-details';

interface PanelProps {
  readonly board: Board;
  readonly selected: Selected;
  readonly onSelect: (selection?: Selection, at?: number) => void;
  readonly editor?: Editor;
  readonly onPickUp: (bar: Bar) => void;
}

/** The details of what is selected, over the overview, which keeps its place meanwhile. */
export function SidePanel({
  board,
  selected: { bar, stand },
  onSelect,
  editor,
  onPickUp,
}: PanelProps) {
  const [opened, setOpened] = useState<Partial<Record<FindingKind, boolean>>>({});
  const sheet = useRef<HTMLDivElement>(null);
  // What was pressed here is hidden by what it selects, so the focus has to be handed on, and back.
  const hasFocus = useRef(false);
  const opener = useRef<HTMLElement>(null);
  useEffect(() => {
    sheet.current?.scrollTo(0, 0);
    if (hasFocus.current) (sheet.current ?? opener.current)?.focus({ preventScroll: true });
  }, [bar?.key, stand?.name]);
  useListener('focusin', ({ target }) => {
    hasFocus.current = target instanceof Element && target.closest('.panel') !== null;
  });
  let details: ReactNode;
  if (bar) {
    const actions = editor?.stayActions(bar, () => onPickUp(bar));
    details = (
      <StayDetails
        key={bar.key}
        {...{ board, bar, actions, onSelect }}
        onMove={bar.isOver ? undefined : editor?.move}
      />
    );
  } else if (stand) {
    details = (
      <StandDetails {...{ board, stand, onSelect }} actions={editor?.standActions(stand)} />
    );
  }
  return (
    <aside className="panel" aria-label="Details">
      <div
        className="sheet"
        inert={details !== undefined}
        onFocus={({ target }) => (opener.current = target)}
      >
        {editor?.overview}
        <Overview
          {...{ board, onSelect, opened }}
          onToggle={(kind, open) => setOpened({ ...opened, [kind]: open })}
        />
      </div>
      {details && (
        <div ref={sheet} className="sheet details" tabIndex={-1}>
          <IconButton icon="close" label="Close the details" onClick={() => onSelect(undefined)} />
          {details}
        </div>
      )}
    </aside>
  );
}
