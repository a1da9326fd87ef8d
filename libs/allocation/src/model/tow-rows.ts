import { partsBefore, type Model } from './model';
import { rowOver, type SideRow } from './side-rows';

/** Two parts on one stand need no tow, so a stand on both sides of a bar has a row of its own. */
export function towBarRows(model: Model): SideRow[] {
  return [...partsBefore(model)].flatMap((earlier, later) =>
    (earlier < 0 ? [] : model.towBars[later]).flatMap(({ from, to }) => {
      const row = (origins: Uint8Array, targets: Uint8Array) =>
        rowOver(
          model,
          [
            { stay: earlier, stands: origins },
            { stay: later, stands: targets },
          ],
          1,
          Infinity,
        );
      const onBoth = [...model.choices[later]].filter((stand) => from[stand] && to[stand]);
      return [
        ...row(
          from,
          to.map((present, stand) => present & ~from[stand]),
        ),
        ...onBoth.flatMap((stand) => row(from.with(stand, 0), to.map(() => 0).with(stand, 1))),
      ];
    }),
  );
}
