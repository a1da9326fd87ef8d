import { Dice } from './dice';
import { eventsOf, reportLate } from './events';
import { airportFiles, liveFiles } from './input-files';
import { Apron } from './oracle/apron';
import { faultsOf, secondThoughts } from './oracle/faults';
import { readPlan } from './oracle/written-plan';
import { Product } from './product';
import { randomDay } from './random-day';

const [FIRST_EVENT, LAST_EVENT] = [230, 1020];

/** Often just before, at or after a move that the plan has. */
function nextTime({ now, plan }, dice) {
  const tows = [...plan.stays.values()].flatMap((stay) => stay.tows);
  const moves = tows.flatMap(({ start, end }) => [start, end]).filter((time) => time > now);
  const near = Math.min(...moves) + dice.pick([-20, -5, -1, 0, 0, 1, 5]);
  const any = now + dice.minutes(1, 120);
  return near > now && near < any ? near : any;
}

const outcomesOf = (plan, apron, day) => [
  ...plan.changes.map(({ change }) => change),
  ...plan.changes.flatMap((row) => (row.departure_flight ? 'departureMoved' : [])),
  ...plan.alerts.map(({ ids }) => (ids.length > 1 ? 'alertOfTwo' : 'alertOfOne')),
  ...day.aircraft.flatMap((each) => apron.pastOf(each)?.tows.map((_, at) => `tow${at + 1}`) ?? []),
  ...(apron.routes.size > 0 ? ['routeTaken'] : []),
];

/**
 * Plans a random day and replans it after each event, up to the first replan with a fault. Its files
 * are then left in the folder. `met` has the kinds of event and of outcome that there were.
 */
export async function liveThrough(seed, folder, Planner = Product) {
  const dice = new Dice(seed);
  const day = randomDay(dice);
  const [apron, product] = [new Apron(day), new Planner(folder, day)];
  const [met, alerted] = [[], new Set()];
  product.write({ ...airportFiles(day), ...liveFiles(day, apron) });
  await product.load();
  apron.follow(readPlan(await product.plan()));

  for (let now = FIRST_EVENT; now < LAST_EVENT; now = nextTime(apron, dice)) {
    apron.runUntil(now);
    const [event] = dice
      .shuffled(Object.entries(eventsOf(day, apron, dice)))
      .find(([, happen]) => happen());
    apron.runUntil(now);
    reportLate(day, now);
    product.write(liveFiles(day, apron));
    await product.load();
    const plan = readPlan(await product.replan(now));
    for (const { reason } of plan.alerts) alerted.add(reason);
    const broken = (await product.check()).filter(
      ({ message, until }) => until > now && !alerted.has(message),
    );
    const faults = [
      ...faultsOf(day, apron, plan),
      ...broken.map(({ message }) => `check: ${message}`),
    ];
    const again = readPlan(await product.replan(now));
    faults.push(...secondThoughts(day, apron, plan, again));
    met.push(event, ...outcomesOf(plan, apron, day));
    if (faults.length > 0)
      return { met, faults: faults.map((fault) => `${fault} (day ${seed}, ${event} at ${now})`) };
    apron.follow(again);
  }
  return { met, faults: [] };
}
