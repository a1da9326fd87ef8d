import { DEFAULT_FREEZE_MINUTES } from '@standplan/analysis';
import {
  brokenRules,
  byOnBlock,
  minutes,
  PlanView,
  Random,
  wholePeriod,
  type ApronPlan,
  type Scenario,
  type Stay,
} from '@standplan/domain';
import { formatSchedule } from '@standplan/drafting';
import { loadScenario, type LoadedScenario } from '@standplan/scenarios';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DAYS, manchester, scenarioFile } from './data';
import { percent, printHeader, printRow, provenGap, secs, type Targets } from './report';
import { inScratchFolder, measureCommand, measurePlan, planIn, variantOf } from './run-plan';

const [LATE_STAYS, LATE_MINUTES] = [10, 45];

const brokenBy = (scenario: Scenario, plan: ApronPlan) =>
  brokenRules(PlanView.of(scenario, plan)).length;

const delayed = (stay: Stay): Stay => ({
  ...stay,
  onBlock: minutes(stay.onBlock + LATE_MINUTES),
  offBlock: minutes(stay.offBlock + LATE_MINUTES),
});

const scheduleWith = ({ scenario, timeZone }: LoadedScenario, late: readonly Stay[]) =>
  formatSchedule(
    scenario.stays.map((stay) => ({
      value: late.includes(stay) ? delayed(stay) : stay,
      runwayNodes: scenario.runwayNodes.get(stay.id) ?? {},
    })),
    timeZone,
  );

export async function replanning(targets: Targets): Promise<void> {
  printHeader(
    'Replanning',
    'day',
    'late arrivals',
    'clashes caused',
    'time',
    'with `--taxi off`',
    'against `plan`',
    'stays changed',
  );
  const worst = { seconds: 0, changes: 0, isRight: true, unchanged: 0 };
  for (const day of DAYS) {
    const loaded = await loadScenario(manchester(day));
    const { scenario, timeZone } = loaded;
    await inScratchFolder(async (folder) => {
      const from = join(folder, 'published');
      const afresh = measurePlan(manchester(day), from, []);
      const published = await planIn(from, loaded);
      const unpinned = scenario.stays.filter((stay) => !stay.pinnedStand).sort(byOnBlock);
      const now = unpinned[0].onBlock;
      const due = unpinned.filter(({ onBlock }) => onBlock > now + DEFAULT_FREEZE_MINUTES);
      const view = PlanView.of(scenario, published);
      const clashesIfLate = (stay: Stay) => {
        const stand = view.periodAt(stay, 'arrival')?.stand;
        return stand ? view.inTheWay(wholePeriod(scenario, delayed(stay)), stand).length : 0;
      };
      const random = new Random(1);
      const cases = {
        none: [],
        'ten at random': due
          .map((stay) => ({ stay, lot: random.next() }))
          .sort((a, b) => a.lot - b.lot)
          .map(({ stay }) => stay),
        'the ten that do most harm': due.toSorted((a, b) => clashesIfLate(b) - clashesIfLate(a)),
      };
      for (const [name, order] of Object.entries(cases)) {
        const [schedule, out] = [join(folder, 'late.csv'), join(folder, 'out')];
        writeFileSync(schedule, scheduleWith(loaded, order.slice(0, LATE_STAYS)));
        const flags = ['--schedule', schedule, '--from', from, '--now', timeZone.format(now)];
        const standsAlone = measureCommand('replan', manchester(day), out, [
          ...flags,
          '--taxi',
          'off',
        ]);
        const { seconds, result } = measureCommand('replan', manchester(day), out, flags);
        const updated = (await loadScenario(manchester(day), { schedule })).scenario;
        const plan = await planIn(out, loaded);
        const changes = result.replan?.changes.length ?? Infinity;
        printRow(
          day,
          name,
          brokenBy(updated, published),
          secs(seconds),
          secs(standsAlone.seconds),
          `${(afresh.seconds / seconds).toFixed(1)} times faster`,
          changes,
        );
        worst.isRight &&=
          brokenBy(updated, plan) === 0 &&
          updated.stays.every(
            ({ id, onBlock }) => onBlock > now || plan.get(id)?.stand === published.get(id)?.stand,
          );
        worst.seconds = Math.max(worst.seconds, seconds);
        if (order.length === 0) worst.unchanged += changes;
        else worst.changes = Math.max(worst.changes, changes);
      }
    });
  }
  targets.add(
    'replanning ten late arrivals',
    'about 2 s; valid; nothing on stand moved; at most 20 changes, and none without cause',
    `at worst ${secs(worst.seconds)}; ${worst.isRight ? 'valid, none moved' : 'wrong'}; ${worst.changes} and ${worst.unchanged}`,
    worst.seconds < 2.5 && worst.isRight && worst.changes <= 20 && worst.unchanged === 0,
  );
}

/** On the one real schedule that has too few stands, and many long stays. */
export async function tows(): Promise<void> {
  printHeader(
    'Tows at Pudong',
    'tows',
    'time',
    'no stand',
    'tows made',
    '`standCost`',
    'proven gap',
  );
  const pudong = scenarioFile('pudong-2018');
  const { rules, weights } = (await loadScenario(pudong)).scenario;
  inScratchFolder((folder) => {
    for (const towAfterMinutes of [undefined, 240]) {
      const file = variantOf(pudong, join(folder, 'tows.json'), {
        rules: { ...rules, towAfterMinutes },
        weights: { ...weights, unassigned: 60 },
      });
      const { seconds, result } = measurePlan(file, folder, ['--time-limit', '20']);
      printRow(
        towAfterMinutes ? `after ${towAfterMinutes} min` : 'off',
        secs(seconds),
        result.terms.unassigned,
        result.terms.tows,
        result.standCost.toFixed(0),
        percent(provenGap(result)),
      );
    }
  });
}
