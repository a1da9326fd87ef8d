import { towSlots, type Stand } from '@standplan/domain';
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
import type { ProjectStatus } from '../protocol';
import type { Commands } from './commands';
import { RulesDialog, SettingsDialog, StandDialog } from './forms/airport-forms';
import { AddFlightDialog, CancelDialog, FlightDialog, SwapDialog } from './forms/flight-forms';
import { ClosureDialog, DelayDialog, TimeDialog } from './forms/time-forms';
import { TowDialog } from './forms/tow-dialog';
import { Overview, type AirportForm } from './overview';
import { Remedies } from './remedies';
import { allStays, type Shown } from './use-board';
import { WhatIfs } from './what-ifs';

export const EDITING_KEYS: KeyHelp = [
  [
    'M',
    'Move the selected stay: ↑ and ↓ go through the stands that fit (with Shift, all), and Enter puts it down',
  ],
  ['P', 'Pin or unpin the selected stay'],
  ['D', 'Delay the selected stay'],
  ['T', 'Tow the selected stay, if it is long enough'],
  ['E', 'Edit its times or its aircraft'],
  ['S', 'Swap its stand with another'],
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

type StayForm = 'tow' | 'delay' | 'flight' | 'cancel' | 'swap';
type Form = { type: StayForm; key: string } | { type: AirportForm; stand?: string };

/** An aircraft that is on its stand gets to another only by a tow, so a move can only be a correction. */
const correcting = ({ now = -Infinity }: Board, { name, period, stand }: Bar, other: string) =>
  period.from <= now && stand
    ? {
        title: `Is ${name} really on stand ${other}?`,
        text: `It is taken to be on stand ${stand.name} already. This corrects the record, and tows nothing.`,
        verb: `It is on stand ${other}`,
      }
    : undefined;

interface Editing {
  readonly project: ProjectStatus;
  readonly shown?: Shown;
  readonly commands: Commands;
  readonly onError: (error: unknown) => void;
}

/** What the viewer needs for editing a board, and the dialog that is open, if any. */
export function useEditor({ project, shown, commands, onError }: Editing) {
  const [form, open] = useState<Form>();
  const board = shown?.board;
  if (!board || project.planning) return {};
  const { edit } = commands;
  const shared = { board, onEdit: edit, onClose: () => open(undefined) };

  const stayActions = (bar: Bar, pickUp: () => void) => {
    const opening = (type: StayForm) => () => open({ type, key: bar.key });
    const isToCome = bar.period.from > (board.now ?? -Infinity);
    return (
      <>
        <div className="actions">
          {!bar.isOver && (
            <>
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
              <Action shortcut="D" onPress={opening('delay')}>
                Delay…
              </Action>
              {mayBeTowed(board, bar) && (
                <Action shortcut="T" onPress={opening('tow')}>
                  Tow…
                </Action>
              )}
              {isToCome && bar.stand && !bar.kinds && (
                <Action shortcut="S" onPress={opening('swap')}>
                  Swap…
                </Action>
              )}
            </>
          )}
          <Action shortcut="E" onPress={opening('flight')}>
            Edit…
          </Action>
          {!bar.isOver && (
            <button className="button" onClick={opening('cancel')}>
              Cancel flight…
            </button>
          )}
        </div>
        {!bar.stand && !bar.isOver && <Remedies {...{ project, bar, onError }} onEdit={edit} />}
      </>
    );
  };

  const standActions = ({ name: stand, closures = [] }: Stand) => (
    <div className="actions">
      <button className="button" onClick={() => open({ type: 'close', stand })}>
        Close this stand…
      </button>
      <button className="button" onClick={() => open({ type: 'stand', stand })}>
        Edit…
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
    move: (bar, stand) =>
      edit({ type: 'move', ...occupantOf(bar), stand }, correcting(board, bar, stand)),
    stayActions,
    standActions,
    overview: (
      <Overview {...{ project, shown, board, commands }} onForm={(type) => open({ type })} />
    ),
    flightActions: (
      <button className="button" onClick={() => open({ type: 'add' })}>
        <Icon name="plus" /> Add a flight…
      </button>
    ),
    views: { Compare: <WhatIfs {...{ project, shown, commands, onError }} /> },
  };

  // News, or another tab, may have changed the stay since the dialog opened.
  const bar = form && 'key' in form ? board.bar(form.key) : undefined;
  const stand = form && 'stand' in form ? form.stand : undefined;
  const dialogs: Record<Form['type'], ReactNode> = {
    delay: bar && <DelayDialog {...shared} stay={bar.stay} />,
    flight: bar && <FlightDialog {...shared} stay={bar.stay} />,
    cancel: bar && <CancelDialog {...shared} stay={bar.stay} />,
    swap: bar && <SwapDialog {...shared} bar={bar} />,
    tow: bar && mayBeTowed(board, bar) && <TowDialog {...shared} bar={bar} />,
    add: <AddFlightDialog {...shared} taken={allStays(shown)} />,
    close: <ClosureDialog {...shared} stand={stand} />,
    stand: <StandDialog {...shared} stand={stand} />,
    time: <TimeDialog {...shared} />,
    settings: <SettingsDialog {...shared} />,
    rules: <RulesDialog {...shared} />,
  };
  return { editor, dialog: form && dialogs[form.type] };
}
