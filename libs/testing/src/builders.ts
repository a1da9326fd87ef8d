import {
  atUsualTimes,
  DEFAULT_RULES,
  metres,
  minutes,
  onStand,
  perTerm,
  PRESETS,
  type ApronPlan,
  type Layout,
  type Plan,
  type Rules,
  type Scenario,
  type Stand,
  type StandProblem,
  type Stay,
  type Weights,
} from '@standplan/domain';

const MIDNIGHT = Date.UTC(2026, 0, 15) / 60_000;

/** An instant on the test day, from "HH:MM" or from minutes after midnight. */
export const at = (time: string | number) =>
  minutes(
    MIDNIGHT +
      (typeof time === 'number' ? time : Number(time.slice(0, 2)) * 60 + Number(time.slice(3))),
  );

export const stand = (name: string, overrides: Partial<Stand> = {}): Stand => ({
  name,
  terminal: 'T',
  kind: 'contact',
  maxSize: 4,
  allowTypes: [],
  denyTypes: [],
  denySizes: [],
  blocks: [],
  groups: [],
  provides: [],
  ...overrides,
});

export const stay = (
  id: string,
  on: string | number,
  off: string | number,
  overrides: Partial<Stay> = {},
): Stay => ({
  id,
  airline: 'X',
  terminal: 'T',
  aircraftType: '320',
  size: 4,
  onBlock: at(on),
  offBlock: at(off),
  needs: [],
  taxisIn: true,
  taxisOut: true,
  ...overrides,
});

export const planOf = (stands: Record<string, string | null>): Plan =>
  new Map(Object.entries(stands));

/** A towed stay has the stands of its arrival, its parking and its departure, with tows at the usual times. */
export const apronPlanOf = (
  problem: StandProblem,
  stands: Record<string, string | null | (string | null)[]>,
): ApronPlan =>
  new Map(
    Object.entries(stands).map(([id, own]) => {
      if (!Array.isArray(own)) return [id, onStand(own)];
      const [towed] = problem.stays.filter((each) => each.id === id);
      return [id, atUsualTimes(problem, towed, own)];
    }),
  );

/** Weights that are zero but for these. */
export const only = (weights: Partial<Weights>): Weights => perTerm((name) => weights[name] ?? 0);

/**
 * Edges are like "A-B 100", or "A>B 100" for one way and "A=B 100" for a runway. A node whose
 * name is a number is the stand of that name.
 */
export function layoutOf(...lines: string[]): Layout {
  const edges = lines.map((line) => {
    const [from, to, length] = line.split(/[-=> ]/);
    return {
      from,
      to,
      length: metres(Number(length)),
      oneWay: line.includes('>'),
      runway: line.includes('='),
    };
  });
  const ids = new Set(edges.flatMap(({ from, to }) => [from, to]));
  return {
    nodes: [...ids].map((id) => ({ id, x: 0, y: 0, stand: /^\d+$/.test(id) ? id : undefined })),
    edges,
  };
}

export interface ScenarioParts extends Partial<Omit<Scenario, 'rules' | 'weights'>> {
  readonly rules?: Partial<Rules>;
  readonly weights?: Partial<Weights>;
}

/** Unless told otherwise, aircraft come from node IN and leave at node OUT. */
export function scenarioOf({
  stands = [],
  stays = [],
  rules,
  weights,
  ...rest
}: ScenarioParts): Scenario {
  return {
    stands,
    stays,
    history: [],
    rules: { ...DEFAULT_RULES, ...rules },
    weights: { ...PRESETS.balanced, ...weights },
    runwayNodes: new Map(stays.map(({ id }) => [id, { arrival: 'IN', departure: 'OUT' }])),
    ...rest,
  };
}
