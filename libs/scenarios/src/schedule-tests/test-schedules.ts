import { describeFault, type Minutes } from '@standplan/domain';
import { join } from 'node:path';
import { loadScenario, type LoadOptions } from '../load-scenario';

const SETTINGS = { timeZone: 'Europe/London', stands: 'stands.csv', schedule: 'flights' };
const STANDS = 'stand,max_size\n1,12\n2,12\n';

/** A scenario in London's time zone, with two stands that take any aircraft. */
export const filesWith = (flights: string | Uint8Array, settings = {}, files = {}) => ({
  'scenario.json': { ...SETTINGS, ...settings },
  'stands.csv': STANDS,
  flights,
  ...files,
});

/** What a folder's scenario holds, in forms that are short to compare. */
export async function loadFolder(folder: string, options: LoadOptions = {}) {
  const { scenario, recorded, cancelled, timeZone, warnings } = await loadScenario(
    join(folder, 'scenario.json'),
    options,
  );
  const { stays } = scenario;
  const short = (time: Minutes) => timeZone.format(time).slice(5);
  return {
    ...scenario,
    cancelled,
    ids: stays.map(({ id }) => id),
    times: stays.map(({ onBlock, offBlock }) => `${short(onBlock)} ${short(offBlock)}`),
    facts: stays.map(({ id, airline, size, onBlock, offBlock }) => [
      airline,
      size,
      onBlock,
      offBlock,
      recorded?.get(id),
    ]),
    told: warnings.map(describeFault).join('\n'),
  };
}

export const SIZED = { import: { defaultSize: 4 } };
