import { Random } from '@standplan/domain';
import { folderWith } from '@standplan/testing';
import { expect, test } from 'vitest';
import { jsonLines } from './support/live-day';
import { useWorkbenches } from './support/served-workbench';
import { SMALL_AIRPORT } from './support/small-airport';

const { bench } = useWorkbenches();
const DAYS = Number(process.env.RANDOM_DAYS ?? 2);
const MIDNIGHT = Date.parse('2026-01-15T00:00+09:00') / 60_000;
const iso = (minute) => new Date(60_000 * minute).toISOString();

/** Any news at all, however unlikely, about a stay of the day or a new one. */
function newsAt(now, stays, random) {
  const { id, onBlock, offBlock } = random.pick(stays);
  const aircraftType = random.pick(['320', '744', 'AT7']);
  return random.pick([
    { id, EIBT: iso(onBlock + random.below(150) - 30) },
    { id, TOBT: iso(offBlock + random.below(200) - 30) },
    { id, EIBT: null, TOBT: null },
    onBlock < now + 60
      ? { id, AIBT: iso(now), stand: random.pick([undefined, '1', '3', 'R']) }
      : {},
    offBlock < now + 60 ? { id, AOBT: iso(now) } : {},
    { id, aircraftType },
    { id, cancelled: random.below(3) === 0 },
    { flight: id, cancelled: random.below(2) === 0 },
    {
      id: `N${now}`,
      aircraftType,
      SIBT: iso(now + random.below(200)),
      SOBT: iso(now + 240 + random.below(300)),
    },
  ]);
}

test.each(Array.from({ length: DAYS }, (_, seed) => seed))(
  'random day %i never fails, and reopens as it was',
  async (seed) => {
    const random = new Random(seed);
    const day = await bench({ folder: folderWith(SMALL_AIRPORT) });
    const { act, feed, idle, read, status } = day;
    await day.run('plan');
    await act('run', { approval: seed % 2 === 1 });
    for (let now = MIDNIGHT + 240; now < MIDNIGHT + 1260; now += 5 + random.below(50)) {
      const { stays } = (await read('day')).snapshot.scenario;
      const body = jsonLines([{ ...newsAt(now, stays, random), time: iso(now) }]);
      expect((await feed('updates', { method: 'POST', body })).status).toBe(200);
      const stand = random.pick(['1', '2', '3', '4', 'R']);
      const [action, request] = random.pick([
        ['publish'],
        ['edit', { type: 'move', stay: random.pick(stays).id, stand }],
        ['edit', { type: 'close', stand, from: now, until: now + 120, reason: '' }],
        ...Array(4).fill([]),
      ]);
      if (action) expect((await act(action, request)) ?? '').not.toMatch(/itself failed/);
      await idle();
      expect((await status()).project.run.failure, `${iso(now)} ${body}`).toBeUndefined();
    }
    const stateOf = async (workbench) => {
      await workbench.idle();
      return [await workbench.exported('plan.csv'), await (await workbench.feed('plan')).json()];
    };
    const before = await stateOf(day);
    await day.close();
    expect(await stateOf(await bench({ folder: day.folder, state: day.state }))).toEqual(before);
  },
);
