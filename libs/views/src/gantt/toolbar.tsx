import { useMemo, useRef } from 'react';
import { Icon, IconButton } from '../controls/icon';
import { isTyping, useListener } from '../controls/use-listener';
import { ZoomButtons } from '../controls/zoom';
import type { Bar } from '../model/bar';
import type { Board } from '../model/board';
import { TRAITS, type Filter, type Trait } from '../model/filter';
import { count, naturally } from '../model/words';
import type { Viewport } from './use-viewport';

interface ChoiceProps {
  readonly label: string;
  readonly all: string;
  readonly values: readonly string[];
  readonly value: string;
  readonly onChange: (value: string) => void;
}

const Choice = ({ label, all, values, value, onChange }: ChoiceProps) =>
  (values.length > 1 || value) && (
    <select
      aria-label={label}
      className={value && 'set'}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    >
      <option value="">{all}</option>
      {[...new Set([...values, value])].filter(Boolean).map((each) => (
        <option key={each} value={each}>
          {each}
        </option>
      ))}
    </select>
  );

const distinct = (values: string[]) => [...new Set(values)].filter(Boolean).sort(naturally);

interface ToolbarProps {
  readonly board: Board;
  readonly filter: Filter;
  readonly onFilter: (filter: Filter) => void;
  readonly matches?: readonly Bar[];
  readonly selected?: Bar;
  readonly onSelect: (bar: Bar) => void;
  readonly viewport: Viewport;
  /** Takes the focus from the search to the chart. */
  readonly onLeave: () => void;
}

export function Toolbar(props: ToolbarProps) {
  const { board, filter, onFilter, matches, selected, onSelect, viewport } = props;
  const search = useRef<HTMLInputElement>(null);
  useListener('keydown', (event) => {
    if (event.key !== '/' || isTyping(event)) return;
    event.preventDefault();
    search.current?.select();
  });
  const { terminals, airlines, traits } = useMemo(
    () => ({
      terminals: distinct(board.scenario.stands.map(({ terminal }) => terminal)),
      airlines: distinct(board.scenario.stays.map(({ airline }) => airline)),
      traits: Object.entries(TRAITS).flatMap(([name, holds]) =>
        board.bars.some(holds) ? [name] : [],
      ),
    }),
    [board],
  );
  const set = (change: Partial<Filter>) => onFilter({ ...filter, ...change });
  const position = matches && selected ? matches.indexOf(selected) : -1;
  const step = (by: number) => {
    const next = matches?.at((position < 0 ? Math.min(0, by) : position + by) % matches.length);
    if (next) onSelect(next);
  };
  return (
    <div className="toolbar">
      <label className="search">
        <Icon name="search" />
        <input
          ref={search}
          type="search"
          aria-label="Search"
          placeholder="Flight, aircraft, stand"
          value={filter.search}
          onChange={({ target }) => set({ search: target.value })}
          onKeyDown={({ key, shiftKey }) => {
            if (key === 'Enter') step(shiftKey ? -1 : 1);
            if (key === 'ArrowDown') props.onLeave();
          }}
        />
      </label>
      <Choice
        label="Terminal"
        all="All terminals"
        values={terminals}
        value={filter.terminal}
        onChange={(terminal) => set({ terminal })}
      />
      <Choice
        label="Airline"
        all="All airlines"
        values={airlines}
        value={filter.airline}
        onChange={(airline) => set({ airline })}
      />
      <Choice
        label="Show"
        all="All stays"
        values={['', ...traits]}
        value={filter.trait}
        onChange={(trait) => set({ trait: trait as Trait })}
      />
      <label className="check" title="Leave out the stands on which nothing matches">
        <input
          type="checkbox"
          checked={filter.compact}
          onChange={({ target }) => set({ compact: target.checked })}
        />
        Hide empty
      </label>
      {matches && (
        <span className="matches">
          <IconButton icon="left" label="Previous match" onClick={() => step(-1)} />
          <output aria-label="Matches">
            {position < 0
              ? `${count(matches.length)} found`
              : `${count(position + 1)} of ${count(matches.length)}`}
          </output>
          <IconButton icon="right" label="Next match" onClick={() => step(1)} />
        </span>
      )}
      <ZoomButtons view={viewport} />
    </div>
  );
}
