import { Dice } from './dice';
import { eventsOf } from './events';
import { airportFiles, liveFiles } from './input-files';
import { Apron } from './oracle/apron';
import { faultsOf } from './oracle/faults';
import { readPlan } from './oracle/written-plan';
import { Product } from './product';
import { randomDay } from './random-day';

const [FIRST_EVENT, LAST_EVENT] = [200, 1140];

function* secondThoughts(files, again) {
  for (const name of ['plan.csv', 'tows.csv', 'routes.csv'])
    if (files[name] !== again[name]) yield `unsettled: ${name} changes with no news`;
  for (const { id, reason } of readPlan(again).changes) yield `unsettled: ${id}: ${reason}`;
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

  for (let now = FIRST_EVENT; now < LAST_EVENT; now += dice.minutes(1, 120)) {
    apron.runUntil(now);
    const [event] = dice.shuffled(Object.entries(eventsOf(day, apron, dice))).find(([, of]) => of());
    apron.runUntil(now);
    product.write(liveFiles(day, apron));
    await product.load();
    const files = await product.replan(now);
    const plan = readPlan(files);
    for (const { reason } of plan.alerts) alerted.add(reason);
    const broken = (await product.check()).filter(
      ({ message, until }) => until > now && !alerted.has(message),
    );
    const faults = [
      ...faultsOf(day, apron, plan),
      ...broken.map(({ message }) => `check: ${message}`),
    ];
    if (faults.length === 0) faults.push(...secondThoughts(files, await product.replan(now)));
    met.push(event, ...outcomesOf(plan, apron, day));
    if (faults.length > 0)
      return { met, faults: faults.map((fault) => `${fault} (day ${seed}, ${event} at ${now})`) };
    apron.follow(plan);
  }
  return { met, faults: [] };
}
