import { groupBy } from '@standplan/domain';
import { splitTerminal, standKey, type AirportFile } from '@standplan/layouts';

/** Ways to compare names, from the strictest. The last ignores a terminal in front, as in `T4 25`. */
const SPELLINGS: readonly ((name: string) => string)[] = [
  (name) => name,
  standKey,
  (name) => {
    const { terminal = '', rest } = splitTerminal(name);
    return `${terminal} ${standKey(rest)}`;
  },
  (name) => standKey(splitTerminal(name).rest),
];

/** For each of the layout's names that can be only one of the others, that other name. */
export function matchNames(
  inLayout: readonly string[],
  others: readonly string[],
): Map<string, string> {
  const matches = new Map<string, string>();
  for (const spelling of SPELLINGS) {
    const matched = new Set(matches.values());
    const ours = groupBy(
      inLayout.filter((name) => !matches.has(name)),
      spelling,
    );
    const theirs = groupBy(
      others.filter((name) => !matched.has(name)),
      spelling,
    );
    for (const [key, [name, ...rivals]] of ours) {
      const candidates = theirs.get(key) ?? [];
      if (rivals.length > 0 || candidates.length !== 1) continue;
      const [own, other] = [name, candidates[0]].map((each) => splitTerminal(each).terminal);
      if (!own || !other || own === other) matches.set(name, candidates[0]);
    }
  }
  return matches;
}

export function withStandNames(
  airport: AirportFile,
  names: ReadonlyMap<string, string>,
): AirportFile {
  const renamed = (name: string) => names.get(name) ?? name;
  const nodes = airport.layout.nodes.map((node) =>
    node.stand === undefined ? node : { ...node, stand: renamed(node.stand) },
  );
  return {
    ...airport,
    layout: { ...airport.layout, nodes },
    stands: new Map([...airport.stands].map(([name, facts]) => [renamed(name), facts])),
  };
}
