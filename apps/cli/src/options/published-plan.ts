import {
  closedStands,
  fitsWithin,
  InputError,
  standAt,
  stayName,
  throwIfAny,
  type Fault,
  type Minutes,
  type PublishedPlan,
  type Scenario,
} from '@standplan/domain';
import { loadScenario, type LoadedScenario, type LoadOptions } from '@standplan/scenarios';
import { openGiven, readGiven, type GivenPlan } from './given-plan';

function faultsOf(
  { stays, stands }: Scenario,
  given: GivenPlan,
  now: Minutes,
  terminal?: string,
): Fault[] {
  const { file, published, publishedStays } = given;
  return stays.flatMap((stay) => {
    const itinerary = published.get(stay.id);
    if (!itinerary) return [];
    const { onBlock = stay.onBlock, offBlock = stay.offBlock } = publishedStays?.get(stay.id) ?? {};
    if (!fitsWithin({ ...stay, onBlock, offBlock }, itinerary.tows))
      return {
        file,
        problem: `the tows of ${stayName(stay)} are not in order between its block times`,
        cure: 'Correct its tow_times, or leave them blank',
      };
    const used = [itinerary.stand, standAt(itinerary, now)];
    const outside = used.find((name) => name && !stands.some((stand) => stand.name === name));
    return terminal !== undefined && outside && stay.onBlock <= now
      ? {
          file,
          problem: `${stayName(stay)} has been on stand ${outside}, which is not of terminal ${terminal}`,
          cure: 'Leave out --terminal',
        }
      : [];
  });
}

/** Without word that an aircraft is in, its recorded stand may be no more than someone's plan. */
function warnOfUnusedRecords({ stays }: Scenario, { published }: GivenPlan, now: Minutes): void {
  const stay = stays.find(
    ({ id, onBlock, offBlock, arrival, recorded, pinnedStand }) =>
      onBlock <= now &&
      now < offBlock &&
      !arrival?.done &&
      pinnedStand === undefined &&
      recorded?.arrival !== undefined &&
      recorded.arrival !== published.get(id)?.stand,
  );
  if (stay)
    console.error(
      `warning: ${stayName(stay)} is recorded on stand ${stay.recorded?.arrival ?? ''}, but is not reported in, so it is taken to be where it was planned. A recorded stand counts once the stay has an actual on-block.`,
    );
}

/** A plan that does not tell which stands were closed was made for the scenario's own closures. */
async function staysAsPublished(file: string, options: LoadOptions, given: GivenPlan) {
  const { publishedStays, knownAt } = given;
  const tells = [...(publishedStays?.values() ?? [])].some((stay) => stay.closedStands);
  if (options.closures === undefined || tells || knownAt !== undefined) return publishedStays;
  const own = await loadScenario(file, { ...options, closures: undefined }).catch(() => undefined);
  if (!own) return publishedStays;
  const stays = new Map(publishedStays);
  for (const stay of own.scenario.stays)
    stays.set(stay.id, { ...stays.get(stay.id), closedStands: closedStands(own.scenario, stay) });
  return stays;
}

/** The plan that a replan starts from. `loaded` is the scenario in `file`, read with `options`. */
export async function readPublished(
  from: string,
  now: Minutes,
  { file, options, loaded }: { file: string; options: LoadOptions; loaded: LoadedScenario },
): Promise<PublishedPlan & Pick<GivenPlan, 'file'>> {
  const given = await readGiven(await openGiven(from), loaded, { terminal: options.terminal });
  const { scenario } = loaded;
  const { published } = given;
  if (
    published.size > 0 &&
    scenario.stays.length > 0 &&
    !scenario.stays.some(({ id }) => published.has(id))
  )
    throw InputError.of(
      `No stay of the schedule is in ${from}`,
      'Give --from the plan of this day, with the same ids',
    );
  throwIfAny(faultsOf(scenario, given, now, options.terminal));
  warnOfUnusedRecords(scenario, given, now);
  return { ...given, publishedStays: await staysAsPublished(file, options, given) };
}
