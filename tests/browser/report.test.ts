import { folderWith, lines } from '@standplan/testing';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { cli, readResult } from '../support/cli';
import { HOSTILE, SMALL_AIRPORT } from '../support/small-airport';
import { visit } from './pages';

async function run(folder, command, ...flags) {
  const out = join(folder, command);
  const { code, stderr } = await cli([
    command,
    join(folder, 'scenario.json'),
    '--out',
    out,
    ...flags,
  ]);
  expect(code, stderr).toBe(0);
  return out;
}

let planned;
/** The small airport is planned once. Each test gets its report alone in a folder, as if mailed. */
async function mailed(name = 'report.html', options = {}) {
  planned ??= run(folderWith(SMALL_AIRPORT), 'plan', '--svg').then((out) => ({
    result: readResult(out),
    files: Object.fromEntries(
      ['report.html', 'gantt.svg'].map((file) => [file, readFileSync(join(out, file))]),
    ),
  }));
  const { result, files } = await planned;
  const file = join(folderWith({ [name]: files[name] }), name);
  return Object.assign(await visit(pathToFileURL(file).href, { offline: true, ...options }), {
    result,
  });
}

const openReport = (out) => visit(pathToFileURL(join(out, 'report.html')).href);
const undimmed = (page) =>
  page
    .locator('.plot .bar:not(.dimmed)')
    .evaluateAll((bars) => bars.map(({ dataset }) => dataset.stay).sort());

test('the headline figures are those of result.json, beside the other plans', async () => {
  const page = await mailed();
  const { cost, terms, withoutFeedback } = page.result;
  const [own, recorded, without] = await page.figure('Cost');
  expect([own, without]).toEqual([cost.toFixed(2), withoutFeedback.cost.toFixed(2)]);
  expect(Number(recorded)).toBeGreaterThan(cost);
  expect(await page.figure('With no stand')).toEqual(['1', '1', '1']);
  expect(await page.figure('Gaps under 60 min')).toEqual(['1', '1', '1']);
  expect(await page.figure('Tows')).toEqual(['2', '0', '2']);
  expect((await page.figure('Taxi conflicts'))[0]).toBe(String(terms.taxiConflicts));
  await page.tab('Analysis').click();
  await page
    .getByText('7 of 8 stays have a stand, with 1 tight gap, 1 push-back conflict')
    .waitFor();
  await page.getByRole('img', { name: /^Taxi conflicts by round/ }).waitFor();
  await page.getByText(/Peak at 10:00: 4 aircraft, 4 contact stands/).waitFor();
});

test('the chart marks pins, tows, closures, blocked time, tight gaps, conflicts and stays with no stand', async () => {
  const page = await mailed();
  const counts = {
    '.mark.pin': 3,
    '.tow-line': 2,
    '.shadow.closed': 1,
    '.shadow.blocked': 3,
    '.gap': 1,
    '.mark.pushBack': 2,
    '.bar.homeless': 1,
  };
  for (const [selector, count] of Object.entries(counts))
    expect(await page.locator(`.plot ${selector}`).count(), selector).toBe(count);
  expect(await page.locator('.plot [data-stay=ALPHA] .mark.taxi').count()).toBe(1);
  expect(await Promise.all(['LONG after tow 1', 'WIDE', 'GIANT'].map(page.standOf))).toEqual([
    'R',
    '3',
    undefined,
  ]);
});

test("a stay shows its details and reasons, in the airport's time", async () => {
  const page = await mailed();
  await page.bar('BRAVO').click();
  await page.getByText(/It is the cheapest of \d free stands/).waitFor();
  expect(await page.panel.innerText()).toMatch(/On block\s+Thu 15 Jan 12:00/);
  await page.getByText('Taken or blocked').click();
  await page.getByText('is taken by CHARLIE').waitFor();
  await page.bar('GIANT').click();
  await page.getByText(/It has no stand: .*size 12/).waitFor();
});

test('a name made of markup is shown as text', async () => {
  const page = await mailed();
  await page.getByRole('searchbox').fill('onerror');
  await page.keyboard.press('Enter');
  expect(await page.selected()).toBe(HOSTILE);
  await page.bar(HOSTILE).hover();
  expect(await page.getByRole('tooltip').innerText()).toContain(HOSTILE);
  expect(await page.title()).toContain(HOSTILE);
  expect(await page.locator('img').count()).toBe(0);
});

test('the page is not allowed to run or fetch anything else', async () => {
  const page = await mailed();
  page.expected.push(/Content Security Policy/);
  const outcome = await page.evaluate(`(async () => {
    document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
    return [window.ran, await fetch('data:,').then(() => 'fetched', () => 'refused')];
  })()`);
  expect(outcome).toEqual([undefined, 'refused']);
});

test('search and filters pick stays out', async () => {
  const page = await mailed();
  await page.getByRole('searchbox').fill('744');
  expect(await page.getByLabel('Matches').innerText()).toBe('4 found');
  await page.getByRole('searchbox').fill('');
  await page.getByLabel('Airline').selectOption('CC');
  expect(await undimmed(page)).toEqual(['CHARLIE']);
  await page.getByLabel('Hide empty').check();
  expect(await page.locator('.stand-label').count()).toBe(1);
  await page.getByLabel('Airline').selectOption('');
  await page.getByRole('table').getByRole('button', { name: 'Push-back conflicts' }).click();
  expect(await undimmed(page)).toEqual(['ALPHA', 'NIGHT']);
});

test('the keyboard walks the chart, zooms it and changes the view', async () => {
  const page = await mailed();
  await page.keyboard.press('/');
  await page.keyboard.type('bravo');
  await page.keyboard.press('Enter');
  await page.getByRole('application').focus();
  for (const [key, stay] of [
    ['ArrowDown', 'CHARLIE'],
    ['ArrowLeft', 'ALPHA'],
    ['ArrowUp', HOSTILE],
  ]) {
    await page.keyboard.press(key);
    expect(await page.selected()).toBe(stay);
  }
  const width = async () => Number(await page.bar('BRAVO').getAttribute('width'));
  const before = await width();
  await page.keyboard.press('+');
  expect(await width()).toBeCloseTo(1.5 * before, 0);
  await page.keyboard.press('Escape');
  expect(await page.selected()).toBe('Worth a look');
  await page.getByRole('button', { name: /GIANT: / }).press('Enter');
  expect(await page.selected()).toBe('GIANT');
  await page.keyboard.press('Escape');
  expect(await page.locator(':focus').innerText()).toContain('GIANT: ');
  await page.tab('Stands').press('ArrowRight');
  await page.getByRole('table', { name: 'Flights' }).waitFor();
  await page.keyboard.press('ArrowRight');
  await page.getByRole('slider', { name: 'Time' }).waitFor();
});

test('the map moves its aircraft with the time, and shares its selection with the chart', async () => {
  const page = await mailed();
  await page.bar('BRAVO').click();
  await page.tab('Apron').click();
  const slider = page.getByRole('slider', { name: 'Time' });
  expect(await slider.getAttribute('aria-valuetext')).toBe('Thu 15 Jan 12:00');
  expect(await page.locator('.airfield .route').count()).toBe(2);
  const aircraft = (id) => page.locator(`.airfield .aircraft[data-stay=${id}]`);
  expect(await aircraft('BRAVO').getAttribute('transform')).toMatch(/^translate\(400.0 -600.0\)/);
  for (let step = 0; step < 6; step++) await slider.press('ArrowLeft');
  // Two edges of three minutes each before its stand, it is at junction A.
  expect(await aircraft('BRAVO').getAttribute('transform')).toMatch(/^translate\(500.0 -?0.0\)/);
  await page.getByLabel('Speed').selectOption('600× speed');
  await page.button('Play').click();
  await aircraft('CHARLIE').waitFor();
  await page.button('Pause').click();
  await page.locator('.airfield .hot-spot').first().click();
  expect(['ALPHA', 'NIGHT']).toContain(await page.selected());
  await aircraft('"LONG after tow 1"').click();
  await page.tab('Stands').click();
  expect((await page.middleOf(page.locator('.outline.selected'))).y).toBeCloseTo(
    (await page.middleOf(page.bar('LONG after tow 1'))).y,
    0,
  );
});

test('it follows a dark system, switches, and prints light on a few pages', async () => {
  const page = await mailed('report.html', { colorScheme: 'dark' });
  const ink = () => page.evaluate('getComputedStyle(document.body).color');
  const inDark = await ink();
  await page.getByLabel('Switch between light and dark').click();
  const inLight = await ink();
  expect(inLight).not.toBe(inDark);
  await page.getByLabel('Switch between light and dark').click();
  // The summary, the chart, the map, and the lists.
  expect(
    (await page.pdf({ preferCSSPageSize: true })).toString('latin1').match(/\/Type \/Page\b/g),
  ).toHaveLength(5);
  await page.emulateMedia({ media: 'print' });
  await page.getByText('LONG from stand 3 to R').last().waitFor();
  expect(await ink()).toBe(inLight);
  expect(await page.getByRole('searchbox').count()).toBe(0);
});

test('the picture is a well-formed drawing that needs nothing else', async () => {
  const page = await mailed('gantt.svg');
  expect(await page.locator('parsererror, img, script').count()).toBe(0);
  expect(await page.locator('.headline').textContent()).toContain(HOSTILE);
  expect(
    await page
      .locator('[data-stay=WIDE] rect')
      .evaluate((rect) => rect.ownerDocument.defaultView.getComputedStyle(rect).fill),
  ).toBe('rgb(47, 108, 174)');
});

test("a replan's report says what moved and why, and marks the time", async () => {
  const folder = folderWith(SMALL_AIRPORT);
  writeFileSync(
    join(folder, 'closures.csv'),
    lines('stand,from,until,reason', '4,2026-01-15T11:00,2026-01-15T14:00,Spill'),
  );
  const page = await openReport(
    await run(folder, 'replan', '--from', 'recorded', '--now', '2026-01-15T08:00'),
  );
  await page.getByRole('button', { name: /BRAVO from 4 to 1: .*closed \(Spill\)/ }).click();
  expect(await page.locator('.plot :is(.now, .outline.before, .mark.change)').count()).toBe(3);
});

test('a long schedule draws only what is in sight, and has a board of stands for want of a layout', async () => {
  const stands = Array.from({ length: 60 }, (_, index) => `S${index}`);
  const time = (hours) => new Date(Date.UTC(2026, 2, 25, hours)).toISOString().slice(0, 16) + 'Z';
  const stays = stands.flatMap((stand) =>
    Array.from(
      { length: 60 },
      (_, turn) => `${stand}-${turn},4,${time(4 * turn)},${time(4 * turn + 2)},${stand}`,
    ),
  );
  const folder = folderWith({
    'scenario.json': { timeZone: 'Europe/London', stands: 'stands.csv', schedule: 'schedule.csv' },
    'stands.csv': lines('stand,max_size', ...stands.map((stand) => `${stand},4`)),
    'schedule.csv': lines('id,size,on_block,off_block,pinned_stand', ...stays),
  });
  const page = await openReport(await run(folder, 'plan', '--time-limit', '3'));
  await page.bar('S0-1').waitFor();
  expect(await page.locator('.plot .bar').count()).toBeLessThan(stays.length / 4);
  await page.getByRole('searchbox').fill('S59-59');
  await page.bar('S59-59').click();
  // The clocks have gone forward meanwhile.
  expect(await page.panel.innerText()).toMatch(/On block\s+Fri 3 Apr 21:00/);
  await page.tab('Apron').click();
  expect(await page.locator('.tile[aria-pressed=true]').innerText()).toMatch(
    /S59\s+S59-59\s+off 23:00/,
  );
});

test.each(['light', 'dark'])(
  'axe finds no fault in any view, in the %s theme',
  async (colorScheme) => {
    const page = await mailed('report.html', { colorScheme });
    await page.bar('BRAVO').click();
    await page.getByText('Free stands').first().waitFor();
    for (const view of ['Stands', 'Flights', 'Apron', 'Analysis']) {
      await page.tab(view).click();
      expect.soft(await page.faults(), view).toEqual([]);
    }
  },
);
