import { useCallback, useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { IconButton, Logo } from './controls/icon';
import { KeysButton, type KeyHelp } from './controls/keys-button';
import { Tabs } from './controls/tabs';
import { ThemeButton } from './controls/theme-button';
import { isTyping, useListener } from './controls/use-listener';
import type { Editor } from './editor';
import { FlightTable } from './flights/flight-table';
import { Gantt, type GanttHandle } from './gantt/gantt';
import { Patterns } from './gantt/marks';
import { Apron } from './map/apron';
import type { Bar } from './model/bar';
import type { Board } from './model/board';
import { NO_FILTER } from './model/filter';
import { selectedIn, type Selection } from './model/selection';
import { standName } from './model/words';
import { SidePanel } from './panel/side-panel';
import { Printout } from './print/printout';
import { Analysis } from './summary/analysis';
import { HeadlineStrip } from './summary/headline-strip';

const VIEWS = ['Stands', 'Flights', 'Apron', 'Analysis'];

interface ViewerProps {
  readonly board: Board;
  /** Absent: the plan can only be read. */
  readonly editor?: Editor;
  /** For the bar at the top, and for just below it. */
  readonly controls?: ReactNode;
  readonly notices?: ReactNode;

  readonly keys?: KeyHelp;
}

/** A whole page about one plan: the report as it is, and the workbench with an editor. */
export function Viewer({ board, editor, controls, notices, keys }: ViewerProps) {
  const [wanted, setView] = useState('Stands');
  const views = [...VIEWS, ...Object.keys(editor?.views ?? {})];
  const view = views.includes(wanted) ? wanted : 'Stands';
  const [filter, setFilter] = useState(NO_FILTER);
  const [choice, setChoice] = useState<{ selection?: Selection; moment?: { at: number } }>({});
  const [hasPanel, setHasPanel] = useState(true);
  const gantt = useRef<GanttHandle>(null);
  const selected = selectedIn(board, choice.selection);
  const { bar } = selected;

  /** The map goes to the time given, or else to the stay's arrival. */
  const select = useCallback(
    (
      selection?: Selection,
      at: number | undefined = selectedIn(board, selection).bar?.period.from,
    ) => setChoice((old) => ({ selection, moment: at === undefined ? old.moment : { at } })),
    [board],
  );
  useListener('keydown', (event) => {
    if (event.key === 'Escape' && !event.defaultPrevented && !isTyping(event)) select(undefined);
  });
  const pickUp = (picked: Bar) => {
    flushSync(() => setView('Stands'));
    gantt.current?.pickUp(picked);
  };

  return (
    <>
      <svg className="definitions" aria-hidden>
        <Patterns />
      </svg>
      <div className="screen">
        <header className="top-bar">
          <Logo />
          <div className="title" title={board.description}>
            <h1>{board.name}</h1>
            <p>
              {[board.dates, board.clock.zone.name, board.description].filter(Boolean).join(' · ')}
            </p>
          </div>
          <Tabs names={views} current={view} onChange={setView} />
          <div className="controls">
            {controls}
            <span className="group">
              <IconButton
                icon="panel"
                label={hasPanel ? 'Hide the side panel' : 'Show the side panel'}
                onClick={() => setHasPanel(!hasPanel)}
              />
              <IconButton icon="print" label="Print" onClick={() => print()} />
              <ThemeButton />
              <KeysButton more={keys} />
            </span>
          </div>
        </header>
        {notices}
        <HeadlineStrip
          board={board}
          trait={filter.trait}
          onTrait={(trait) => {
            setFilter({ ...filter, trait });
            setView('Stands');
          }}
        />
        <main>
          <div className="stage" role="tabpanel" aria-label={view}>
            {/* It stays laid out behind the other views, and so keeps its place. */}
            <div className="layer" inert={view !== 'Stands'}>
              <Gantt
                ref={gantt}
                {...{ board, filter, selected }}
                onFilter={setFilter}
                onSelect={select}
                onMove={editor?.move}
              />
            </div>
            {view === 'Flights' && (
              <FlightTable
                {...{ board, filter, selected }}
                onFilter={setFilter}
                onSelect={select}
                actions={editor?.flightActions}
              />
            )}
            {editor?.views[view]}
            {view === 'Apron' && (
              <Apron {...{ board, selected }} moment={choice.moment} onSelect={select} />
            )}
            {view === 'Analysis' && <Analysis board={board} />}
          </div>
          {(hasPanel || choice.selection) && (
            <SidePanel {...{ board, selected, editor }} onSelect={select} onPickUp={pickUp} />
          )}
        </main>

        <p className="spoken" aria-live="polite">
          {bar &&
            `${bar.name}, ${standName(bar.stand?.name)}, ${board.clock.period(bar.period.from, bar.period.until)}`}
        </p>
      </div>
      <Printout board={board} filter={filter} />
    </>
  );
}
