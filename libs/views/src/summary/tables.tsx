import { isTaxiTerm, percentOf, TERM_NAMES, weightOf, type TermName } from '@standplan/domain';
import { TableHead } from '../controls/table-head';
import type { Board } from '../model/board';
import {
  costOf,
  expectedCostOf,
  expectedMeasuresOf,
  measuresOf,
  type Column,
} from '../model/headlines';
import { count, TERM_LABELS } from '../model/words';

interface TableProps {
  readonly board: Board;
  readonly columns: readonly Column[];
}

interface LineProps {
  readonly label: string;
  readonly values: readonly (string | undefined)[];
  readonly className?: string;
}

const Line = ({ label, values, className }: LineProps) => (
  <tr className={className}>
    <th scope="row">{label}</th>
    {values.map((value, index) => (
      <td key={index}>{value ?? '–'}</td>
    ))}
  </tr>
);

export const FiguresTable = ({ board, columns }: TableProps) => (
  <table className="numbers">
    <TableHead titles={['Figure', ...columns.map(({ title }) => title)]} />
    <tbody>
      {[...expectedMeasuresOf(board, columns), ...measuresOf(board, columns)].map(
        ({ label, values }) => (
          <Line key={label} label={label} values={values} />
        ),
      )}
    </tbody>
  </table>
);

/** The airlines that any plan serves worst come first. */
export function PierTable({ columns }: Pick<TableProps, 'columns'>) {
  const known = columns.filter(({ passengers }) => passengers);
  const rows = (columns[0].passengers?.airlines ?? [])
    .map(({ airline, passengers }) => ({
      airline,
      passengers,
      shares: known.map(
        (column) =>
          column.passengers?.airlines?.find((each) => each.airline === airline)?.pierShare ?? 1,
      ),
    }))
    .sort((a, b) => Math.min(...a.shares) - Math.min(...b.shares));
  return (
    <table className="numbers">
      <TableHead titles={['Airline', ...known.map(({ title }) => title), 'Passengers']} />
      <tbody>
        {rows.map(({ airline, passengers, shares }) => (
          <Line
            key={airline}
            label={airline || 'Not given'}
            values={[...shares.map(percentOf), count(passengers)]}
          />
        ))}
      </tbody>
    </table>
  );
}

export function CostTable({ board, columns }: TableProps) {
  const { scenario, score } = board;
  const expected = expectedCostOf(board, columns);
  const costs = (name: TermName) =>
    columns.map(({ terms, unrouted }) =>
      // A plan that an earlier release stored lacks the terms that came later.
      name in terms && !(unrouted && isTaxiTerm(name))
        ? weightOf(scenario.weights, name) * terms[name]
        : undefined,
    );
  const paid = TERM_NAMES.filter((name) => costs(name).some(Boolean));
  return (
    <table className="numbers">
      <TableHead titles={['Paid for', ...columns.map(({ title }) => title)]} />
      <tbody>
        {paid.flatMap((name) => [
          <Line
            key={name}
            label={TERM_LABELS[name]}
            values={costs(name).map((cost) => cost?.toFixed(2))}
          />,
          ...(name === 'preferences' ? score.plannerRules : []).map((rule) => (
            <Line
              key={`rule ${rule.name}`}
              className="detail"
              label={rule.name}
              values={columns.map((_, index) =>
                index === 0 ? (weightOf(scenario.weights, name) * rule.value).toFixed(2) : '',
              )}
            />
          )),
        ])}
        <Line className="total" {...costOf(columns)} />
        {expected && <Line className="total" {...expected} />}
      </tbody>
    </table>
  );
}
