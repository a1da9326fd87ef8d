export const MARGIN = { left: 34, right: 12, top: 10, bottom: 22 };

/** A scale from zero to a round value above `most`, with its ticks. */
export function valueScale(most: number, height: number) {
  const rough = Math.max(1, most / 4);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const intervals = Math.floor(most / step) + 1;
  const inner = height - MARGIN.top - MARGIN.bottom;
  return {
    ticks: Array.from({ length: intervals + 1 }, (_, index) => index * step),
    y: (value: number) => MARGIN.top + inner * (1 - value / (intervals * step)),
  };
}

export const ValueAxis = ({ ticks, y, width }: ReturnType<typeof valueScale> & { width: number }) =>
  ticks.map((tick) => (
    <g key={tick} transform={`translate(0 ${y(tick)})`}>
      <path className="rule" d={`M${MARGIN.left} 0H${width - MARGIN.right}`} />
      <text className="aside" x={MARGIN.left - 6} y={3.5}>
        {tick}
      </text>
    </g>
  ));

/** The key of a chart: the class of each area or line, with its name. */
export const ChartKey = ({ entries }: { entries: (false | readonly [string, string])[] }) => (
  <ul className="legend">
    {entries.map(
      (entry) =>
        entry && (
          <li key={entry[1]}>
            <svg className="wide" viewBox="0 0 22 16" aria-hidden>
              <path
                className={entry[0]}
                d={entry[0].startsWith('area') ? 'M2 2h18v12H2z' : 'M0 8h22'}
              />
            </svg>
            {entry[1]}
          </li>
        ),
    )}
  </ul>
);
