import type { ReplanRequest } from '@standplan/analysis';
import {
  closedStands,
  fitsWithin,
  InputError,
  standAt,
  stayName,
  throwIfAny,
  type Fault,
  type Minutes,
  type Scenario,
} from '@standplan/domain';
import { loadScenario, type LoadedScenario, type LoadOptions } from '@standplan/scenarios';
import { parseTime } from '@standplan/tables';
import { openGiven, readGiven, type GivenPlan } from './given-plan';
import { loadAndWarn, warn, type Warned } from './warnings';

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
function warnOfUnusedRecords(
  { stays }: Scenario,
  { published }: GivenPlan,
  now: Minutes,
  flags: Warned,
): void {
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
    warn(
      flags,
      `${stayName(stay)} is recorded on stand ${stay.recorded?.arrival ?? ''}, but is not reported in, so it is taken to be where it was planned. A recorded stand counts once the stay has an actual on-block.`,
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

function nowOf(
  text: string,
  { timeZone, scenario: { stays } }: LoadedScenario,
  flags: Warned,
): Minutes {
  const now = parseTime(text, timeZone);
  if (typeof now !== 'number') throw InputError.of(`--now "${text}" ${now.problem}`, now.cure);
  if (stays.length > 0 && stays.every(({ offBlock }) => offBlock <= now))
    warn(
      flags,
      `every stay has ended by ${timeZone.format(now)}, so nothing can move. Check --now.`,
    );
  return now;
}

export interface ReplanFiles extends LoadOptions, Warned {
  /** The published plan.csv or plan.xlsx, its folder, or "recorded". */
  readonly from: string;
  /** Such as 2026-08-30T11:00, in the scenario's time zone. */
  readonly now: string;
}

/** A scenario at its best times, and what a replan of it starts from. */
export async function loadReplan(
  file: string,
  flags: ReplanFiles,
): Promise<{
  loaded: LoadedScenario;
  request: ReplanRequest & GivenPlan & { readonly now: Minutes };
}> {
  const { from, terminal, onWarning } = flags;
  const options = { ...flags, frozenPins: true, times: 'best' } as const;
  const loaded = await loadAndWarn(file, options);
  const now = nowOf(flags.now, loaded, flags);
  const given = await readGiven(await openGiven(from), loaded, { terminal, onWarning });
  const { scenario, cancelled, landed } = loaded;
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
  throwIfAny(faultsOf(scenario, given, now, terminal));
  warnOfUnusedRecords(scenario, given, now, flags);
  const publishedStays = await staysAsPublished(file, options, given);
  return { loaded, request: { ...given, publishedStays, now, cancelled, landed } };
}
