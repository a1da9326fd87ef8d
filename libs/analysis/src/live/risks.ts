import {
  apronPairs,
  apronWindow,
  clashRisk,
  getOrCreate,
  movementsOf,
  Obstructions,
  Outlook,
  PlanView,
  shareGroup,
  standsOpenTo,
  weightOf,
  wholePeriod,
  type ApronPlan,
  type Scenario,
  type Stay,
} from '@standplan/domain';

/** The other aircraft will have its own chance to avoid a push-back conflict. */
const OWN_SHARE = 0.6;

/**
 * By stay id, and then by stand: the cost of the clashes and push-back conflicts that each of `some`
 * can expect there with the `others`, if those keep their stands. All have their current delays.
 */
export function risksOf(
  scenario: Scenario,
  plan: ApronPlan,
  some: readonly Stay[],
  others: readonly Stay[],
): Map<string, Map<string, number>> {
  const { weights, rules, stands } = scenario;
  const risks = new Map(some.map(({ id }) => [id, new Map<string, number>()]));
  const outlook = Outlook.of({ ...scenario, stays: [...some, ...others] });
  if (!outlook) return risks;
  const view = PlanView.of({ ...scenario, stays: others }, plan);
  const add = (id: string, stand: string, cost: number) =>
    risks.get(id)?.set(stand, (risks.get(id)?.get(stand) ?? 0) + cost);

  const obstructions = Obstructions.of(stands);
  const presences = new Map<unknown, ReturnType<Outlook['presence']>>();
  for (const stay of some) {
    const period = { ...wholePeriod(scenario, stay), pin: undefined };
    const own = outlook.presence(period);
    for (const stand of standsOpenTo(period, scenario))
      for (const other of [...obstructions.around(stand.name)].flatMap((name) => view.on(name))) {
        if (!obstructions.between({ ...period, stand }, other)) continue;
        const { chance } = clashRisk(
          own,
          getOrCreate(presences, other, () => outlook.presence(other)),
        );
        add(stay.id, stand.name, weightOf(weights, 'standClashes') * chance);
      }
  }

  for (const pair of apronPairs(movementsOf([...some, ...others]), rules, outlook.leeway)) {
    const [own, other] = risks.has(pair[0].stay.id) ? pair : pair.toReversed();
    const theirs = risks.has(own.stay.id) && view.periodAt(other.stay, other.kind)?.stand;
    if (!theirs) continue;
    const cost =
      OWN_SHARE *
      weights.apronConflicts *
      outlook.chanceOfOffset(...pair, ...apronWindow(rules, pair[1].kind));
    for (const stand of cost > 0 ? stands : [])
      if (shareGroup(stand, theirs)) add(own.stay.id, stand.name, cost);
  }
  return risks;
}
