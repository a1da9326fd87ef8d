import {
  apronPairs,
  apronWindow,
  clashRisk,
  CLEARING_MINUTES,
  getOrCreate,
  movementsOf,
  weightOf,
  type Outlook,
  type StandPeriod,
  type StandProblem,
} from '@standplan/domain';
import { clash, type Model } from './model';
import { negligibleIn, OBSTRUCTS, SHARES_GROUP, type StandRisks } from './risks';

/** Gives the relations that the stands of two stays can have. */
function possibleRelations({ choices, standCount }: Model, relations: Uint8Array) {
  const width = standCount + 1;
  const known = new Map<string, number>();
  const kinds = choices.map((own) => getOrCreate(known, own.toSorted().join(), () => known.size));
  const found = new Map<number, number>();
  return (a: number, b: number) =>
    getOrCreate(found, kinds[a] * known.size + kinds[b], () => {
      let any = 0;
      for (const own of choices[a])
        for (const other of choices[b]) any |= relations[own * width + other];
      return any;
    });
}

/** What stand clashes and push-back conflicts are expected to cost. `periods` are in the model's order. */
export function standRisksOf(
  {
    problem,
    outlook,
    model,
    periods,
    indexOf,
  }: {
    problem: StandProblem;
    outlook: Outlook;
    model: Model;
    periods: readonly StandPeriod[];
    indexOf: (id: string) => number;
  },
  relations: Uint8Array,
): StandRisks {
  const { weights, rules } = problem;
  const negligible = negligibleIn(model.stayCount, outlook);
  const possible = possibleRelations(model, relations);
  const rows = new Map<number, number>();
  const [first, second, clashes, apron]: number[][] = [[], [], [], []];
  const rowOf = (a: number, b: number) =>
    getOrCreate(rows, Math.min(a, b) * model.stayCount + Math.max(a, b), () => {
      first.push(a);
      second.push(b);
      clashes.push(0);
      return apron.push(0) - 1;
    });

  const presences = periods.map((period) => outlook.presence(period));
  const [perClash, perMinute] = [
    weightOf(weights, 'standClashes'),
    weightOf(weights, 'clashMinutes'),
  ];
  presences.forEach((own, a) => {
    for (
      let b = a + 1;
      b < periods.length &&
      periods[b].from <= periods[a].heldUntil + CLEARING_MINUTES + negligible.leeway;
      b++
    ) {
      if (clash(model, a, b) || model.firstPart[a] === model.firstPart[b]) continue;
      if (!(possible(a, b) & OBSTRUCTS)) continue;
      const { chance, minutes } = clashRisk(own, presences[b]);
      const cost = perClash * chance + perMinute * minutes;
      if (cost > negligible.chance * model.scale.coarse) clashes[rowOf(a, b)] = cost;
    }
  });
  for (const [departure, other] of weights.apronConflicts > 0
    ? apronPairs(movementsOf(problem.stays), rules, negligible.leeway)
    : []) {
    const [a, b] = [indexOf(departure.stay.id), indexOf(other.stay.id)];
    if (!(possible(a, b) & SHARES_GROUP)) continue;
    const chance = outlook.chanceOfOffset(departure, other, ...apronWindow(rules, other.kind));
    if (chance > negligible.chance) apron[rowOf(a, b)] += weights.apronConflicts * chance;
  }
  return {
    first: Int32Array.from(first),
    second: Int32Array.from(second),
    clash: Float64Array.from(clashes),
    apron: Float64Array.from(apron),
  };
}
