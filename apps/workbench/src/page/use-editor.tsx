import { towSlots, type Stand, type Stay } from '@standplan/domain';
import {
  Icon,
  isTyping,
  useListener,
  type Bar,
  type Board,
  type Editor,
  type KeyHelp,
} from '@standplan/views';
import { useState, type ReactNode } from 'react';
import type { Commands } from './commands';
import { ClosureDialog, DelayDialog, TimeDialog } from './forms';
import { TowDialog } from './tow-dialog';

export const EDITING_KEYS: KeyHelp = [
  [
    'M',
    'Move the selected stay: ↑ and ↓ go through the stands that fit (with Shift, all), and Enter puts it down',
  ],
  ['P', 'Pin or unpin the selected stay'],
  ['D', 'Delay the selected stay'],
  ['T', 'Tow the selected stay, if it is long enough'],
  ['Ctrl Z', 'Undo; with Shift, redo'],
];

const occupantOf = ({ stay, kinds }: Bar) => ({ stay: stay.id, parts: kinds && [...kinds] });

interface ActionProps {
  readonly shortcut: string;
  readonly onPress: () => void;
  readonly children: ReactNode;
}

/** A button that its key presses too, for as long as it is shown. */
function Action({ shortcut, onPress, children }: ActionProps) {
  useListener('keydown', (event) => {
    const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey && !event.repeat;
    if (!isPlain || isTyping(event) || event.key.toUpperCase() !== shortcut) return;
    event.preventDefault();
    onPress();
  });
  return (
    <button
      className="button"
      aria-keyshortcuts={shortcut}
      title={`Key: ${shortcut}`}
      onClick={onPress}
    >
      {children}
    </button>
  );
}

/** On one stand from start to end, and long enough to be split. */
const mayBeTowed = ({ scenario }: Board, { stay, stand, kinds }: Bar) =>
  !!stand && !kinds && towSlots(scenario, stay).length > 0;

type Form =
  | { type: 'tow'; key: string }
  | { type: 'delay'; stay: Stay }
  | { type: 'close'; stand?: string }
  | { type: 'time' };

/** What the viewer needs for editing a board, and the dialog that is open, if any. */
export function useEditor(board: Board | undefined, { edit }: Commands, history: ReactNode) {
  const [form, open] = useState<Form>();
  if (!board) return {};
  // Another tab may have changed the stay since the dialog opened.
  const towed = form?.type === 'tow' ? board.bar(form.key) : undefined;
  const shared = { board, onEdit: edit, onClose: () => open(undefined) };

  const stayActions = (bar: Bar, pickUp: () => void) => (
    <div className="actions">
      <Action shortcut="M" onPress={pickUp}>
        <Icon name="move" /> Move
      </Action>
      {(bar.stand !== undefined || bar.pinned) && (
        <Action
          shortcut="P"
          onPress={() => edit({ type: bar.pinned ? 'unpin' : 'pin', ...occupantOf(bar) })}
        >
          <Icon name="pin" /> {bar.pinned ? 'Unpin' : 'Pin'}
        </Action>
      )}
      <Action shortcut="D" onPress={() => open({ type: 'delay', stay: bar.stay })}>
        Delay…
      </Action>
      {mayBeTowed(board, bar) && (
        <Action shortcut="T" onPress={() => open({ type: 'tow', key: bar.key })}>
          Tow…
        </Action>
      )}
    </div>
  );

  const standActions = ({ name: stand, closures = [] }: Stand) => (
    <div className="actions">
      <button className="button" onClick={() => open({ type: 'close', stand })}>
        Close this stand…
      </button>
      {closures.map(({ from, until }, index) => (
        <button
          key={index}
          className="button"
          onClick={() => edit({ type: 'reopen', stand, from, until })}
        >
          Reopen{closures.length > 1 && ` ${board.during({ from, until })}`}
        </button>
      ))}
    </div>
  );

  const editor: Editor = {
    move: (bar, stand) => edit({ type: 'move', ...occupantOf(bar), stand }),
    stayActions,
    standActions,
    overview: board.bars.length > 0 && (
      <section className="edits">
        <div className="actions">
          <button className="button" onClick={() => open({ type: 'close' })}>
            Close a stand…
          </button>
          <button className="button" onClick={() => open({ type: 'time' })}>
            {board.now === undefined ? 'Set the time…' : `Now: ${board.clock.time(board.now)}`}
          </button>
        </div>
        {history}
      </section>
    ),
  };
  const dialog = (
    <>
      {form?.type === 'delay' && <DelayDialog {...shared} stay={form.stay} />}
      {towed && mayBeTowed(board, towed) && <TowDialog {...shared} bar={towed} />}
      {form?.type === 'close' && <ClosureDialog {...shared} stand={form.stand} />}
      {form?.type === 'time' && <TimeDialog {...shared} />}
    </>
  );
  return { editor, dialog };
}
