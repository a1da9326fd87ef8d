import {
  DEFAULT_PLANNING_OPTIONS,
  perTerm,
  planToCompare,
  seconds,
  TaxiGraph,
  taxiProblemFaults,
  taxiProblemOf,
  throwIfAny,
  wholeId,
  withinReach,
  type Figures,
  type PlanningEvent,
  type PlanningOptions,
  type Scenario,
} from '@standplan/domain';
import * as wire from '../generated/standplan/v1/manager_service';
import { enumCodec, inRange, known, listOf, optionalInstant, present, unlessEmpty } from './checks';
import { decodeEffort, decodeTimeLimit } from './gate-service';
import { decodeMethodOptions, encodeMethodOptions } from './method-options';
import { decodeItineraries, decodePlan, encodeItineraries, encodePlan } from './plan';
import { decodeStandProblem, encodeStandProblem } from './stand-problem';
import {
  decodeLayout,
  decodeRoute,
  decodeTaxiRules,
  encodeLayout,
  encodeRoute,
} from './taxi-problem';

const DEFAULTS = DEFAULT_PLANNING_OPTIONS;

const taxiMode = enumCodec(
  'taxi',
  {
    loop: wire.TaxiMode.TAXI_MODE_LOOP,
    after: wire.TaxiMode.TAXI_MODE_AFTER,
    off: wire.TaxiMode.TAXI_MODE_OFF,
  },
  DEFAULTS.taxi,
);
const stopReason = enumCodec('stop_reason', {
  converged: wire.StopReason.STOP_REASON_CONVERGED,
  'time-limit': wire.StopReason.STOP_REASON_TIME_LIMIT,
  'round-limit': wire.StopReason.STOP_REASON_ROUND_LIMIT,
});

/** With a layout, the manager works out itself which stands each flight can reach. */
const withoutReach = (scenario: Scenario) =>
  scenario.layout
    ? { ...scenario, stays: scenario.stays.map((stay) => ({ ...stay, unreachable: undefined })) }
    : scenario;

export const encodePlanRequest = (
  scenario: Scenario,
  options: PlanningOptions,
): wire.PlanScenarioRequest => ({
  scenario: {
    standProblem: encodeStandProblem(withoutReach(scenario)),
    layout: scenario.layout && encodeLayout(scenario.layout),
    taxiRules: scenario.rules,
    runwayNodes: [...scenario.runwayNodes].map(([stay, nodes]) => ({
      stay,
      arrivalFrom: nodes.arrival ?? '',
      departureTo: nodes.departure ?? '',
    })),
    standsFirst: scenario.standsFirst ?? false,
    keptRoutes: listOf(scenario.keptRoutes).map(encodeRoute),
    frozenUntil: scenario.frozenUntil,
    now: scenario.now,
    recorded: encodeItineraries((options.taxi !== 'off' && planToCompare(scenario)) || new Map()),
  },
  options: {
    allocation: encodeMethodOptions(options.allocation),
    taxi: taxiMode.encode(options.taxi),
    router: options.router,
    routerTimeoutSeconds: options.routerTimeout,
    seeding: options.seeding,
    maxRounds: options.maxRounds,
    timeLimitSeconds: options.timeLimit,
    effort: options.effort,
    start: options.start && encodePlan(options.start),
  },
});

function decodeScenario(scenario: wire.Scenario): Scenario {
  const { standProblem, layout, taxiRules, runwayNodes } = scenario;
  const problem = decodeStandProblem(present('stand_problem', standProblem));
  const stays = new Set(problem.stays.map(wholeId));
  return {
    ...problem,
    rules: {
      ...problem.rules,
      ...decodeTaxiRules(taxiRules),
      pushBackMinutes: problem.rules.pushBackMinutes ?? decodeTaxiRules(taxiRules).pushBackMinutes,
    },
    layout: layout && decodeLayout(layout),
    standsFirst: scenario.standsFirst || undefined,
    keptRoutes: unlessEmpty(scenario.keptRoutes.map(decodeRoute)),
    frozenUntil: optionalInstant('frozen_until', scenario.frozenUntil),
    now: optionalInstant('now', scenario.now) ?? problem.now,
    recorded: scenario.recorded.length > 0 ? decodeItineraries(scenario.recorded) : undefined,
    runwayNodes: new Map(
      runwayNodes.map(({ stay, arrivalFrom, departureTo }) => [
        known('in runway_nodes, stay', stay, stays),
        { arrival: arrivalFrom || undefined, departure: departureTo || undefined },
      ]),
    ),
  };
}

export function decodePlanRequest(request: wire.PlanScenarioRequest): {
  scenario: Scenario;
  options: PlanningOptions;
} {
  const given = request.options ?? wire.PlanningOptions.create();
  const options = {
    allocation: decodeMethodOptions(given.allocation),
    taxi: taxiMode.decode(given.taxi),
    router: given.router,
    routerTimeout: seconds(
      inRange(
        'router_timeout_seconds',
        given.routerTimeoutSeconds ?? DEFAULTS.routerTimeout,
        0,
        Infinity,
      ),
    ),
    seeding: given.seeding ?? DEFAULTS.seeding,
    maxRounds: inRange('max_rounds', given.maxRounds ?? DEFAULTS.maxRounds, 1, Infinity),
    timeLimit: decodeTimeLimit(given.timeLimitSeconds),
    effort: decodeEffort(given.effort),
    start: given.start && decodePlan(given.start),
  };
  const scenario = withinReach(decodeScenario(present('scenario', request.scenario)));
  const taxiing = options.taxi === 'off' ? undefined : taxiProblemOf(scenario);
  if (taxiing) throwIfAny(taxiProblemFaults(taxiing, TaxiGraph.of(taxiing.layout)));
  return { scenario, options };
}

const encodeFigures = ({
  cost,
  standCost,
  terms,
  delayMinutes,
  expected,
}: Figures): wire.Figures => ({
  expected: expected && wire.Expected.create(expected),
  cost,
  standCost,
  delayMinutes,
  terms: new Map(Object.entries(terms)),
});

function decodeFigures(figures: wire.Figures | undefined): Figures {
  const { cost, standCost, terms, delayMinutes, expected } = present('figures', figures);
  return {
    ...(expected && { expected }),
    cost,
    standCost,
    delayMinutes,
    terms: perTerm((name) => terms.get(name) ?? 0),
  };
}

export function encodePlanningEvent(event: PlanningEvent): wire.PlanScenarioResponse['event'] {
  switch (event.type) {
    case 'best': {
      const { plan, routes, itineraries = new Map(), rough = false, notes = [] } = event.solution;
      const figures = encodeFigures(event.solution);
      const value = {
        plan: encodePlan(plan),
        itineraries: encodeItineraries(itineraries),
        figures,
        routed: routes !== undefined,
        routes: (routes ?? []).map(encodeRoute),
        rough,
        notes: [...notes],
      };
      return { $case: 'best', value };
    }
    case 'baseline':
      return {
        $case: 'baseline',
        value: { ...event.baseline, figures: encodeFigures(event.baseline) },
      };
    case 'seeded':
      return { $case: 'seeded', value: { combinations: event.combinations } };
    case 'round':
      return { $case: 'round', value: event.round };
    case 'done': {
      const { recorded, expectedWithoutFeedback: expected } = event.comparison ?? {};
      const value = {
        stopReason: stopReason.encode(event.stopReason),
        recorded: recorded && encodeFigures(recorded),
        expectedWithoutFeedback: expected && wire.Expected.create(expected),
      };
      return { $case: 'done', value };
    }
  }
}

/** Undefined for an event that a later release has added. */
export function decodePlanningEvent({
  event,
}: wire.PlanScenarioResponse): PlanningEvent | undefined {
  switch (event?.$case) {
    case 'best': {
      const { plan, figures, routed, routes, itineraries, rough, notes } = event.value;
      const solution = {
        plan: decodePlan(present('plan', plan)),
        itineraries: itineraries.length > 0 ? decodeItineraries(itineraries) : undefined,
        ...decodeFigures(figures),
        routes: routed ? routes.map(decodeRoute) : undefined,
        ...(rough && { rough }),
        ...(notes.length > 0 && { notes }),
      };
      return { type: 'best', solution };
    }
    case 'baseline': {
      const { figures, ...bounds } = event.value;
      return { type: 'baseline', baseline: { ...decodeFigures(figures), ...bounds } };
    }
    case 'seeded':
      return { type: 'seeded', combinations: event.value.combinations };
    case 'round':
      return { type: 'round', round: { ...event.value, seconds: seconds(event.value.seconds) } };
    case 'done': {
      const { recorded, expectedWithoutFeedback } = event.value;
      const comparison = { recorded: recorded && decodeFigures(recorded), expectedWithoutFeedback };
      return {
        type: 'done',
        stopReason: stopReason.decode(event.value.stopReason),
        ...((recorded ?? expectedWithoutFeedback) && { comparison }),
      };
    }
    case undefined:
      return undefined;
  }
}
