import { describeLimit } from '@standplan/domain';
import { memo, type KeyboardEvent } from 'react';
import { classes } from '../controls/classes';
import { DAY, stepFor, type Clock } from '../model/clock';
import { clipped, widthOf } from '../model/text-width';
import { count } from '../model/words';
import { AXIS, extentOf, isIn, LABELS, xOf, type Frame } from './frame';
import { groupOf, LANE, NO_STAND, type Heading, type Line, type Row } from './rows';

const TICK_ROOM = 38;
/** Where the stands' names begin, after those of their groups. */
const NAMES = 70;

const ticksOf = (clock: Clock, frame: Frame, step = stepFor(frame.scale, TICK_ROOM)) =>
  clock.ticks(frame.from, frame.until, step);

interface AxisProps {
  readonly clock: Clock;
  readonly frame: Frame;
  /** The first instant in sight, whose day is always named. */
  readonly edge: number;
  /** The last one. A label that it would cut is left out. */
  readonly end: number;
}

export const TimeAxis = memo(function TimeAxis({ clock, frame, edge, end }: AxisProps) {
  const step = stepFor(frame.scale, TICK_ROOM);
  const midnights = ticksOf(clock, frame, Math.max(DAY, stepFor(frame.scale, 72)));
  const days = [edge, ...midnights.filter((at) => at > edge)];
  const hasRoom = (from: number, until: number, room: number) =>
    ((from <= end ? Math.min(end, until) : until) - from) * frame.scale > room;
  return (
    <g className="axis">
      {days.map(
        (at, index) =>
          hasRoom(at, days.at(index + 1) ?? frame.until, 68) && (
            <text key={at} className="day" x={xOf(frame, at) + 5} y={14}>
              {clock.day(at)}
            </text>
          ),
      )}
      <path
        className="midnight"
        d={midnights.map((at) => `M${xOf(frame, at)} 2V${AXIS}`).join('')}
      />
      {ticksOf(clock, frame).map((at) => (
        <g key={at} transform={`translate(${xOf(frame, at)})`}>
          <path className="tick" d={`M0 ${AXIS - 16}V${AXIS}`} />
          {step < DAY && hasRoom(at, frame.until, 32) && (
            <text x={4} y={AXIS - 7}>
              {clock.time(at)}
            </text>
          )}
        </g>
      ))}
    </g>
  );
});

const isNoStand = (line: Line) => (line.type === 'row' ? !line.stand : line.key === NO_STAND);

/** The background of some lines, between two x. */
const Bands = ({ lines, left, right }: { lines: readonly Line[]; left: number; right: number }) =>
  lines.map((line) => (
    <g key={line.key}>
      {(line.type === 'heading' || isNoStand(line)) && (
        <rect
          className={classes('band', line.type, isNoStand(line) && 'homeless')}
          {...{ x: left, width: right - left, y: line.top, height: line.height }}
        />
      )}
      <path
        className={line.type === 'heading' || line.opensGroup ? 'rule group' : 'rule'}
        d={`M${left} ${line.top + 0.5}H${right}`}
      />
    </g>
  ));

/** Stays with no stand show through their folded heading, darker where there are more. */
const FoldedStays = ({
  heading: { section, top, height },
  frame,
}: {
  heading: Heading;
  frame: Frame;
}) =>
  section.rows
    .flatMap(({ lanes }) => lanes.flat())
    .map(
      ({ key, period }) =>
        isIn(frame, period.from, period.until) && (
          <rect
            key={key}
            className="folded-stay"
            {...extentOf(frame, period)}
            y={top + 6}
            height={height - 11}
          />
        ),
    );

interface GridProps {
  readonly clock: Clock;
  readonly frame: Frame;
  readonly lines: readonly Line[];
}

export const Grid = memo(function Grid({ clock, frame, lines }: GridProps) {
  const last = lines.at(-1);
  if (!last) return null;
  const verticals = (ticks: number[]) =>
    ticks.map((at) => `M${xOf(frame, at)} ${lines[0].top}V${last.top + last.height}`).join('');
  return (
    <g>
      <path className="rule" d={verticals(ticksOf(clock, frame))} />
      <Bands lines={lines} left={xOf(frame, frame.from)} right={xOf(frame, frame.until)} />
      <path className="midnight" d={verticals(ticksOf(clock, frame, DAY))} />
      {lines.map(
        (line) =>
          line.type === 'heading' &&
          line.folded &&
          isNoStand(line) && <FoldedStays key={line.key} heading={line} frame={frame} />,
      )}
    </g>
  );
});

function HeadingLabel({ line, onFold }: { line: Heading; onFold?: (line: Heading) => void }) {
  const { section, folded, top, height } = line;
  const stays = count(section.stays);
  const indent = onFold ? 20 : 8;
  const button = onFold && {
    role: 'button',
    tabIndex: 0,
    'aria-expanded': !folded,
    onClick: () => onFold(line),
    onKeyDown: (event: KeyboardEvent) => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      onFold(line);
    },
  };
  return (
    <g className="section-label" transform={`translate(0 ${top})`} {...button}>
      <rect className="target" width={LABELS} height={height} />
      {onFold && <path className="chevron" d={folded ? 'M9 9.5l4 4l-4 4' : 'M7 11.5l4 4l4-4'} />}
      <text className="title" x={indent} y={17.5}>
        {clipped(section.title, LABELS - indent - 4 - 5.5 * stays.length, 11)}
      </text>
      <text className="aside" x={LABELS - 6} y={17.5}>
        {stays}
      </text>
    </g>
  );
}

function StandLabel({ line: { stand, top, height, opensGroup } }: { line: Row }) {
  if (!stand) return null;
  const y = LANE / 2 + 4;
  const indent = groupOf(stand) || widthOf(stand.name, 11) < 56 ? NAMES : 8;
  return (
    <g className="stand-label" data-stand={stand.name} transform={`translate(0 ${top})`}>
      <rect className="target" width={LABELS} height={height} />
      {opensGroup && (
        <text className="group-name" x={8} y={y}>
          {clipped(groupOf(stand), NAMES - 11, 10)}
        </text>
      )}
      <text className="name" x={indent} y={y}>
        {clipped(stand.name, LABELS - indent - 26, 11, 'end')}
      </text>
      <text className="aside" x={LABELS - 6} y={y}>
        ≤{describeLimit(stand).short}
      </text>
    </g>
  );
}

interface LabelsProps {
  readonly lines: readonly Line[];
  readonly onFold?: (line: Heading) => void;
}

export const Labels = memo(function Labels({ lines, onFold }: LabelsProps) {
  return (
    <g>
      <Bands lines={lines} left={0} right={LABELS} />
      {lines.map((line) =>
        line.type === 'heading' ? (
          <HeadingLabel key={line.key} line={line} onFold={onFold} />
        ) : (
          <StandLabel key={line.key} line={line} />
        ),
      )}
    </g>
  );
});

export const LabelsHeading = () => (
  <g className="axis">
    <text x={8} y={AXIS - 7}>
      Group
    </text>
    <text x={NAMES} y={AXIS - 7}>
      Stand
    </text>
    <text className="aside" x={LABELS - 6} y={AXIS - 7}>
      Size
    </text>
  </g>
);
