import { ServiceError } from '@standplan/domain';
import { folderWith } from '@standplan/testing';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { at, HELD_UP, jsonLines, liveDay } from './support/live-day';
import { useWorkbenches } from './support/served-workbench';
import { SMALL_AIRPORT } from './support/small-airport';
import { formOf } from './support/workbench';

const { bench, services } = useWorkbenches();
const DAY = liveDay();

async function opened(settings) {
  const workbench = await bench(settings);
  const { feed, idle, status } = workbench;
  return {
    ...workbench,
    async tell(...updates) {
      const { acks } = await (
        await feed('updates', { method: 'POST', body: jsonLines(updates) })
      ).json();
      await idle();
      return acks;
    },
    async published() {
      await idle();
      const { seq, stays } = await (await feed('plan')).json();
      return { seq, ...Object.fromEntries(stays.map(({ id, stand }) => [id, stand])) };
    },
    journal: async () =>
      join(workbench.state, (await status()).project.key, 'edits', 'journal.jsonl'),
  };
}

async function running({ files = DAY, approval = false, ...settings } = {}) {
  const day = await opened({ folder: folderWith(files), ...settings });
  await day.act('recorded');
  expect(await day.act('run', { approval })).toBeUndefined();
  return day;
}

async function* changesIn(response) {
  let text = '';
  for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
    const events = (text + chunk).split('\n\n');
    text = events.pop();
    for (const [, data] of events.join('\n').matchAll(/^data: (.*)$/gm)) yield JSON.parse(data);
  }
}

describe('news', () => {
  test('that makes a clash moves one stay, and the change goes out with its reason and notice', async () => {
    const { tell, feed, published } = await running();
    const stream = changesIn(await feed('changes'));
    await tell(...HELD_UP);
    expect((await stream.next()).value).toMatchObject({
      ...{ seq: 1, id: 'NEXT', change: 'moved', from: ['1'], to: ['3'], noticeMinutes: 60 },
      reason: expect.stringMatching(/clash with XA1\/XA2 .*leaves 60 min later/),
    });
    await tell({ id: 'LAST', cancelled: true });
    await stream.return();
    const resumed = changesIn(await feed('changes', { headers: { 'last-event-id': '1' } }));
    expect((await resumed.next()).value).toMatchObject({ seq: 2, id: 'LAST', change: 'cancelled' });
    await resumed.return();
    expect(await published()).toEqual({ seq: 2, EARLY: '1', NEXT: '3', OTHER: '2' });
  });

  test('that is repeated or overtaken changes nothing, and a bad update is set aside with its reason', async () => {
    const { tell, status, exported, journal } = await running();
    await tell(...HELD_UP);
    const before = readFileSync(await journal(), 'utf8');
    const stale = { id: 'EARLY', time: at('08:10'), TOBT: at('09:05') };
    expect((await tell(...HELD_UP, stale)).map((ack) => ack.status)).toEqual(
      Array(3).fill('no news'),
    );
    expect(readFileSync(await journal(), 'utf8')).toBe(before);
    const acks = await tell('{"id":', {
      id: 'EARLY',
      time: '2027-01-01T00:00Z',
      TOBT: at('09:05'),
    });
    expect(acks.map(({ reason }) => reason)).toEqual([
      'it is not JSON',
      'it was sent after the day was over',
    ]);
    expect((await status()).project).toMatchObject({
      news: { asideCount: 2 },
      run: { now: Date.parse(at('08:30')) / 60_000 },
    });
    expect(await exported('plan.csv')).toMatch(/^EARLY,1,.*T08:00,2026-01-15T10:00,/m);
  });

  test('that comes before its stay is taken once the stay is added', async () => {
    const { tell, exported, status, published } = await running();
    await tell({ flight: 'XB1', time: at('07:10'), EIBT: at('12:20') });
    await tell({
      id: 'NEW',
      time: at('07:00'),
      arrivalFlight: 'XB1',
      aircraftType: 'A320',
      SIBT: at('12:00'),
      SOBT: at('13:30'),
    });
    expect(await exported('plan.csv')).toMatch(/^NEW,\d,.*T12:20,2026-01-15T13:30,/m);
    expect((await status()).project.news.asideCount).toBe(0);
    expect((await published()).NEW).toMatch(/\d/);
  });

  test('of the stand that an aircraft came in on outranks the plan, and makes room', async () => {
    const { tell, published } = await running();
    await tell(
      { id: 'OTHER', time: at('09:00'), AIBT: at('09:00'), stand: '1' },
      { id: 'EARLY', time: at('09:00'), AOBT: at('08:50') },
    );
    const stands = await published();
    expect(stands.OTHER).toBe('1');
    expect(stands.NEXT).not.toBe('1');
  });

  test('does not flip a stand back, however an estimate swings', async () => {
    const { tell, published } = await running();
    await tell(...HELD_UP);
    for (const [minute, TOBT] of ['09:00', '10:00', '09:00', '10:05'].entries())
      await tell({ id: 'EARLY', time: at(`08:4${minute}`), TOBT: at(TOBT) });
    expect(await published()).toMatchObject({ seq: 1, NEXT: '3' });
  });

  test('never moves an aircraft that is due within the freeze time', async () => {
    const { tell, published } = await running();
    await tell(
      HELD_UP[0],
      { id: 'EARLY', time: at('08:55'), TOBT: at('09:24') },
      { id: 'EARLY', time: at('09:20'), TOBT: at('10:00') },
    );
    expect(await published()).toMatchObject({ seq: 0, NEXT: '1' });
  });

  test('puts off the tow of a late departure, which is then not taken for begun at its old time', async () => {
    const tokyo = (time) => `2026-01-15T${time}+09:00`;
    const day = await opened({ folder: folderWith(SMALL_AIRPORT) });
    await day.run('plan');
    await day.act('run', { approval: false });
    await day.tell({ id: 'LONG', time: tokyo('17:30'), TOBT: tokyo('22:00') });
    await day.tell({ time: tokyo('19:30') });
    expect(await day.exported('tows.csv')).toMatch(/R,3,2026-01-15T20:45/);
    expect(await day.exported('routes.csv')).toMatch(/^LONG#tow2,/m);
    expect((await day.status()).project.run.failure).toBeUndefined();
  });

  test('is kept while the services are down', async () => {
    const { tell, status, exported } = await running({
      follow: () => Promise.reject(new ServiceError('The manager is gone.')),
    });
    expect((await tell(...HELD_UP)).map((ack) => ack.status)).toEqual(['taken', 'taken']);
    expect((await status()).project.run.failure).toBe('The manager is gone.');
    expect(await exported('plan.csv')).toContain('2026-01-15T10:00');
  });

  test('is answered while only the router is down, which the page is told', async () => {
    const { tell, status, read, published } = await running({
      files: SMALL_AIRPORT,
      follow: async (scenario, { options }) => {
        if (options.taxi !== 'off') throw new ServiceError('The router is gone.');
        return { outcome: await services().plan(scenario, options) };
      },
    });
    await read('day');
    await tell({ id: 'BRAVO', aircraftType: '744' });
    expect((await published()).BRAVO).toBe('3');
    expect((await status()).project.run.failure).toMatch(/^The router is gone/);
  });

  test('by the wall clock cannot be from the future', async () => {
    const tomorrow = new Date(Date.now() + 2 * 86_400_000).toISOString().slice(0, 10);
    const { tell, status } = await running({ files: liveDay(tomorrow) });
    expect((await tell({ id: 'EARLY', AIBT: `${tomorrow}T08:00Z` }))[0].reason).toMatch(
      /later than the message/,
    );
    expect((await status()).project.run).toMatchObject({
      clock: 'wall',
      now: expect.closeTo(Date.now() / 60_000, -1),
    });
  });

  test('needs the token, as a bearer', async () => {
    const { url, feed } = await running();
    const { origin, search } = new URL(url);
    const body = jsonLines(HELD_UP);
    expect((await fetch(`${origin}/feed/updates${search}`, { method: 'POST', body })).status).toBe(
      401,
    );
    expect((await feed('plan', { headers: { authorization: 'Bearer guess' } })).status).toBe(401);
  });
});

describe('with approval', () => {
  test('a change waits until it is published, and only as the planner saw it', async () => {
    const { tell, act, published, read } = await running({ approval: true });
    await tell(...HELD_UP);
    expect((await read('day')).pending).toMatchObject([{ id: 'NEXT', itinerary: { stand: '3' } }]);
    expect(await act('publish', { seen: ['NEXT,2'] })).toMatch(/News has changed/);
    expect(await published()).toMatchObject({ seq: 0, NEXT: '1' });
    await act('publish', { seen: ['NEXT,3'] });
    expect(await published()).toMatchObject({ seq: 1, NEXT: '3' });
  });

  test.each([
    ['is no longer needed', { id: 'EARLY', time: at('08:40'), TOBT: at('09:05') }],
    [
      'was not approved before the aircraft came in',
      { id: 'NEXT', time: at('09:30'), AIBT: at('09:30') },
    ],
  ])('a change that %s is withdrawn', async (_, update) => {
    const { tell, read, stands } = await running({ approval: true });
    await tell(...HELD_UP);
    await tell(update);
    expect([(await read('day')).pending, (await stands()).NEXT]).toEqual([[], '1']);
  });
});

describe('a newer schedule', () => {
  const NEWER = DAY['schedule.csv'].replace(
    'T09:00,,,1',
    'T09:00,2026-01-15T10:00,2026-01-15T08:00,1',
  );

  test('that is dropped updates the day, and outlasts a restart', async () => {
    const first = await running();
    // What a feed has said of a stay does not keep it in the day.
    await first.tell({ id: 'LAST', SIBT: at('14:00'), SOBT: at('15:00'), aircraftType: '320' });
    expect(
      await first.act('schedule', formOf({ 'export.csv': NEWER.replace(/LAST.*\n/, '') })),
    ).toBeUndefined();
    expect(await first.published()).toEqual({ seq: 2, EARLY: '1', NEXT: '3', OTHER: '2' });
    await first.close();
    const second = await opened({ folder: first.folder, state: first.state });
    expect(await second.stands()).toEqual({ id: 'stand', EARLY: '1', NEXT: '3', OTHER: '2' });
  });

  test('that is half written at a restart leaves the day on the last good one, and says so', async () => {
    const first = await running();
    await first.act('schedule', formOf({ 'export.csv': NEWER }));
    await first.published();
    await first.close();
    writeFileSync(join(first.folder, 'schedule.csv'), NEWER.slice(0, -25));
    const second = await opened({ folder: first.folder, state: first.state });
    expect(await second.published()).toMatchObject({ seq: 1, NEXT: '3', LAST: '2' });
    expect((await second.status()).project.failure).toMatch(/^The last good schedule is used/);
  });

  test('is found by watching, and its unchanged cells undo nothing that the feed has said', async () => {
    const { folder, tell, until, exported } = await running();
    await tell({ id: 'LAST', time: at('07:00'), TOBT: at('16:00') });
    writeFileSync(join(folder, 'schedule.csv'), NEWER);
    await until(({ run }) => run.published === 1);
    expect(await exported('plan.csv')).toMatch(/^NEXT,3,[^]*^LAST,2,.*T16:00/m);
  });

  test.each([
    [
      'is of another day',
      liveDay('2026-02-01')['schedule.csv'].replace(/^[A-Z]/gm, 'X$&'),
      /none of this day's stays/,
    ],
    ['has a fault', NEWER.replace('2026-01-15T14:00', 'soon'), /^export\.csv, row 5: .*soon/],
    ['is older', `${DAY['schedule.csv']}\n`, /it is the older one/],
  ])('that %s is set aside', async (_, text, reason) => {
    const { act, status, published } = await running();
    await act('schedule', formOf({ 'export.csv': NEWER }));
    expect(await act('schedule', formOf({ 'export.csv': text }))).toMatch(reason);
    expect((await status()).project.news.aside).toEqual([
      { text: 'export.csv', reason: expect.stringMatching(reason) },
    ]);
    expect(await published()).toMatchObject({ seq: 1, NEXT: '3', LAST: '2' });
  });
});

describe('the journal', () => {
  test('opens when cut off at any byte, and then leads to the same day once the feed is repeated', async () => {
    const first = await running();
    const file = await first.journal();
    const start = readFileSync(file).length;
    await first.tell(...HELD_UP);
    await first.close();
    const whole = readFileSync(file);
    const ends = [...whole.keys()].filter((index) => index >= start && whole[index] === 10);
    for (const length of ends.flatMap((end) => [end - 9, end, end + 1])) {
      writeFileSync(file, whole.subarray(0, length));
      const again = await opened({ folder: first.folder, state: first.state });
      await again.tell(...HELD_UP);
      expect(await again.published(), `at ${length}`).toMatchObject({ seq: 1, NEXT: '3' });
      expect((await again.status()).project.failure).toBeUndefined();
      await again.close();
    }
  });

  test('says so if a whole line is damaged, and keeps the rest', async () => {
    const first = await running();
    appendFileSync(await first.journal(), '{"type":"updat\n');
    await first.tell(...HELD_UP);
    expect((await first.status()).project.failure).toMatch(/^1 line of .* could not be read/);
    expect((await first.published()).NEXT).toBe('3');
  });
});
