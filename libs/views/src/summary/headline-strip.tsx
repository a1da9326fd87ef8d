import { plural } from '@standplan/domain';
import { useMemo } from 'react';
import { classes } from '../controls/classes';
import type { Board } from '../model/board';
import { TRAITS, type Trait } from '../model/filter';
import {
  columnsOf,
  costOf,
  expectedCostOf,
  expectedMeasuresOf,
  measuresOf,
  proofOf,
  type Measure,
} from '../model/headlines';

interface StripProps {
  readonly board: Board;
  readonly trait: Trait | '';
  readonly onTrait: (trait: Trait | '') => void;
}

/** The figures that a planner asks for first. Pressing one's name shows its stays on the chart. */
export function HeadlineStrip({ board, trait, onTrait }: StripProps) {
  const columns = useMemo(() => columnsOf(board), [board]);
  const quality = proofOf(board);
  const isRough = board.snapshot.run?.rough ?? false;
  const measures: Measure[] = [
    ...[...expectedMeasuresOf(board, columns), ...measuresOf(board, columns)].filter(
      ({ secondary }) => !secondary,
    ),
    expectedCostOf(board, columns) ?? costOf(columns),
    ...(quality
      ? [{ label: quality.label, values: [quality.brief, ...columns.slice(1).map(() => '')] }]
      : []),
  ];
  const classOf = ({ alarming, trait: own }: Measure) =>
    classes(alarming && 'alarming', own === trait && 'shown');
  return (
    <section className="headlines" aria-label="Figures" tabIndex={0}>
      <table aria-label="Headline figures">
        <thead>
          <tr>
            <td className={classes(isRough && 'alarming')}>
              {isRough ? 'A first rough plan' : plural(board.scenario.stays.length, 'stay')}
            </td>
            {measures.map((measure) => {
              const { label, trait: own } = measure;
              return (
                <th key={label} scope="col" className={classOf(measure)}>
                  {own && (own === trait || board.bars.some(TRAITS[own])) ? (
                    <button
                      className="link"
                      aria-pressed={own === trait}
                      title="Show these on the chart"
                      onClick={() => onTrait(own === trait ? '' : own)}
                    >
                      {label}
                    </button>
                  ) : (
                    label
                  )}
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {columns.map(({ title }, index) => (
            <tr key={title}>
              <th scope="row">{title}</th>
              {measures.map((measure) => (
                <td key={measure.label} className={classOf(measure)}>
                  {measure.values[index] ?? '–'}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
