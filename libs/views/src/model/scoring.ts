import {
  gapBetween,
  passengerShare,
  scoreInScenario,
  scorePlan,
  shortestRoutesOf,
  wholeId,
  type Figures,
  type Plan,
  type PlanView,
  type Route,
  type Scenario,
  type Score,
} from '@standplan/domain';

/** Every movement on its shortest path. Nothing without a layout. */
export const directRoutes = (scenario: Scenario, plan: Plan) =>
  scenario.layout && shortestRoutesOf(scenario, plan);

/** Without routes, there are no taxi conflicts. */
export const scoreOf = (scenario: Scenario, plan: Plan, routes?: readonly Route[]) =>
  routes ? scoreInScenario(scenario, plan, routes) : scorePlan(scenario, plan);

/** `bussed` and `tightGaps` are unknown for a plan of which only the score was kept. */
export interface PlanFigures extends Figures {
  /** The stays whose passengers leave or board the aircraft on a remote stand. */
  readonly bussed?: number;
  readonly tightGaps?: number;
  readonly brokenRules: number;
}

export const tightGapsOf = (view: PlanView) =>
  [...view.successions()].filter(
    ([a, b]) => gapBetween(a.stay, b.stay) < view.problem.rules.preferredGapMinutes,
  );

/** Without `violations`, the plan is taken to be valid. */
export function figuresOf(
  view: PlanView,
  score: Figures & Partial<Pick<Score, 'violations'>>,
): PlanFigures {
  const { cost, standCost, terms, delayMinutes, violations = [] } = score;
  const remote = view.placements.filter(
    ({ stay, stand }) =>
      stand.kind === 'remote' &&
      passengerShare(stay) > 0 &&
      view.partsOf(wholeId(stay)).every((part) => view.standOf(part)),
  );
  return {
    ...{ cost, standCost, terms, delayMinutes },
    bussed: new Set(remote.map(({ stay }) => wholeId(stay))).size,
    tightGaps: tightGapsOf(view).length,
    brokenRules: violations.length,
  };
}
