import { plural, type Round } from '@standplan/domain';
import { ChartKey, MARGIN, ValueAxis, valueScale } from './value-axis';

const HEIGHT = 210;
const INSET = 18;

interface ConvergenceProps {
  readonly rounds: readonly Round[];
  /** The conflicts of the plan made without feedback. */
  readonly withoutFeedback?: number;
  readonly width: number;
}

const describe = ({ number, window, conflicts, knownConflicts, cost }: Round) =>
  `Round ${number}${window ? `, window ${window}` : ''}: ${plural(conflicts, 'conflict')} found, ${+knownConflicts.toFixed(1)} known, cost ${cost.toFixed(2)}`;

export function ConvergenceChart({ rounds, withoutFeedback, width }: ConvergenceProps) {
  // The figures of a window are not those of the whole plan, so the two are not compared.
  const baseline = rounds.some(({ window }) => window) ? undefined : withoutFeedback;
  const most = Math.max(
    baseline ?? 0,
    ...rounds.flatMap((round) => [round.conflicts, round.knownConflicts]),
  );
  const values = valueScale(most, HEIGHT);
  const inner = width - MARGIN.left - MARGIN.right - 2 * INSET;
  const x = (index: number) =>
    MARGIN.left + INSET + inner * (rounds.length > 1 ? index / (rounds.length - 1) : 0.5);
  const line = (key: 'conflicts' | 'knownConflicts') =>
    `M${rounds.map((round, index) => `${x(index)} ${values.y(round[key])}`).join('L')}`;
  const every = Math.ceil((rounds.length * 26) / inner);
  const last = rounds[rounds.length - 1];
  return (
    <figure className="chart">
      <ChartKey
        entries={[
          ['line found', 'Conflicts found'],
          ['line known', 'Conflicts known'],
          baseline !== undefined && ['line all-stands', 'Without feedback'],
        ]}
      />
      <svg
        viewBox={`0 0 ${width} ${HEIGHT}`}
        role="img"
        aria-label={`Taxi conflicts by round. ${describe(last)}`}
      >
        <ValueAxis {...values} width={width} />
        {baseline !== undefined && (
          <path
            className="line all-stands"
            d={`M${MARGIN.left} ${values.y(baseline)}H${width - MARGIN.right}`}
          />
        )}
        <path className="line known" d={line('knownConflicts')} />
        <path className="line found" d={line('conflicts')} />
        <text className="aside" x={MARGIN.left + 2} y={HEIGHT - 6}>
          Round
        </text>
        {rounds.map((round, index) => (
          <g key={index} transform={`translate(${x(index)})`}>
            <title>{describe(round)}</title>
            <rect
              className="point known"
              x={-3}
              y={values.y(round.knownConflicts) - 3}
              width={6}
              height={6}
            />
            <circle className="point found" cy={values.y(round.conflicts)} r={3.5} />
            {index % every === 0 && (
              <text className="middle" y={HEIGHT - 6}>
                {round.number}
              </text>
            )}
          </g>
        ))}
      </svg>
    </figure>
  );
}
