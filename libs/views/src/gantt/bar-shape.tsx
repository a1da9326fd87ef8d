import { memo } from 'react';
import { classes } from '../controls/classes';
import type { Bar } from '../model/bar';
import type { FindingKind } from '../model/finding';
import { clipped, widthOf } from '../model/text-width';
import { Mark } from './marks';

export const BAR = 17;
const FONT = 10;
const PIN = 10;
/** Under this width a bar is too small to carry marks. */
const LEAST_MARKED = 7;

export const SIZE_CLASSES = [
  { name: 'small', label: 'Size 1–3', upTo: 3 },
  { name: 'medium', label: 'Size 4–7', upTo: 7 },
  { name: 'large', label: 'Size 8–12', upTo: Infinity },
];

export const sizeClassOf = (size: number) => SIZE_CLASSES.find(({ upTo }) => size <= upTo)?.name;

const MARKED: readonly FindingKind[] = ['risk', 'pushBack', 'taxi', 'delay'];

function marksAt({ key, findings }: Bar, end: 'arrival' | 'departure'): FindingKind[] {
  const here = findings.filter(({ parties }) =>
    parties.some((party) => party.key === key && party.end === end),
  );
  return MARKED.filter((marked) => here.some(({ kind }) => kind === marked));
}

/** The label, or its first flight alone, and then as many of its delay, type and airline as fit. Ids differ most at their ends. */
function labelOf({ label, stay, late }: Bar, width: number): { id: string; more: string } {
  const { aircraftType, airline } = stay;
  const id = widthOf(label, FONT) <= width || !stay.arrival?.number ? label : label.split('/')[0];
  const extras = [late && `+${late}`, aircraftType, id.startsWith(airline) ? '' : airline].filter(
    Boolean,
  );
  while (extras.length > 0 && widthOf([id, ...extras].join(' · '), FONT) > width) extras.pop();
  return { id: clipped(id, width, FONT, 'end'), more: extras.join(' · ') };
}

const pinWidth = ({ pinned }: Bar, width: number) => (pinned && width >= PIN + 2 ? PIN : 0);

/** The room that a bar's label needs beside it: none if it fits in the width that is in sight. */
export function roomNeeded(bar: Bar, width: number): number {
  const length = widthOf(bar.label, FONT);
  return length + pinWidth(bar, width) + 2.5 <= width ? 0 : length + 6;
}

interface BarShapeProps {
  readonly bar: Bar;
  readonly x: number;
  readonly width: number;
  /** Of its middle. */
  readonly y: number;
  /** How much of it is out of sight on the left. */
  readonly hidden: number;
  /** Where its label goes, if not inside. */
  readonly side?: 'before' | 'after';
  readonly dimmed: boolean;
}

export const BarShape = memo(function BarShape(props: BarShapeProps) {
  const { bar, x, width, y, hidden, side, dimmed } = props;
  const has = (wanted: FindingKind) => bar.findings.some(({ kind }) => kind === wanted);
  const pin = pinWidth(bar, width - hidden);
  const length = widthOf(bar.label, FONT);
  const inset = hidden + pin + (width - hidden - pin > length + 7 ? 4 : 1.5);
  const { id, more } = labelOf(bar, side ? length : width - inset - 1);
  const labelX = { before: -4, after: width + 4, inside: inset }[side ?? 'inside'];
  const top = -BAR / 2;
  return (
    <g
      className={classes(
        'bar',
        sizeClassOf(bar.stay.size),
        !bar.period.arrives && !bar.period.departs && 'parking',
        !bar.stand && 'homeless',
        has('broken') && 'invalid',
        dimmed && 'dimmed',
        bar.isOver && 'over',
      )}
      data-stay={bar.key}
      transform={`translate(${x} ${y})`}
    >
      <rect y={top} width={Math.max(1, width)} height={BAR} rx={Math.min(3, width / 4)} />
      {pin > 0 && <Mark name="pin" x={hidden + 7} y={0} />}
      {id && (
        <text className={side && `outside ${side}`} x={labelX} y={3.6}>
          {id}
          {more && <tspan dx={5}>{more}</tspan>}
        </text>
      )}
      {width >= LEAST_MARKED && (
        <>
          {marksAt(bar, 'arrival').map((kind, index) => (
            <Mark key={kind} name={kind} x={index * 8} y={top} />
          ))}
          {marksAt(bar, 'departure').map((kind, index) => (
            <Mark key={kind} name={kind} x={width - index * 8} y={top} />
          ))}
          {bar.late && <Mark name="late" x={Math.min(width / 2, 11)} y={-top + 0.5} />}
          {has('change') && <Mark name="change" x={0} y={-top - 1} />}
          {has('alert') && !has('broken') && <Mark name="alert" x={width} y={-top - 1} />}
          {has('broken') && <Mark name="broken" x={width} y={-top - 1} />}
        </>
      )}
    </g>
  );
});
